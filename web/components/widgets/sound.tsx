import type { SoundView } from "../../../models/sound_stream.ts";
import { useSound } from "../desktop/use_sound.ts";
import type { WidgetProps } from "../desktop/widget.ts";

export default function Sound(props: WidgetProps<SoundView | undefined>) {
  useSound(props);
  return null;
}
