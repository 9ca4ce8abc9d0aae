import { Buffer } from "node:buffer";
import type { Samples } from "./sound.ts";

/** The length in the header of a WAV that is still being written. */
const ENDLESS = 0x7fff_f000;

/** The samples of a 16-bit mono or stereo WAV file. Undefined for anything else. */
export function readWav(bytes: Uint8Array): Samples | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const tag = (at: number): string => file.toString("latin1", at, at + 4);
  if (tag(0) !== "RIFF" || tag(8) !== "WAVE") return;
  let format: Omit<Samples, "samples"> | undefined;
  for (let at = 12; at + 8 <= file.length;) {
    const start = at + 8, length = Math.min(file.readUInt32LE(at + 4), file.length - start);
    if (tag(at) === "fmt " && length >= 16) {
      const channels = file.readUInt16LE(start + 2), rate = file.readUInt32LE(start + 4);
      const isPlain = file.readUInt16LE(start) === 1 && file.readUInt16LE(start + 14) === 16;
      if (isPlain && (channels === 1 || channels === 2) && rate >= 1000 && rate <= 192_000) format = { rate, channels };
    } else if (tag(at) === "data" && length > 0) {
      if (!format) return;
      const data = new Uint8Array(file.subarray(start, start + length - length % (2 * format.channels)));
      return { ...format, samples: new Int16Array(data.buffer) };
    }
    at = start + length + length % 2;
  }
}

/** The header of a 16-bit WAV file. Without a length, it is that of a stream. */
export function wavHeader(rate: number, channels: number, dataBytes = ENDLESS): Uint8Array {
  const header = Buffer.alloc(44);
  for (const [at, text] of [[0, "RIFF"], [8, "WAVEfmt "], [36, "data"]] as const) header.write(text, at);
  const longs = [[4, dataBytes + 36], [16, 16], [24, rate], [28, 2 * rate * channels], [40, dataBytes]] as const;
  for (const [at, value] of longs) header.writeUInt32LE(value, at);
  for (const [at, value] of [[20, 1], [22, channels], [32, 2 * channels], [34, 16]] as const) {
    header.writeUInt16LE(value, at);
  }
  return header;
}
