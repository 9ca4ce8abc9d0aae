import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import { Tones } from "../../drivers/sound/synthesizer.ts";
import { choice, definePlugin, double, flag, whole } from "../../sdk/mod.ts";

const LOWEST_HZ = 50, HIGHEST_HZ = 10_000;

export default definePlugin({
  id: "asterics.ToneGenerator",
  category: "Audio and Voice",
  summary: "Plays a steady tone in each ear, at frequencies that follow two signals.",
  details: "Both tones begin at 440 Hz. A pause of the model silences them until it goes on.",
  ...AUDIBLE,
  inputs: {
    frequencyLeft: double("The left tone, from 50 to 10000 Hz"),
    frequencyRight: double("The right tone, from 50 to 10000 Hz"),
  },
  listeners: { play: "Turns the tones on", stop: "Turns them off" },
  properties: {
    samplerate: whole(44100, "Has no effect, as in the original"),
    "separate channels": flag(true, "Each ear hears its own tone. Otherwise both hear both."),
    waveform: choice(["sine", "square", "sawtooth"], "sine", "The shape of the wave"),
  },
  create(context) {
    const { properties } = context;
    const playback = new Playback(context);
    const tones = new Tones(() => ({ waveform: properties.waveform, isSeparate: properties["separate channels"] }));
    const tune = (side: number) => (hertz: number) => {
      if (!Number.isNaN(hertz)) tones.frequencies[side] = Math.max(LOWEST_HZ, Math.min(HIGHEST_HZ, hertz));
    };
    return {
      inputs: { frequencyLeft: tune(0), frequencyRight: tune(1) },
      listeners: {
        play() {
          tones.isOn = true;
          playback.play(tones);
        },
        stop: () => tones.isOn = false,
      },
      view: () => playback.view(),
      start() {
        tones.isOn = false;
        playback.start();
      },
      pause: () => playback.pause(),
      resume() {
        playback.resume();
        if (tones.isOn) playback.play(tones);
      },
      stop: () => playback.silence(),
    };
  },
});
