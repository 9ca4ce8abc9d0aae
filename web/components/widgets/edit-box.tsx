import { useRef } from "preact/hooks";
import type { EditBoxGesture, EditBoxView } from "../../../plugins/sensors/graphical_user_interface/edit_box.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import { useDraft } from "../desktop/use_draft.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./inputs.css";

export default function EditBox(props: WidgetProps<EditBoxView, EditBoxGesture>) {
  const { caption, colour, background, longest, selectsAfterSending } = props.view;
  const draft = useDraft(props.view);
  const field = useRef<HTMLInputElement>(null);
  const unsent = useRef(false);
  const submit = (): void => {
    unsent.current = !props.gesture({ text: field.current!.value, submit: true });
    if (selectsAfterSending && document.activeElement === field.current) field.current!.select();
  };
  return (
    <Panel of={props} caption={caption}>
      {(room) => (
        <div
          class="edit-box"
          style={pixels({ fontSize: Math.max(12, Math.min(40, room.height / 2, room.width / 14)) })}
        >
          <input
            ref={field}
            class="field"
            aria-label={caption || props.component}
            maxLength={longest}
            style={painted(colour, background)}
            value={draft.text}
            onInput={({ currentTarget: { value } }) => {
              unsent.current = true;
              draft.edit(value);
              props.gesture({ text: value });
            }}
            onKeyDown={({ key, isComposing, repeat }) => key === "Enter" && !isComposing && !repeat && submit()}
            onBlur={({ relatedTarget }) => {
              const toButton = relatedTarget === field.current?.nextElementSibling;
              if (unsent.current && !toButton && document.hasFocus()) {
                submit();
              }
              draft.end();
            }}
          />
          <button
            type="button"
            aria-label={`Send ${caption}`}
            onMouseDown={(event) => event.preventDefault()}
            onClick={submit}
          >
            Send
          </button>
        </div>
      )}
    </Panel>
  );
}
