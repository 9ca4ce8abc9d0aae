/** All sound is made on the host, in one format, whether a speaker or a browser plays it. */
export { LISTENER, PAGE_ID_BYTES, RATE, type SoundView } from "../../../models/sound_stream.ts";

export interface Sound {
  /** Writes frames from -1 to 1 into silence, and says how many: fewer than fit while it waits, or at its end. */
  fill(frames: Float32Array): number;
  /** Nothing more will come. */
  readonly isOver: boolean;
  /** It follows a signal, so it must not be made far ahead. */
  readonly isLive?: boolean;
  close?(): void;
}

/** 16-bit samples, with their channels interleaved. */
export interface Samples {
  rate: number;
  channels: number;
  samples: Int16Array;
}

/** Turns bytes that come in pieces of any length into whole groups of `count` samples. */
export function sampleReader(count: number): (bytes: Uint8Array) => Int16Array {
  let rest = new Uint8Array(0);
  return (bytes) => {
    const all = new Uint8Array(rest.length + bytes.length);
    all.set(rest);
    all.set(bytes, rest.length);
    const whole = all.length - all.length % (2 * count);
    rest = all.slice(whole);
    return new Int16Array(all.buffer, 0, whole / 2);
  };
}
