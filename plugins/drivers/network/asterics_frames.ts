/** The frames of the AsTeRICS phone app and of NetConnection: "@", a letter, two bytes, a length, and the data. */
import { Buffer } from "node:buffer";
import { Framer, SKIP } from "../framing.ts";

export interface Frame {
  /** The two bytes that say what it is, as characters. */
  code: string;
  data: Uint8Array;
}

const HEADER_BYTES = 6;

export function frame(letter: string, code: string, ...parts: Uint8Array[]): Uint8Array {
  const bytes = Buffer.concat([Buffer.from(`@${letter}${code}\0\0`, "latin1"), ...parts]);
  bytes.writeUInt16BE(bytes.length - HEADER_BYTES, 4);
  return bytes;
}

export function frameReader(letter: string, maxDataBytes: number): Framer<Frame> {
  return new Framer((bytes) => {
    if (bytes[0] !== 0x40) return SKIP;
    if (bytes.length < HEADER_BYTES) return "incomplete";
    const size = bytes[4]! << 8 | bytes[5]!;
    if (bytes[1] !== letter.charCodeAt(0) || size > maxDataBytes) return SKIP;
    const length = HEADER_BYTES + size;
    if (bytes.length < length) return "incomplete";
    const code = String.fromCharCode(bytes[2]!, bytes[3]!);
    return { length, packet: { code, data: bytes.slice(HEADER_BYTES, length) } };
  });
}

/** Text travels as UTF-16, high byte first. */
export function textBytes(text: string): Uint8Array {
  return Buffer.from(text, "utf16le").swap16();
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder("utf-16be", { ignoreBOM: true }).decode(bytes);
}
