/**
 * Packets of the CIM protocol, which AsTeRICS modules speak over a serial port. All numbers are little-endian:
 * "@T", sender (2), data size (2), serial number (1), feature (2), command (1), status (1), data.
 */
import { viewOf } from "../bytes.ts";
import { type Found, Framer, SKIP } from "../framing.ts";

export const COMMAND = { list: 0x00, write: 0x10, read: 0x11, event: 0x20, reset: 0x80, start: 0x81, stop: 0x82 };
/** The feature that every module has. */
export const UNIQUE_NUMBER = 0;

export interface CimPacket {
  /** The module's type in the high byte, and its version in the low one. */
  type: number;
  /** Whether the module sent it unasked. */
  isEvent: boolean;
  feature: number;
  data: Uint8Array;
}

const HEADER_BYTES = 11;
const MAX_DATA_BYTES = 2048;
export const MAX_PACKET_BYTES = HEADER_BYTES + MAX_DATA_BYTES;
const PROTOCOL_VERSION = 1;
const COMMANDS = new Set(Object.values(COMMAND));
/** A checksum, which we never ask for, or a bad one, or a refused version. */
const UNUSABLE = 0x01 | 0x04 | 0x10;

/** A request. Its serial number counts from 0 to 127, and round again. */
export function encodeRequest(serial: number, command: number, feature: number, data: ArrayLike<number>): Uint8Array {
  const header = [0x40, 0x54, ...words(PROTOCOL_VERSION, data.length), serial & 0x7f, ...words(feature, command)];
  return Uint8Array.from([...header, ...Array.from(data)]);
}

/** The bytes of 16-bit numbers. */
export function words(...values: number[]): number[] {
  return values.flatMap((value) => [value & 0xff, value >> 8 & 0xff]);
}

/** A parser for what one module sends. */
export function cimFramer(): Framer<CimPacket> {
  return new Framer(findPacket);
}

function findPacket(bytes: Uint8Array): Found<CimPacket> {
  if (bytes[0] !== 0x40 || (bytes.length > 1 && bytes[1] !== 0x54)) return SKIP;
  if (bytes.length < HEADER_BYTES) return "incomplete";
  const view = viewOf(bytes);
  const length = HEADER_BYTES + view.getUint16(4, true);
  if (length > MAX_PACKET_BYTES || !COMMANDS.has(bytes[9]!) || bytes[10]! & UNUSABLE) return SKIP;
  // With no checksum, a packet that was cut short shows only by the start of the next one inside it.
  for (let at = 1; at + 4 <= Math.min(length, bytes.length); at++) {
    if (view.getUint32(at) === view.getUint32(0)) return SKIP;
  }
  if (bytes.length < length) return "incomplete";
  const packet = {
    type: view.getUint16(2, true),
    isEvent: bytes[6]! >= 0x80,
    feature: view.getUint16(7, true),
    data: bytes.slice(HEADER_BYTES, length),
  };
  return { length, packet };
}
