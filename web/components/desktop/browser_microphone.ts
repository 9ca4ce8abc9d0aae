import { PAGE_ID_BYTES } from "../../../models/sound_stream.ts";
import { audioContext } from "../../client/audio.ts";

const RETRY_MS = 2000, BLOCK = 2048;

/** Sends this browser's microphone, and opens it again whenever it fails. Returns the function that ends this. */
export function sendMicrophone(send: (message: Uint8Array) => void): () => void {
  const audio = audioContext(), page = crypto.getRandomValues(new Uint8Array(PAGE_ID_BYTES));
  let close = (): void => {}, retry: ReturnType<typeof setTimeout> | undefined, isOver = false;

  async function open(): Promise<void> {
    try {
      // A puff or a click is just what a browser's filters would take out.
      const media = await navigator.mediaDevices.getUserMedia({
        audio: { channelCount: 1, echoCancellation: false, noiseSuppression: false, autoGainControl: false },
      });
      const track = media.getAudioTracks()[0]!;
      close = () => track.stop();
      if (isOver) return;
      const source = audio.createMediaStreamSource(media), tap = audio.createScriptProcessor(BLOCK, 1, 1);
      tap.onaudioprocess = ({ inputBuffer }) => {
        const message = new Uint8Array(PAGE_ID_BYTES + 2 * BLOCK);
        message.set(page);
        const samples = inputBuffer.getChannelData(0).map((sample) => 32767 * Math.max(-1, Math.min(1, sample)));
        new Int16Array(message.buffer, PAGE_ID_BYTES).set(samples);
        if (!track.muted) send(message);
      };
      source.connect(tap).connect(audio.destination);
      close = () => {
        track.stop();
        source.disconnect();
        tap.disconnect();
      };
      await new Promise((resolve) => track.addEventListener("ended", resolve));
    } catch (error) {
      // Asking again would only bring the same question back. The component's status says what to do.
      if (!navigator.mediaDevices || (error as Error).name === "NotAllowedError") return;
    } finally {
      close();
    }
    if (!isOver) retry = setTimeout(open, RETRY_MS);
  }

  open();
  return () => {
    isOver = true;
    clearTimeout(retry);
    close();
  };
}
