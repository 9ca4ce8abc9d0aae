/** The serial frames of two open EEG amplifiers. Samples are in the converter's counts. */
import { viewOf } from "../bytes.ts";
import { type Found, Framer, SKIP } from "../framing.ts";

export interface EegFrame {
  channels: number[];
  acceleration?: number[];
}

export const CYTON_BYTES = 33;
export const P2_BYTES = 17;

/**
 * OpenBCI Cyton: A0, a counter, eight signed 24-bit samples, six more bytes, and C0 to C6. After C0 those six are the
 * accelerometer. Numbers have the high byte first.
 */
export function cytonFramer(): Framer<EegFrame> {
  return new Framer((bytes): Found<EegFrame> => {
    if (bytes[0] !== 0xa0) return SKIP;
    if (bytes.length < CYTON_BYTES) return "incomplete";
    const [view, end] = [viewOf(bytes), bytes[CYTON_BYTES - 1]!];
    if (end < 0xc0 || end > 0xc6) return SKIP;
    const channels = Array.from({ length: 8 }, (_, index) => view.getInt32(2 + 3 * index) >> 8);
    const acceleration = [26, 28, 30].map((offset) => view.getInt16(offset));
    return { length: CYTON_BYTES, packet: end === 0xc0 ? { channels, acceleration } : { channels } };
  });
}

/** OpenEEG's packet version 2: A5 5A, the version, a counter, six 10-bit samples around 512, and the switches. */
export function p2Framer(): Framer<EegFrame> {
  return new Framer((bytes): Found<EegFrame> => {
    if (bytes[0] !== 0xa5) return SKIP;
    if (bytes.length < P2_BYTES) return "incomplete";
    const samples = Array.from({ length: 6 }, (_, index) => viewOf(bytes).getUint16(4 + 2 * index));
    // A frame that was cut short has the next one's A5 5A among its samples.
    if (bytes[1] !== 0x5a || samples.some((sample) => sample > 1023)) return SKIP;
    return { length: P2_BYTES, packet: { channels: samples.map((sample) => sample - 512) } };
  });
}
