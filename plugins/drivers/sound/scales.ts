/** Tone scales: lists of MIDI notes. */
import { type Files, quoted, Refusal } from "../../sdk/mod.ts";

const FOLDER = "data/actuator.midi";
/** A file holds the number of notes, a name of 100 bytes, and the notes. Numbers have 32 bits, little-endian. */
const NOTES_AT = 104, MOST_NOTES = 256;

export const ALL_TONES = Array.from({ length: 127 }, (_, index) => index + 1);

const threeOctaves = (steps: number[]): number[] =>
  ALL_TONES.filter((note) => note >= 48 && note <= 84 && steps.includes(note % 12));

const BUILT_IN = new Map([
  ["alltones.sc", ALL_TONES],
  ["major.sc", threeOctaves([0, 2, 4, 5, 7, 9, 11])],
  ["minor.sc", threeOctaves([0, 2, 3, 5, 7, 8, 10])],
  ["pentatonic.sc", threeOctaves([0, 2, 4, 7, 9])],
]);

export async function scaleNames(files: Files): Promise<string[]> {
  const stored = (await files.list(FOLDER, { recursive: true })).map(({ name }) => name);
  return [...new Set([...BUILT_IN.keys(), ...stored.filter((name) => /\.sc$/i.test(name))])];
}

/** A file goes before a built-in scale of the same name. */
export async function loadScale(files: Files, scale: string): Promise<number[]> {
  const name = /\.sc$/i.test(scale.trim()) ? scale.trim() : `${scale.trim()}.sc`, path = `${FOLDER}/${name}`;
  const isStored = await files.stat(path);
  const notes = isStored ? readScale(await files.read(path)) : BUILT_IN.get(name.toLowerCase());
  if (notes) return notes;
  throw new Refusal(`The scale ${quoted(path)} is ${isStored ? "damaged" : "missing"}.`);
}

/** Undefined if it is no scale. */
export function readScale(bytes: Uint8Array): number[] | undefined {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length > NOTES_AT ? file.getUint32(0, true) : 0;
  if (count < 1 || count > MOST_NOTES || bytes.length < NOTES_AT + 4 * count) return;
  const notes = Array.from({ length: count }, (_, index) => file.getUint32(NOTES_AT + 4 * index, true));
  return notes.every((note) => note <= 127) ? notes : undefined;
}
