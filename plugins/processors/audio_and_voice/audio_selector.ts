import { definePlugin, string } from "../../sdk/mod.ts";

const MUSIC = "data/music";

export default definePlugin({
  id: "asterics.AudioSelector",
  category: "Audio and Voice",
  summary: "Steps through the files in data/music and tells a player when to play and pause.",
  details: "The folder and its subfolders are read when the model starts. Tracks come in the order of their paths.",
  outputs: { TrackName: string("The path of the selected track") },
  listeners: {
    StartStop: "Plays if paused, and pauses if playing",
    NextTrack: "Selects the next track, which counts as playing",
    VolumeUp: "Is passed on",
    VolumeDown: "Is passed on",
  },
  triggers: {
    Play: "The player should play",
    Pause: "The player should pause",
    VolumeUp: "The player should get louder",
    VolumeDown: "The player should get quieter",
    NextTrack: "A track's path has been sent",
  },
  create({ send, raise, files, status }) {
    let playing = false;
    let tracks: string[] = [];
    let index = 0;
    return {
      listeners: {
        StartStop() {
          playing = !playing;
          raise[playing ? "Play" : "Pause"]();
        },
        NextTrack() {
          if (tracks.length === 0) return status.warning(`There is no music. Put some in ${MUSIC} and start again.`);
          index = (index + 1) % tracks.length;
          send.TrackName(tracks[index]!);
          raise.NextTrack();
          playing = true;
        },
        VolumeUp: () => raise.VolumeUp(),
        VolumeDown: () => raise.VolumeDown(),
      },
      async start() {
        playing = false;
        tracks = (await files.list(MUSIC, { recursive: true })).map(({ name }) => `${MUSIC}/${name}`);
      },
    };
  },
});
