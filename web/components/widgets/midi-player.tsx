import type { MidiView } from "../../../plugins/actuators/audio_and_voice/midi_player.ts";
import { Panel } from "../desktop/panel.tsx";
import { useSound } from "../desktop/use_sound.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./players.css";

const NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
const nameOf = (note: number): string => `${NAMES[note % 12]}${Math.floor(note / 12) - 1}`;
/** In pixels. A narrower key has no room for its name. */
const NAMED_WIDTH = 30;

export default function MidiPlayer(props: WidgetProps<MidiView | undefined>) {
  useSound(props);
  if (!props.view) return null;
  const { scale, selected, isPlaying, pitch, showsNames } = props.view;
  const name = nameOf(scale[selected]!);
  const hasRoom = props.size.width / scale.length >= NAMED_WIDTH;
  return (
    <Panel of={props} caption="Notes" aside={showsNames ? name : undefined} class="midi-player">
      <div class="keys" role="img" aria-label={`${name}, ${isPlaying ? "sounding" : "silent"}`}>
        {scale.map((note, index) => (
          <span
            key={index}
            class={index === selected ? (isPlaying ? "sounding" : "picked") : nameOf(note).includes("♯") ? "sharp" : ""}
          >
            {showsNames && hasRoom && nameOf(note)}
          </span>
        ))}
      </div>
      <div class="track">
        <i style={{ width: `${100 * pitch}%` }} />
      </div>
    </Panel>
  );
}
