import { useEffect, useState } from "preact/hooks";
import type {
  HoverPanelGesture,
  HoverPanelView,
} from "../../../plugins/sensors/graphical_user_interface/hover_panel.ts";
import { painted } from "../desktop/contrast.ts";
import { pixels } from "../desktop/pixels.ts";
import { fittingFontSize } from "../desktop/text_fit.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./overlays.css";

export default function HoverPanel(
  { view, size, component, gesture, will }: WidgetProps<HoverPanelView, HoverPanelGesture>,
) {
  const { caption, fontSize, colour, background, activeColour, opacity, phase, dwellMs } = view;
  const [inside, setInside] = useState(false);
  // As on a board, the page times the dwell, because only it knows at once that the pointer has left.
  useEffect(() => {
    if (!inside || phase !== "dwelling") return;
    const timer = setTimeout(() => document.hidden || gesture("dwell"), dwellMs);
    return () => clearTimeout(timer);
  }, [inside, phase, dwellMs]);
  const cross = (entering: boolean) => ({ pointerType }: PointerEvent): void => {
    if (pointerType === "touch") return;
    setInside(entering);
    gesture(entering ? "enter" : "exit");
    will(entering ? "exit" : undefined);
  };
  const room = { width: size.width - 40, height: size.height - 20 };
  const shade = phase === "selected" ? activeColour : background;
  return (
    <button
      type="button"
      class={`hover-panel ${phase}`}
      data-own-dwell
      aria-disabled={phase === "off"}
      aria-label={caption.trim() ? undefined : component}
      style={{
        backgroundColor: `color-mix(in srgb, ${shade} ${opacity}%, transparent)`,
        ...pixels({ fontSize: fittingFontSize([caption], room, Math.max(fontSize, 28)) }),
        "--frame": activeColour,
        "--dwell": `${dwellMs}ms`,
      }}
      onPointerEnter={cross(true)}
      onPointerLeave={cross(false)}
      onClick={() => gesture("click")}
    >
      {caption.trim() && <span class="fitted" style={painted(colour, shade)}>{caption}</span>}
    </button>
  );
}
