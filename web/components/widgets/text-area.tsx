import { useEffect, useRef } from "preact/hooks";
import type { TextAreaGesture, TextAreaView } from "../../../plugins/actuators/graphical_user_interface/text_area.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import { useDraft } from "../desktop/use_draft.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./inputs.css";

export default function TextArea(props: WidgetProps<TextAreaView, TextAreaGesture>) {
  const { caption, editable, fontSize, colour, background, longest, revision } = props.view;
  const draft = useDraft(props.view);
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.scrollTo(0, field.current.scrollHeight), [revision]);
  return (
    <Panel of={props} caption={caption}>
      <textarea
        ref={field}
        class="field"
        aria-label={caption || props.component}
        readOnly={!editable}
        maxLength={longest}
        style={{
          ...painted(colour, background),
          ...pixels({ fontSize: Math.max(fontSize, Math.min(24, props.size.height / 8, props.size.width / 20)) }),
        }}
        value={draft.text}
        onInput={({ currentTarget: { value } }) => {
          draft.edit(value);
          props.gesture({ text: value });
        }}
        onBlur={draft.end}
        onClick={() => props.gesture("click")}
      />
    </Panel>
  );
}
