import { useEffect } from "preact/hooks";
import { clamp } from "../../../models/numbers.ts";
import type { PadGesture } from "../../../plugins/drivers/gamepad/browser_pad.ts";
import type { GamepadView } from "../../../plugins/sensors/standard_input_devices/joystick_capture.ts";
import type { WidgetProps } from "../desktop/widget.ts";

const POLL_MS = 16, REPEAT_MS = 250;

/** A hidden page keeps seeing the pad's last state, so it counts as having none. */
function firstPad(): PadGesture["pad"] {
  // Only pages on localhost or HTTPS are sure to have the Gamepad API.
  const pad = document.hidden ? undefined : navigator.getGamepads?.().find((pad) => pad?.connected);
  if (!pad) return undefined;
  return {
    name: pad.id.slice(0, 200),
    standard: pad.mapping === "standard",
    axes: pad.axes.slice(0, 6).map((axis) => clamp(axis, -1, 1)),
    buttons: pad.buttons.slice(0, 32).map(({ pressed }) => pressed),
  };
}

/** Sends this browser's gamepad to the model, and draws nothing. */
export default function Gamepad({ view, state, gesture, will }: WidgetProps<GamepadView | undefined, PadGesture>) {
  const isSource = !!view?.fromBrowser && state !== "stopped";
  useEffect(() => {
    if (!isSource) return;
    const page = String(crypto.getRandomValues(new Uint32Array(1)));
    let last: string | undefined, sentAt = 0;
    const look = () => {
      const pad = firstPad(), text = JSON.stringify(pad);
      if (text === last && (!pad || performance.now() - sentAt < REPEAT_MS)) return;
      if (gesture({ page, pad })) [last, sentAt] = [text, performance.now()];
    };
    will({ page });
    const timer = setInterval(look, POLL_MS);
    document.addEventListener("visibilitychange", look);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", look);
      gesture({ page });
    };
  }, [isSource, gesture, will]);
  return null;
}
