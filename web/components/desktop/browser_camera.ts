/** Sends this browser's camera to a model. The messages are described in `plugins/drivers/camera/streams.ts`. */

const WIDTH = 640, HEIGHT = 480, RETRY_MS = 2000;

declare const MediaStreamTrackProcessor:
  | (new (options: { track: MediaStreamTrack; maxBufferSize: number }) => { readable: ReadableStream<VideoFrame> })
  | undefined;

type Show = (picture: CanvasImageSource, width: number, height: number) => void;

/** Opens the camera, and again whenever it fails. `onProblem` gets "" once it works. Returns the function that ends it. */
export function sendCamera(send: (message: Uint8Array) => void, onProblem: (problem: string) => void): () => void {
  const page = crypto.getRandomValues(new Uint8Array(4));
  const canvas = document.createElement("canvas"), context = canvas.getContext("2d", { willReadFrequently: true })!;
  let track: MediaStreamTrack | undefined, retry: ReturnType<typeof setTimeout> | undefined, isOver = false;

  function say(jpeg = ""): void {
    const message = new Uint8Array(5 + jpeg.length);
    message.set([...page, Number(document.hidden)]);
    for (let at = 0; at < jpeg.length; at++) message[5 + at] = jpeg.charCodeAt(at);
    send(message);
  }

  const show: Show = (picture, width, height) => {
    const scale = Math.min(1, WIDTH / width, HEIGHT / height);
    [canvas.width, canvas.height] = [Math.round(width * scale), Math.round(height * scale)];
    context.drawImage(picture, 0, 0, canvas.width, canvas.height);
    // `toBlob` waits for the page to be idle, which can take a second.
    say(atob(canvas.toDataURL("image/jpeg", 0.85).split(",")[1]!));
  };

  async function open(): Promise<void> {
    try {
      const media = await navigator.mediaDevices.getUserMedia({
        video: { width: WIDTH, height: HEIGHT, frameRate: 30, facingMode: "user" },
      });
      track = media.getVideoTracks()[0]!;
      if (!isOver) {
        onProblem("");
        await (typeof MediaStreamTrackProcessor === "function" ? readFrames : playFrames)(track, show);
      }
    } catch (error) {
      if (!isOver) onProblem(problemOf(error));
      // Asking again would only bring the same question back.
      if (!navigator.mediaDevices || (error as Error).name === "NotAllowedError") return;
    } finally {
      track?.stop();
    }
    if (!isOver) retry = setTimeout(open, RETRY_MS);
  }

  const tell = (): void => void (track?.readyState === "live" && say());
  const pulse = setInterval(tell, 1000);
  document.addEventListener("visibilitychange", tell);
  open();
  return () => {
    isOver = true;
    clearInterval(pulse);
    clearTimeout(retry);
    document.removeEventListener("visibilitychange", tell);
    track?.stop();
  };
}

/** Where a browser has this, frames keep coming in a background tab. */
async function readFrames(track: MediaStreamTrack, show: Show): Promise<void> {
  const reader = new MediaStreamTrackProcessor!({ track, maxBufferSize: 1 }).readable.getReader();
  for (let frame; (frame = (await reader.read()).value);) {
    try {
      show(frame, frame.displayWidth, frame.displayHeight);
    } finally {
      frame.close();
    }
  }
}

/** These stop in a background tab, which is right: a timer would send the same frozen picture again and again. */
async function playFrames(track: MediaStreamTrack, show: Show): Promise<void> {
  const video = Object.assign(document.createElement("video"), { muted: true, playsInline: true });
  video.srcObject = new MediaStream([track]);
  const next = (): void => {
    show(video, video.videoWidth, video.videoHeight);
    video.requestVideoFrameCallback(next);
  };
  video.requestVideoFrameCallback(next);
  await Promise.all([video.play(), new Promise((resolve) => track.addEventListener("ended", resolve))]);
}

function problemOf(error: unknown): string {
  if (!navigator.mediaDevices) {
    return "Browsers give their camera only to pages on localhost or HTTPS. Open one of those.";
  }
  if ((error as Error).name === "NotAllowedError") return "This page may not use the camera. Allow it, and reload.";
  return "This browser has no camera that it can open. Plug one in, or close the program that uses it.";
}
