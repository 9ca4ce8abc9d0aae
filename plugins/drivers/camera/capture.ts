/** Pictures from ffmpeg. A device can be opened only once, so all who want the same source share one capture. */
import { Buffer } from "node:buffer";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { findProgram } from "../programs.ts";
import type { Closable } from "../reconnect.ts";
import type { Picture } from "../vision/picture.ts";
import type { Source } from "./sources.ts";
import { y4mReader } from "./y4m.ts";

export interface Viewer {
  onPicture(picture: Picture): void;
  /** The capture is over, and a new one must be opened. */
  onEnd(reason: string): void;
}

const FIRST_PICTURE_MS = 10_000, STALL_MS = 3000;

/** At most 640 by 480, in full range. Numbering the frames evenly keeps ffmpeg from repeating or dropping any. */
const OUTPUT = [
  ["-an", "-sn", "-filter_threads", "1", "-vf"],
  "scale='min(640,iw)':'min(480,ih)':force_original_aspect_ratio=decrease:force_divisible_by=2:flags=bilinear" +
  ",settb=1/30,setpts=N",
  ["-r", "30", "-pix_fmt", "yuvj420p", "-threads", "1", "-flush_packets", "1", "-f", "yuv4mpegpipe", "pipe:1"],
].flat();

const captures = new Map<string, Capture>();

/** Gives the viewer each picture, until it closes or the source fails. */
export function openCapture(source: Source, viewer: Viewer): Closable {
  const capture = captures.get(source.input) ?? new Capture(source);
  captures.set(source.input, capture);
  capture.viewers.add(viewer);
  return { close: () => capture.leave(viewer) };
}

class Capture {
  readonly viewers = new Set<Viewer>();
  readonly #child: Deno.ChildProcess;
  readonly #exited: Promise<unknown>;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #last: Picture | undefined;
  #isOver = false;

  constructor(private readonly source: Source) {
    const ffmpeg = findProgram("ffmpeg");
    if (!ffmpeg) throw new Refusal("Cameras need ffmpeg, which is not installed on this host. Install it.");
    const args = ["-nostdin", "-loglevel", "error", "-threads", "1", ...source.options, "-i", source.input, ...OUTPUT];
    this.#child = new Deno.Command(ffmpeg, { args, stdin: "null", stdout: "piped", stderr: "piped" }).spawn();
    this.#expectPicture(FIRST_PICTURE_MS);
    this.#exited = Promise.all([this.#readErrors(), this.#readPictures(), this.#child.status])
      .then(([errors]) => this.#end(this.#last ? "has gone" : `cannot be opened${this.#cause(errors)}`));
  }

  async leave(viewer: Viewer): Promise<void> {
    this.viewers.delete(viewer);
    if (this.viewers.size > 0) return;
    this.#end("was closed");
    await this.#exited;
  }

  async #readPictures(): Promise<void> {
    const take = y4mReader((picture) => {
      // A sensor's noise never repeats. A frozen picture would look like a head that rests, and be clicked on.
      const isFrozen = this.source.device && this.#last && Buffer.compare(picture.data, this.#last.data) === 0;
      if (this.#isOver || isFrozen) return;
      this.#last = picture;
      this.#expectPicture(STALL_MS);
      for (const viewer of this.viewers) viewer.onPicture(picture);
    });
    for await (const bytes of this.#child.stdout) take(bytes);
  }

  async #readErrors(): Promise<string> {
    let errors = "";
    for await (const text of this.#child.stderr.pipeThrough(new TextDecoderStream())) {
      errors = (errors + text).slice(-4000);
    }
    return errors;
  }

  /** ffmpeg's last words, without the input, which may hold a password, and without addresses that vary. */
  #cause(errors: string): string {
    const line = errors.trim().split("\n").at(-1)!.replaceAll(this.source.input, "");
    const words = line.replace(/\[.*? @ \w+\]|\w+:\/\/\S+/g, "").replace(/^[\s:]+|[\s.]+$/g, "");
    return words && ` (${words.slice(0, 200)})`;
  }

  #expectPicture(ms: number): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.#end(this.#last ? "has stalled" : "gives no picture"), ms);
  }

  #end(what: string): void {
    if (this.#isOver) return;
    this.#isOver = true;
    clearTimeout(this.#watchdog);
    captures.delete(this.source.input);
    try {
      // ffmpeg ignores a polite signal while it waits for a device, and has nothing to save.
      this.#child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    const advice = this.source.device
      ? "Check that it is plugged in, uncovered, and not in use by another program."
      : this.source.input.startsWith("file:")
      ? "Check that the file is a video."
      : "Check its address, and that it is switched on.";
    const reason = `The camera ${quoted(this.source.label)} ${what}. It is being tried again. ${advice}`;
    for (const viewer of this.viewers) viewer.onEnd(reason);
  }
}
