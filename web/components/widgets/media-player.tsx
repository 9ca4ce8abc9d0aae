import { useRef, useState } from "preact/hooks";
import type { MediaView } from "../../../plugins/actuators/file_system/media_player.ts";
import { Panel } from "../desktop/panel.tsx";
import { useSound } from "../desktop/use_sound.ts";
import { useStream, type WidgetProps } from "../desktop/widget.ts";
import "./players.css";

const STATES = { playing: "Playing", paused: "Paused", stopped: "Stopped" };
const time = (seconds: number): string => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

export default function MediaPlayer(props: WidgetProps<MediaView | undefined>) {
  const canvas = useRef<HTMLCanvasElement>(null), latest = useRef<Uint8Array>(null);
  const [hasPicture, setHasPicture] = useState(false);
  useSound(props);
  useStream(props, "picture", async (jpeg) => {
    latest.current = jpeg;
    if (jpeg.length === 0) return setHasPicture(false);
    const picture = await createImageBitmap(new Blob([jpeg], { type: "image/jpeg" }));
    const context = canvas.current?.getContext("bitmaprenderer");
    if (!context || latest.current.length === 0) return picture.close();
    Object.assign(context.canvas, { width: picture.width, height: picture.height });
    context.transferFromImageBitmap(picture);
    setHasPicture(true);
  });
  if (!props.view) return null;
  const { title, state, at, length } = props.view;
  const isShown = hasPicture && state !== "stopped";
  return (
    <Panel of={props} caption={title || "Player"} aside={`${time(at)} / ${time(length)}`} class="media-player">
      <div class="screen">
        <canvas ref={canvas} role="img" aria-label="The video" style={{ visibility: isShown ? "visible" : "hidden" }} />
        {!isShown && <p>{STATES[state]}</p>}
      </div>
      <div class="track">
        <i style={{ width: `${Math.min(100, length && 100 * at / length)}%` }} />
      </div>
    </Panel>
  );
}
