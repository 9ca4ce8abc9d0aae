import { changedBits, withBit } from "../../drivers/bits.ts";
import { BrowserPadFollower, PadGesture } from "../../drivers/gamepad/browser_pad.ts";
import { followHidPad } from "../../drivers/gamepad/hid_pad.ts";
import { followLinuxPad } from "../../drivers/gamepad/linux_pad.ts";
import { MOST_BUTTONS, type PadEvents, type PadState } from "../../drivers/gamepad/pad.ts";
import { followWindowsPad } from "../../drivers/gamepad/windows_pad.ts";
import type { HidLink } from "../../drivers/hid/mod.ts";
import { ON_HID } from "../../drivers/hid/placement.ts";
import { definePlugin, integer, numbered, numbers, quoted, type Timer, whole } from "../../sdk/mod.ts";

export interface GamepadView {
  /** Whether a browser should send its pad. */
  fromBrowser: boolean;
}

/** A pad of an earlier source is preferred. */
const SOURCES = ["host", "linux", "browser"] as const;
type Source = typeof SOURCES[number];

const BUTTONS = numbers(1, MOST_BUTTONS);
const SHORTEST_PERIOD_MS = 10;
const BROWSER_REMEDY = "Or open the desktop page (/are), keep it in sight and press a button of the pad.";

/** Models take 127 for a stick at rest, which pads of eight bits report as 127 or 128. */
function axisValue(fraction: number): number {
  return Math.abs(fraction - 0.5) < 1 / 255 ? 127 : Math.round(fraction * 255);
}

export default definePlugin({
  id: "asterics.JoystickCapture",
  category: "Standard Input Devices",
  summary: "Reads the sticks and buttons of a gamepad, a joystick, or a switch interface that appears as one.",
  details: `It takes the first pad of its host. While there is none, it takes the pad of a browser that shows the
desktop page. Browsers report a pad only after one of its buttons was pressed, and only while the page is in sight.

Each axis goes from 0 to 255 and is 127 at rest. An axis that the pad lacks sends nothing. Buttons are reported at once,
whatever \`updatePeriod\` is. A button that is already down when the pad appears does not count as a press. When the pad
is unplugged, whatever it held is let go.`,
  ...ON_HID,
  note: "Has run only against simulated pads. On macOS it needs the browser.",
  outputs: {
    x: integer("The left stick, from left to right"),
    y: integer("The left stick, from up to down"),
    z: integer("The third axis: on most pads the right stick, from left to right"),
    r: integer("The fourth axis: on most pads the right stick, from up to down"),
    u: integer("The fifth axis"),
    v: integer("The sixth axis"),
    pov: integer("The hat or cross: 0 is up, and so on clockwise to 7. At rest it is 8"),
  },
  triggers: {
    ...numbered("pressedButton", 1, MOST_BUTTONS, (n) => `Button ${n} has gone down`),
    ...numbered("releasedButton", 1, MOST_BUTTONS, (n) => `Button ${n} has come up`),
  },
  properties: { updatePeriod: whole(100, "The time between the values of the axes, in milliseconds") },
  widget: { kind: "gamepad", gestures: PadGesture },
  create(context) {
    const { properties, send, raise, clock, status, host, guard } = context;
    let pad: { source: Source; state: PadState } | undefined;
    /** The buttons whose press was reported. */
    let pressed = 0;
    let paused = false;
    let hostStatus = "";
    let link: HidLink | undefined;
    let browser: BrowserPadFollower;
    let linuxName = (): string | undefined => undefined;
    let timer: Timer | undefined;

    function report(): void {
      if (pad?.source === "browser") status.ok(`Reading ${quoted(browser.name!)} from a browser.`);
      else if (pad?.source === "linux") status.ok(`Connected to ${linuxName()}.`);
      else if (pad) status.ok(hostStatus);
      else if (hostStatus) status.waiting(`${hostStatus} ${BROWSER_REMEDY}`);
      context.redraw();
    }

    function drop(): void {
      if (pad) context.lost(true);
      [pad, pressed] = [undefined, 0];
    }

    const eventsOf = (source: Source): PadEvents => ({
      onState(state, initial): void {
        if (pad && SOURCES.indexOf(pad.source) < SOURCES.indexOf(source)) return;
        const before = initial || pad?.source !== source ? undefined : pad.state;
        if (!before && pressed !== 0) drop();
        pad = { source, state };
        if (before) return press(before.buttons, state.buttons);
        context.lost(false);
        report();
      },
      onGone(): void {
        if (pad?.source === source) drop();
        report();
      },
    });

    function press(before: number, now: number): void {
      for (const { bit, set } of paused ? [] : changedBits(before, now, MOST_BUTTONS)) {
        if (!set && !(pressed >> bit & 1)) continue;
        pressed = withBit(pressed, bit, set);
        raise[`${set ? "pressed" : "released"}Button${BUTTONS[bit]!}`]();
      }
    }

    function poll(): void {
      timer?.cancel();
      timer = clock.every(Math.max(SHORTEST_PERIOD_MS, properties.updatePeriod), () => {
        const { axes = [], hat } = pad?.state ?? {};
        [send.x, send.y, send.z, send.r, send.u, send.v].forEach((out, n) => {
          if (axes[n] !== undefined) out(axisValue(axes[n]));
        });
        if (hat !== undefined) send.pov(hat);
      });
    }

    return {
      start(): void {
        [pad, pressed, paused, hostStatus] = [undefined, 0, false, ""];
        browser = new BrowserPadFollower(clock, eventsOf("browser"));
        poll();
        const note = (message = ""): void => {
          hostStatus = message;
          if (!pad) report();
        };
        const ok = (message = ""): void => void (hostStatus = message);
        const around = { host, clock, guard, signal: context.signal, status: { ...status, ok, waiting: note } };
        // A host with simulators sees no real device.
        const system = host.setting("hidSimulators") ? undefined : Deno.build.os;
        if (system === "linux") linuxName = followLinuxPad(around, eventsOf("linux"));
        if (system === "windows") followWindowsPad(around, eventsOf("host"));
        else link = followHidPad(around, eventsOf("host"));
      },
      stop: () => link?.close(),
      pause: () => [paused, pressed] = [true, 0],
      resume: () => paused = false,
      changed: poll,
      gesture: (gesture) => browser.take(gesture),
      view: (): GamepadView => ({ fromBrowser: (pad?.source ?? "browser") === "browser" }),
    };
  },
});
