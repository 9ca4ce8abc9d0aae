import { expectFile, filesIn, openSound } from "../../drivers/sound/media_file.ts";
import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import type { Recording } from "../../drivers/sound/recording.ts";
import { definePlugin, messageOf, Refusal, string, text } from "../../sdk/mod.ts";

const STEP_DB = 10, QUIETEST_DB = -40;

export default definePlugin({
  id: "asterics.WavefilePlayer",
  category: "Audio and Voice",
  summary: "Plays a sound file.",
  details: "A new sound ends the one before it. Files other than 16-bit WAV, such as MP3, need ffmpeg on the host.",
  ...AUDIBLE,
  inputs: { wavefileName: string("A file to play at once. It takes the place of `filename`.") },
  listeners: {
    Start: "Plays the file from its beginning",
    Stop: "Ends the sound",
    VolumeUp: "Louder by 10 dB, up to the file's own volume",
    VolumeDown: "Quieter by 10 dB, four times at most",
  },
  properties: { filename: text("", "The file, in the data folder", { dynamic: true, format: "file" }) },
  create(context) {
    const { properties, files } = context;
    const playback = new Playback(context);
    let recording: Recording | undefined;
    let decibels = 0;

    function turn(by: number): void {
      decibels = Math.max(QUIETEST_DB, Math.min(0, decibels + by));
      if (recording) recording.gain = 10 ** (decibels / 20);
    }
    const play = () =>
      playback.load(async (signal) => {
        if (!properties.filename.trim()) throw new Refusal("There is no sound to play. Set filename.");
        const opened = await openSound(files, properties.filename, signal);
        if (!signal.aborted) recording = opened;
        turn(0);
        return opened;
      });
    async function check(): Promise<void> {
      const { filename } = properties;
      const problem = filename.trim() ? await expectFile(files, filename).then(() => "", messageOf) : "";
      if (filename === properties.filename) playback.report("sound", problem);
    }

    return {
      inputs: {
        wavefileName(path) {
          properties.filename = path;
          return play();
        },
      },
      listeners: {
        Start: play,
        Stop: () => playback.silence(),
        VolumeUp: () => turn(STEP_DB),
        VolumeDown: () => turn(-STEP_DB),
      },
      choices: { filename: () => filesIn(files, ["data/music", "data/sounds"]) },
      view: () => playback.view(),
      changed: check,
      start() {
        playback.start();
        return check();
      },
      pause: () => playback.pause(),
      resume: () => playback.resume(),
      stop: () => playback.silence(),
    };
  },
});
