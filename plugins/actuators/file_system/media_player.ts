import { filesIn, type Media, openMedia, PICTURES_A_SECOND } from "../../drivers/sound/media_file.ts";
import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import type { Recording } from "../../drivers/sound/recording.ts";
import type { SoundView } from "../../drivers/sound/sound.ts";
import { Video } from "../../drivers/sound/video.ts";
import { definePlugin, double, flag, quoted, Refusal, string, text } from "../../sdk/mod.ts";

export interface MediaView extends SoundView {
  hidden: boolean;
  title: string;
  state: "playing" | "paused" | "stopped";
  /** In whole seconds. */
  at: number;
  length: number;
}

const TICK_MS = 1000 / PICTURES_A_SECOND, REPORT_TICKS = 5;
/** A still picture is sent again this often, for a page that has just opened. */
const STILL_TICKS = PICTURES_A_SECOND;

/** The decoders that run from one position on. */
interface Take {
  from: number;
  ending: AbortController;
  sound?: Recording;
  video?: Video;
}

export default definePlugin({
  id: "asterics.MediaPlayer",
  category: "File System",
  summary: "Plays a video or sound file, or all those in a folder.",
  details:
    "Video is shown on the desktop page, at up to 480 lines and 20 pictures a second. The pitch follows the rate.",
  support: "substitute",
  note: "Plays with ffmpeg on its host, in place of VLC, and only files of the data folder.",
  ...AUDIBLE,
  widget: { kind: "media-player", size: { width: 3000, height: 2000 } },
  inputs: {
    filename: string("Takes the place of `filename`"),
    position: double("Goes to this percentage of the file, and pauses there"),
    rate: double("The speed, from 0 to 500 percent"),
  },
  outputs: { actPos: double("The position in percent, four times a second") },
  listeners: {
    play: "Plays, or goes on",
    pause: "Pauses, or goes on if it is paused",
    stop: "Stops",
    reset: "Goes back to the beginning, and pauses there",
    next: "Plays the folder's next file",
    previous: "Plays the folder's file before this one",
  },
  properties: {
    filename: text("", "A file or folder in the data folder", { dynamic: true, format: "file" }),
    autoplay: flag(true, "Plays when the model starts, and when a file's name comes", { whenMissing: false }),
    displayGui: flag(true, "Shows the player on the desktop page"),
    pathToVLC: text("C:\\Program Files (x86)\\VideoLAN\\VLC", "Has no effect"),
  },
  create(context) {
    const { properties, files, clock, send, redraw, guard } = context;
    const playback = new Playback(context);
    let state: MediaView["state"] = "stopped", seconds = 0, speed = 1, ticks = 0, goesOn = false;
    /** `source` is the file or folder that `tracks` came from. */
    let source: string | undefined, tracks: string[] = [], track = 0;
    let opening: AbortController | undefined, media: Media | undefined, take: Take | undefined;
    let picture: Uint8Array = new Uint8Array(0), sought: number | undefined;

    const show = (jpeg: Uint8Array): unknown => properties.displayGui && context.stream("picture").send(picture = jpeg);

    /** Ends the decoders. The next tick starts new ones, so that a run of positions starts few programs. */
    function enter(next: MediaView["state"]): void {
      playback.silence();
      take?.ending.abort();
      [take, state] = [undefined, next];
      if (next === "stopped") {
        [seconds, sought] = [0, undefined];
        show(new Uint8Array(0));
      }
      redraw();
    }
    function close(): void {
      enter("stopped");
      opening?.abort();
      opening = media = undefined;
    }
    /** In a folder, what cannot be played is passed over in the direction of `step`. */
    async function open(index: number, name = source, step = 1): Promise<void> {
      close();
      const { signal } = opening = new AbortController();
      state = "playing";
      try {
        if (!name?.trim()) throw new Refusal("There is nothing to play. Set filename.");
        source = name;
        const inside = (await files.stat(name))?.folder ? await files.list(name) : undefined;
        signal.throwIfAborted();
        tracks = inside?.filter(({ folder }) => !folder).map((file) => `${name}/${file.name}`) ?? [name];
        if (!tracks[track = index]) throw new Refusal(`The folder ${quoted(name)} has nothing to play.`);
        const opened = await openMedia(files, tracks[track]!, signal);
        signal.throwIfAborted();
        media = opened;
        playback.report("file", "");
        redraw();
      } catch (error) {
        if (signal.aborted) return;
        if (!(error instanceof Refusal)) throw error;
        close();
        playback.report("file", error.message);
        if (tracks[index]?.startsWith(`${name}/`) && tracks[index + step]) await open(index + step, name, step);
      }
    }
    function play(): unknown {
      if (!opening || source !== properties.filename) return open(0, properties.filename);
      if (state !== "playing") enter("playing");
    }
    function seek(percent: number): void {
      if (!opening || Number.isNaN(percent)) return;
      sought = Math.max(0, Math.min(100, percent));
      if (state !== "paused") enter("paused");
    }
    function finish(): unknown {
      send.actPos(100);
      if (tracks[track + 1]) return open(track + 1);
      if (tracks.length > 1) close();
      else enter("stopped");
    }
    function begin(media: Media): Take {
      const ending = new AbortController(), { signal } = ending;
      const pictures = properties.displayGui ? media.pictures(seconds, signal) : undefined;
      const sound = state === "playing" ? media.sound(seconds, signal) : undefined;
      if (sound) {
        sound.speed = speed;
        playback.play(sound);
      }
      const video = pictures && new Video(pictures, guard((jpeg) => signal.aborted || show(jpeg)));
      return { from: seconds, ending, sound, video };
    }
    function tick(): unknown {
      if (++ticks % STILL_TICKS === 0 && (state === "paused" || speed === 0) && picture.length > 0) show(picture);
      if (!media || state === "stopped") return;
      if (sought !== undefined && (state === "playing" || ticks % REPORT_TICKS === 0)) {
        const target = media.seconds * sought / 100;
        if (target !== seconds) enter(state);
        [seconds, sought] = [target, undefined];
      }
      const { from, sound, video } = take ??= begin(media), shown = Math.floor(seconds);
      // The sound sets the pace, for as long as it lasts.
      if (sound && playback.isBusy) seconds = Math.max(seconds, from + sound.seconds - speed * playback.aheadMs / 1000);
      else if (state === "playing") seconds += speed * TICK_MS / 1000;
      if (state === "playing" && !playback.isBusy && seconds >= media.seconds) return finish();
      if (Math.floor(seconds) !== shown) redraw();
      const shownPicture = video?.advanceTo(seconds - from);
      if (ticks % REPORT_TICKS === 0) send.actPos(Math.min(100, 100 * seconds / media.seconds));
      return shownPicture;
    }

    return {
      inputs: {
        filename(name) {
          properties.filename = name;
          if (properties.autoplay) return play();
        },
        position: seek,
        rate(percent) {
          if (Number.isNaN(percent)) return;
          speed = Math.max(0, Math.min(5, percent / 100));
          if (take?.sound) take.sound.speed = speed;
        },
      },
      listeners: {
        play,
        pause: () => state !== "stopped" && enter(state === "playing" ? "paused" : "playing"),
        stop: () => enter("stopped"),
        reset: () => seek(0),
        next: () => tracks[track + 1] && open(track + 1),
        previous: () => track > 0 && open(track - 1, source, -1),
      },
      choices: { filename: () => filesIn(files, ["data/music", "data/videos"]) },
      view: (): MediaView => ({
        ...playback.view(),
        hidden: !properties.displayGui,
        title: (opening && tracks[track] || properties.filename).split(/[\\/]/).at(-1)!,
        state,
        at: Math.floor(seconds),
        length: Math.round(media?.seconds ?? 0),
      }),
      start() {
        [speed, tracks, track] = [1, [], 0];
        playback.start();
        clock.every(TICK_MS, tick);
        // A long file may take more time to fetch than a start has.
        if (properties.autoplay) guard(play)();
      },
      pause: () => (goesOn = state === "playing") && enter("paused"),
      resume: () => goesOn && enter("playing"),
      stop: close,
    };
  },
});
