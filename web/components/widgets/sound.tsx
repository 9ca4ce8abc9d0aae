import { useEffect } from "preact/hooks";
import type { SoundView } from "../../../models/sound_stream.ts";
import { sendMicrophone } from "../desktop/browser_microphone.ts";
import { useSound } from "../desktop/use_sound.ts";
import type { WidgetProps } from "../desktop/widget.ts";

export default function Sound(props: WidgetProps<SoundView | undefined>) {
  const { view, state, sendStream } = props;
  const isSource = !!view?.fromPage && state === "started";
  useSound(props);
  useEffect(() => {
    if (isSource) return sendMicrophone((message) => sendStream("microphone", message));
  }, [isSource, sendStream]);
  return null;
}
