import type {
  TextfieldReaderGesture,
  TextfieldReaderView,
} from "../../../plugins/sensors/graphical_user_interface/textfield_reader.ts";
import { Panel } from "../desktop/panel.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./inputs.css";

/** Java's codes of the keys that type nothing. */
const KEY_CODES: Record<string, number> = {
  Backspace: 8,
  Shift: 16,
  Control: 17,
  Alt: 18,
  Escape: 27,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Delete: 127,
  Insert: 155,
};

export default function TextfieldReader(props: WidgetProps<TextfieldReaderView | undefined, TextfieldReaderGesture>) {
  const { recent = "", recognized = [] } = props.view ?? {};
  const take = (field: HTMLInputElement): void => {
    if (field.value) props.gesture({ typed: field.value });
    field.value = "";
  };
  return (
    <Panel of={props} caption="Type or dictate here" class="textfield-reader">
      <input
        aria-label="Type or dictate here"
        maxLength={2000}
        onInput={(event) => event.isComposing || take(event.currentTarget)}
        onCompositionEnd={({ currentTarget }) => take(currentTarget)}
        onKeyDown={({ key, isComposing }) => {
          if (isComposing) return;
          if (key === "Enter") props.gesture({ typed: "\n" });
          else if (KEY_CODES[key]) props.gesture({ key: KEY_CODES[key] });
        }}
      />
      <span>{recent.slice(-24)}</span>
      <span class="muted" role="status">{recognized.length > 0 && `Recognized: ${recognized.at(-1)}`}</span>
    </Panel>
  );
}
