import type {
  DialogBoxGesture,
  DialogBoxView,
} from "../../../plugins/actuators/graphical_user_interface/dialog_box.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./overlays.css";

const SIGNS = { plain: "", information: "i", question: "?", warning: "!", error: "×" };

export default function DialogBox(
  { view, gesture, component }: WidgetProps<DialogBoxView | undefined, DialogBoxGesture>,
) {
  if (!view?.shown) return null;
  const { showing, caption, text, kind, buttons } = view.shown;
  return (
    <div class={`dialog-box ${kind}`} role="dialog" aria-label={caption || component}>
      <header>
        {SIGNS[kind] && <span role="img" aria-label={kind}>{SIGNS[kind]}</span>}
        <b>{caption}</b>
      </header>
      <p class="prose" role="alert">{text}</p>
      <div>
        {buttons.map((label, index) => (
          <button
            type="button"
            key={index}
            onClick={() => gesture({ showing, button: index + 1 })}
          >
            {label}
          </button>
        ))}
        <button type="button" class="close" onClick={() => gesture({ showing, button: 0 })}>Close</button>
      </div>
    </div>
  );
}
