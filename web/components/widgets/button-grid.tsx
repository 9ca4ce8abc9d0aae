import { clamp } from "../../../models/numbers.ts";
import type {
  ButtonGridGesture,
  ButtonGridView,
} from "../../../plugins/sensors/graphical_user_interface/button_grid.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import { fittingFontSize } from "../desktop/text_fit.ts";
import type { Size, WidgetProps } from "../desktop/widget.ts";
import "./inputs.css";

const GAP = 4;
/** A line of buttons that would be thinner than this is broken into several. */
const THINNEST = 36;
/** WCAG's smallest target. Rather than go below it, the buttons become short. */
const SMALLEST = 24 + GAP;

export default function ButtonGrid(props: WidgetProps<ButtonGridView, ButtonGridGesture>) {
  const { caption, buttons, horizontal, pressed, colour, background, border, frame } = props.view;
  const borderWidth = clamp(border.width, 0, 12);
  const grid = (room: Size) => {
    const [along, across] = horizontal ? [room.width, room.height] : [room.height, room.width];
    const linesFor = (thickness: number, length: number) =>
      Math.min(Math.ceil(buttons.length * thickness / along), Math.floor(across / length));
    const lines = Math.max(1, linesFor(THINNEST, horizontal ? THINNEST : 2 * THINNEST), linesFor(SMALLEST, SMALLEST));
    const each = Math.ceil(buttons.length / lines);
    const [columns, rows] = horizontal ? [each, lines] : [lines, each];
    const inside = {
      width: (room.width + GAP) / columns - GAP - 2 * borderWidth - 8,
      height: (room.height + GAP) / rows - GAP - 2 * borderWidth - 2,
    };
    return {
      gridTemplate: `repeat(${rows}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))`,
      gridAutoFlow: horizontal ? "row" : "column",
      ...pixels({
        gap: GAP,
        fontSize: fittingFontSize(buttons.map(({ caption }) => caption), inside, Math.min(56, 12 + inside.height / 3)),
      }),
      "--frame": frame.colour,
      "--frame-width": `${frame.width}px`,
    };
  };
  return (
    <Panel of={props} caption={caption}>
      {(room) => (
        <div class="button-grid" style={grid(room)}>
          {buttons.map(({ number, caption, tip }) => (
            <button
              type="button"
              key={number}
              class={number === pressed ? "fitted pressed" : "fitted"}
              title={tip || undefined}
              aria-label={caption.trim() ? undefined : `Button ${number}`}
              style={{ ...painted(colour, background), borderColor: border.colour, ...pixels({ borderWidth }) }}
              onClick={() => props.gesture({ press: number })}
            >
              {caption}
            </button>
          ))}
        </div>
      )}
    </Panel>
  );
}
