import { useEffect, useRef, useState } from "preact/hooks";
import type { CameraView } from "../../../plugins/drivers/vision/face_link.ts";
import { sendCamera } from "../desktop/browser_camera.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import { fittingFontSize } from "../desktop/text_fit.ts";
import { useStream, type WidgetProps } from "../desktop/widget.ts";
import "./camera.css";

export default function Camera(props: WidgetProps<CameraView | undefined>) {
  const { view, state, sendStream } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [refusal, setRefusal] = useState("");

  useStream(props, "preview", async (jpeg) => {
    const picture = await createImageBitmap(new Blob([jpeg], { type: "image/jpeg" }));
    const context = canvas.current?.getContext("bitmaprenderer");
    if (!context) return picture.close();
    // Without its own size, a canvas stretches every picture to 2:1.
    Object.assign(context.canvas, { width: picture.width, height: picture.height });
    context.transferFromImageBitmap(picture);
  });

  // The tracker makes pictures only while someone looks.
  const isShown = view?.hidden === false && state === "started";
  useEffect(() => {
    if (!isShown) return;
    const look = () => document.hidden || sendStream("viewer", new Uint8Array(1));
    const timer = setInterval(look, 1000);
    look();
    return () => clearInterval(timer);
  }, [isShown, sendStream]);

  const isSource = !!view?.fromBrowser && state === "started";
  useEffect(() => {
    setRefusal("");
    if (isSource) return sendCamera((message) => sendStream("browser", message), setRefusal);
  }, [isSource, sendStream]);

  if (!view) return null;
  const live = view.live && state === "started";
  const message = !view.live && refusal || view.message;
  const room = { width: props.size.width - 28, height: props.size.height * 0.7 - 20 };
  const aside = live && view.rate ? `${view.rate}/s` : undefined;
  return (
    <Panel of={props} caption={view.caption} aside={aside} class={`camera ${live && view.tracking ? "tracking" : ""}`}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={view.tracking ? "The camera's picture, with points on the face" : "The camera's picture"}
        style={{ visibility: live ? "visible" : "hidden" }}
      />
      <p role="status" style={pixels({ fontSize: fittingFontSize([message], room, 20) })}>{message}</p>
    </Panel>
  );
}
