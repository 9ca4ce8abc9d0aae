/** The frames of simple sensors that stream over a serial port. */
import { sum } from "../../../models/numbers.ts";
import { viewOf } from "../bytes.ts";
import { type Found, Framer, SKIP } from "../framing.ts";

const ascii = new TextDecoder("latin1");

/** ID Innovations readers: STX, ten hex digits and two of a checksum, CR, LF, ETX. The packet is all twelve digits. */
export function rfidFramer(): Framer<string> {
  return new Framer((bytes): Found<string> => {
    if (bytes[0] !== 0x02) return SKIP;
    if (bytes.length < 16) return "incomplete";
    const [, tag] = /^([\dA-F]{12})\r\n$/.exec(ascii.decode(bytes.subarray(1, 15))) ?? [];
    return tag && bytes[15] === 0x03 ? { length: 16, packet: tag } : SKIP;
  });
}

export const MAX_RAZOR_LINE = 128;

/** The Razor's AHRS firmware: `!ANG:1.5,-2.25,90.00`, perhaps more fields, and a line end. */
export function razorFramer(): Framer<number[]> {
  return new Framer((bytes): Found<number[]> => {
    if (bytes[0] !== 0x21) return SKIP;
    const end = bytes.subarray(0, MAX_RAZOR_LINE).indexOf(0x0a);
    if (end < 0) return bytes.length < MAX_RAZOR_LINE ? "incomplete" : SKIP;
    const line = /^!ANG:(-?\d+\.?\d*),(-?\d+\.?\d*),(-?\d+\.?\d*)(?:,[^!]*)?\r?$/.exec(
      ascii.decode(bytes.subarray(0, end)),
    );
    return line ? { length: end + 1, packet: line.slice(1).map(Number) } : SKIP;
  });
}

/** The 4D joystick: FF FF, then six 16-bit channels, high byte first. No channel reaches FF00. */
export function joystickFramer(): Framer<number[]> {
  return new Framer((bytes): Found<number[]> => {
    if (bytes[0] !== 0xff) return SKIP;
    if (bytes.length < 14) return "incomplete";
    const [mark, ...channels] = Array.from({ length: 7 }, (_, index) => viewOf(bytes).getUint16(2 * index));
    return mark === 0xffff && channels.every((value) => value < 0xff00) ? { length: 14, packet: channels } : SKIP;
  });
}

/** The eShoe: 55, a type, a length, data. Type FF is a sample: a counter and eleven 16-bit values, low byte first. */
export function shoeFramer(): Framer<number[]> {
  return new Framer((bytes): Found<number[]> => {
    if (bytes[0] !== 0x55) return SKIP;
    if (bytes.length < 3) return "incomplete";
    if (bytes[1] !== 0xff || bytes[2] !== 24) return SKIP;
    if (bytes.length < 27) return "incomplete";
    return {
      length: 27,
      packet: Array.from({ length: 11 }, (_, index) => viewOf(bytes).getInt16(5 + 2 * index, true)),
    };
  });
}

export const MAX_TRUESENSE_FRAME = 262;

/** TrueSense: 33 33, the payload's length, the payload, and the sum of its bytes. Numbers have the high byte first. */
export function trueSenseFramer(): Framer<Uint8Array> {
  return new Framer((bytes): Found<Uint8Array> => {
    if (bytes[0] !== 0x33) return SKIP;
    if (bytes.length < 4) return "incomplete";
    const length = viewOf(bytes).getUint16(2) + 6;
    if (bytes[1] !== 0x33 || length > MAX_TRUESENSE_FRAME) return SKIP;
    if (bytes.length < length) return "incomplete";
    const payload = bytes.slice(4, length - 2);
    return viewOf(bytes).getUint16(length - 2) === sum(payload) ? { length, packet: payload } : SKIP;
  });
}

export function trueSenseFrame(...payload: number[]): number[] {
  return [0x33, 0x33, 0, payload.length, ...payload, sum(payload) >> 8, sum(payload) & 0xff];
}
