import { INSTRUMENTS, timbreOf } from "../../drivers/sound/instruments.ts";
import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import { ALL_TONES, loadScale, scaleNames } from "../../drivers/sound/scales.ts";
import type { SoundView } from "../../drivers/sound/sound.ts";
import { Notes } from "../../drivers/sound/synthesizer.ts";
import { definePlugin, double, flag, messageOf, number, quoted, string, text, whole } from "../../sdk/mod.ts";

export interface MidiView extends SoundView {
  hidden: boolean;
  /** MIDI notes. */
  scale: number[];
  /** An index into the scale. */
  selected: number;
  isPlaying: boolean;
  /** The pitch input, from 0 to 1. */
  pitch: number;
  showsNames: boolean;
}

/** The names of the software synthesizers of Java and Windows. */
const SYNTHESIZERS = /^(gervill|microsoft (midi mapper|gs wavetable.*)|)$/i;

export default definePlugin({
  id: "asterics.MidiPlayer",
  category: "Audio and Voice",
  summary: "Plays the notes of a scale: one signal picks the note, and another makes it sound.",
  details:
    "Scales are `.sc` files in `data/actuator.midi`. `alltones`, `major`, `minor` and `pentatonic` are built in.",
  support: "substitute",
  note:
    "Plays on a simple synthesizer of its own, with a sound for each family of instruments. It drives no MIDI port.",
  ...AUDIBLE,
  widget: { kind: "midi-player", size: { width: 5000, height: 2000 } },
  inputs: {
    trigger: double("Sounds the note from the threshold up, and sets its volume. Until it comes, each pitch sounds."),
    pitch: double("Picks the note"),
    instrument: string("Takes the place of `instrument`"),
    scale: string("Takes the place of `toneScale`"),
  },
  properties: {
    midiDevice: text("Gervill", "Only the built-in synthesizer can play", { dynamic: true }),
    channel: whole(1, "The MIDI channel, from 0. Channel 9 plays drums."),
    instrument: text("Vibraphone", "A General MIDI instrument, by name or by its number from 0", { dynamic: true }),
    triggerThreshold: number(50, "Below this trigger value there is no sound"),
    triggerMax: number(100, "The trigger value for full volume"),
    pitchMin: number(0, "The pitch value for the scale's first note"),
    pitchMax: number(1000, "The pitch value for its last note"),
    toneScale: text("alltones.sc", "The scale", { dynamic: true }),
    playOnlyChangingNotes: flag(true, "Does not strike a note again while it is held"),
    displayGUI: flag(true, "Shows the scale on the desktop page"),
    displayNoteNames: flag(false, "Names the notes there"),
  },
  create(context) {
    const { properties, files, redraw } = context;
    const playback = new Playback(context), notes = new Notes();
    let scale = ALL_TONES, pitch = 0, isTriggered = true, isPaused = false;
    let held: number | undefined;
    const selected = (): number => Math.min(scale.length - 1, Math.floor(pitch * scale.length));

    function lift(): void {
      notes.lift();
      held = undefined;
      redraw();
    }
    function strike(): void {
      redraw();
      if (isPaused || !isTriggered || (properties.playOnlyChangingNotes && held === selected())) return;
      // A controller is a knob of another device, and makes no sound.
      if (properties.instrument.startsWith("Controller")) return;
      held = selected();
      notes.press(scale[held]!, timbreOf(properties.instrument, properties.channel));
      playback.play(notes);
    }
    async function takeScale(): Promise<void> {
      const name = properties.toneScale;
      const found = await loadScale(files, name).catch(messageOf);
      if (name !== properties.toneScale) return;
      playback.report("scale", typeof found === "string" ? `${found} All tones are played instead.` : "");
      scale = typeof found === "string" ? ALL_TONES : found;
      lift();
    }
    function checkDevice(): void {
      const device = properties.midiDevice.trim();
      const problem = `It cannot drive the MIDI port ${quoted(device)}, and plays on its own synthesizer.`;
      playback.report("device", SYNTHESIZERS.test(device) ? "" : problem);
    }
    function hush(): void {
      isPaused = true;
      lift();
      playback.silence();
    }

    return {
      inputs: {
        trigger(value) {
          isTriggered = value >= properties.triggerThreshold;
          if (!isTriggered) return lift();
          // MIDI volume is heard as its square.
          notes.volume = value >= properties.triggerMax ? 1 : Math.max(0, value / properties.triggerMax || 0) ** 2;
          strike();
        },
        pitch(value) {
          const { pitchMin, pitchMax } = properties;
          pitch = value < pitchMin ? 0 : value > pitchMax ? 1 : (value - pitchMin) / (pitchMax - pitchMin) || 0;
          strike();
        },
        instrument(name) {
          properties.instrument = name;
          lift();
        },
        scale(name) {
          properties.toneScale = name;
          return takeScale();
        },
      },
      choices: { midiDevice: () => ["Gervill"], instrument: () => INSTRUMENTS, toneScale: () => scaleNames(files) },
      view: (): MidiView => ({
        ...playback.view(),
        hidden: !properties.displayGUI,
        scale,
        selected: selected(),
        isPlaying: held !== undefined,
        pitch,
        showsNames: properties.displayNoteNames,
      }),
      changed(property) {
        lift();
        checkDevice();
        if (property === "toneScale") return takeScale();
      },
      start() {
        [pitch, isTriggered, isPaused, notes.volume] = [0, true, false, 1];
        playback.start();
        checkDevice();
        return takeScale();
      },
      release: lift,
      pause: hush,
      resume: () => isPaused = false,
      stop: hush,
    };
  },
});
