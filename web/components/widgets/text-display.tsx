import type { TextDisplayView } from "../../../plugins/actuators/graphical_user_interface/text_display.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import { fittingFontSize } from "../desktop/text_fit.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function TextDisplay(props: WidgetProps<TextDisplayView, "click">) {
  const { caption, text, align, colour, background } = props.view;
  return (
    <Panel of={props} caption={caption} style={painted(colour, background)}>
      {(room) => (
        <button
          type="button"
          class="text-display fitted"
          aria-label={text.trim() ? undefined : "Empty"}
          style={{ textAlign: align, ...pixels({ fontSize: fittingFontSize([text], room, 72) }) }}
          onClick={() => props.gesture("click")}
        >
          {text}
        </button>
      )}
    </Panel>
  );
}
