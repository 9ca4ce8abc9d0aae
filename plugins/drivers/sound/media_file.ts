/** Sound and video files of the data folder. ffmpeg decodes all but plain WAV files. */
import { Buffer } from "node:buffer";
import { type Files, quoted, Refusal } from "../../sdk/mod.ts";
import { runChild, startChild } from "./child.ts";
import { Recording } from "./recording.ts";
import { RATE, sampleReader } from "./sound.ts";
import { readWav } from "./wav.ts";

export const PICTURES_A_SECOND = 20;

/** No playlists: they could name other files of this machine, or addresses. */
const FORMATS = "wav,mp3,ogg,flac,aac,aiff,au,asf,avi,mov,matroska,mpeg,mpegts,mpegvideo,flv";
const SAFE_INPUT = `-loglevel error -protocol_whitelist file -format_whitelist ${FORMATS}`.split(" ");
const END_OF_JPEG = Buffer.from([0xff, 0xd9]);

/** The files in some folders, as a property takes them. */
export async function filesIn(files: Files, folders: string[]): Promise<string[]> {
  const list = async (folder: string) =>
    (await files.list(folder, { recursive: true })).map(({ name }) => `${folder}/${name}`);
  return (await Promise.all(folders.map(list))).flat();
}

/** Refuses a file that is not there, by name. */
export async function expectFile(files: Files, path: string): Promise<void> {
  if ((await files.stat(path))?.folder === false) return;
  throw new Refusal(`The file ${quoted(path)} is missing. Upload it in the editor, or choose another.`);
}

/** The sound of a file, until the signal aborts. */
export async function openSound(files: Files, path: string, signal: AbortSignal): Promise<Recording> {
  await expectFile(files, path);
  const bytes = await files.read(path), plain = readWav(bytes);
  if (plain) return new Recording(plain);
  const samples = samplesOf(await temporaryCopy(bytes, signal), 0, signal);
  const first = await samples.next();
  if (first.done) throw unplayable(path);
  return new Recording({ rate: RATE, channels: 2, samples: first.value }, samples);
}

export interface Media {
  seconds: number;
  /** From a time on, until the signal aborts. Undefined if it has no sound. */
  sound(from: number, signal: AbortSignal): Recording | undefined;
  /** JPEG files, likewise. */
  pictures(from: number, signal: AbortSignal): AsyncGenerator<Uint8Array> | undefined;
}

/** A file that can be played from anywhere, until the signal aborts. */
export async function openMedia(files: Files, path: string, signal: AbortSignal): Promise<Media> {
  await expectFile(files, path);
  const copy = await temporaryCopy(await files.read(path), signal);
  const entries = "-show_entries format=duration:stream=codec_type -of default=noprint_wrappers=1".split(" ");
  const facts = new TextDecoder().decode((await runChild("ffprobe", [...SAFE_INPUT, ...entries, copy], signal)).output);
  const seconds = Number(/^duration=(.*)$/m.exec(facts)?.[1]);
  const [hasSound, hasPictures] = [facts.includes("=audio"), facts.includes("=video")];
  if (!(seconds > 0) || !(hasSound || hasPictures)) throw unplayable(path);
  const start = { rate: RATE, channels: 2, samples: new Int16Array(0) };
  return {
    seconds,
    sound: (from, signal) => hasSound ? new Recording(start, samplesOf(copy, from, signal)) : undefined,
    pictures: (from, signal) => hasPictures ? picturesOf(copy, from, signal) : undefined,
  };
}

function unplayable(path: string): Refusal {
  return new Refusal(`The file ${quoted(path)} cannot be played: it is damaged, or neither sound nor video.`);
}

/** The data folder may be on another machine, and many formats cannot be read from a pipe. */
async function temporaryCopy(bytes: Uint8Array, signal: AbortSignal): Promise<string> {
  const path = await Deno.makeTempFile({ prefix: "ablemesh-media-" });
  const remove = () => Deno.remove(path).catch(() => {});
  await Deno.writeFile(path, bytes).finally(() => signal.aborted ? remove() : signal.addEventListener("abort", remove));
  return `file:${path}`;
}

function decode(input: string, from: number, output: string, signal: AbortSignal): ReadableStream<Uint8Array> {
  const seek = from > 0 ? ["-ss", from.toFixed(3)] : [];
  const args = ["-nostdin", ...SAFE_INPUT, ...seek, "-i", input, ...output.split(" "), "pipe:1"];
  const { stdout } = startChild("ffmpeg", args, signal);
  return stdout.pipeThrough(new TransformStream(), { signal });
}

async function* samplesOf(input: string, from: number, signal: AbortSignal): AsyncGenerator<Int16Array> {
  const read = sampleReader(2);
  for await (const bytes of untilAborted(decode(input, from, `-vn -ac 2 -ar ${RATE} -f s16le`, signal))) {
    yield read(bytes);
  }
}

async function* picturesOf(input: string, from: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const scale = "scale='min(854,iw)':'min(480,ih)':force_original_aspect_ratio=decrease";
  const output = `-an -vf fps=${PICTURES_A_SECOND},${scale} -pix_fmt yuvj420p -q:v 8 -c:v mjpeg -f image2pipe`;
  let rest = Buffer.alloc(0);
  for await (const bytes of untilAborted(decode(input, from, output, signal))) {
    rest = Buffer.concat([rest, bytes]);
    for (let end; (end = rest.indexOf(END_OF_JPEG) + 2) > 1; rest = rest.subarray(end)) yield rest.subarray(0, end);
  }
}

async function* untilAborted(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* stream;
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}
