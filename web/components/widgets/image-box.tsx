import type { ImageBoxView } from "../../../plugins/actuators/graphical_user_interface/image_box.ts";
import { pictureUrl } from "../desktop/board_grid.tsx";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function ImageBox(props: WidgetProps<ImageBoxView, "click">) {
  const { caption, picture, missing, background } = props.view;
  const name = picture.split(/[\\/]/).at(-1)!.replace(/\.\w+$/, "");
  return (
    <Panel of={props} caption={caption} style={painted(undefined, background)}>
      <button
        type="button"
        class="text-display image-box"
        aria-label={name || "No picture"}
        onClick={() => props.gesture("click")}
      >
        {missing ? name : picture && <img src={pictureUrl(picture)} alt={name} draggable={false} />}
      </button>
    </Panel>
  );
}
