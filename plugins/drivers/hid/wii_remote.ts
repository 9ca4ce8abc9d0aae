/** The reports of a Wii Remote and its Nunchuk. */
import type { Clock, Timer } from "../../sdk/mod.ts";

const OUT = { lights: 0x11, mode: 0x12, cameraClock: 0x13, status: 0x15, write: 0x16, read: 0x17, camera: 0x1a };
/** The one kind of data report that we ask for has buttons, acceleration, ten bytes of camera and six of extension. */
const IN = { status: 0x20, read: 0x21, written: 0x22, data: 0x37 };
/** The top byte of an address chooses the registers (4) or the EEPROM (0). */
const ADDRESS = { calibration: 0x16, camera: 0x04b00000, extension: 0x04a40000 };
/** Reports come also while nothing changes, so that silence means that the remote is gone. */
const CONTINUOUS = 0x04;
const BUTTON_BITS = 0x9f1f;
export const NUNCHUK_C = 1 << 16;
export const NUNCHUK_Z = 1 << 17;
const ANSWER_WITHIN_MS = 500;

export interface WiiState {
  /** The two bytes of a report, low first, and the Nunchuk's buttons above them. */
  buttons: number;
  pitch: number;
  roll: number;
  /** Where the first two infrared points were last seen. */
  points: [x: number, y: number][];
  /** From -1024 to 1024. */
  stick: [x: number, y: number];
  battery: number;
}

type Range = [max: number, min: number, middle: number];
const USUAL_RANGE: Range = [224, 32, 128];

export class WiiRemote {
  readonly state: WiiState = { buttons: 0, pitch: 0, roll: 0, points: [[0, 0], [0, 0]], stick: [0, 0], battery: 0 };
  /** Each axis at 0 g and at 1 g. These are typical, until the remote's own are read. */
  #gravity = { zero: [128, 128, 128], one: [154, 154, 154] };
  #hasExtension = false;
  #stickRanges?: Range[];
  readonly #requests: { report: number[]; onData?(data: number[]): void }[] = [];
  #timer?: Timer;

  /** Sets the remote up. Make a new one for each connection. */
  constructor(private readonly write: (report: Uint8Array) => unknown, private readonly clock: Clock) {
    for (const report of [[OUT.lights, 0xf0], [OUT.cameraClock, 4], [OUT.camera, 4]]) write(Uint8Array.from(report));
    this.#read(ADDRESS.calibration, 7, (data) => {
      const [zero, one] = [data.slice(0, 3), data.slice(4, 7)];
      if (one.every((value, axis) => value > zero[axis]!)) this.#gravity = { zero, one };
    });
    // Camera on, its sensitivity in two blocks, and the basic format.
    this.#store(ADDRESS.camera + 0x30, 0x08);
    this.#store(ADDRESS.camera, 0, 0, 0, 0, 0, 0, 0x90, 0, 0xc0);
    this.#store(ADDRESS.camera + 0x1a, 0x40, 0);
    this.#store(ADDRESS.camera + 0x33, 1);
    this.#store(ADDRESS.camera + 0x30, 0x08);
    this.askStatus();
  }

  askStatus(): void {
    this.write(Uint8Array.of(OUT.status, 0));
  }

  close(): void {
    this.#timer?.cancel();
    this.#requests.length = 0;
  }

  /** Says whether the report was one of data. */
  receive(report: Uint8Array): boolean {
    const [id, , , flags = 0] = report;
    if (id === IN.status && report.length >= 7) this.#onStatus(flags, report[6]!);
    if (id === IN.written && flags === OUT.write && this.#requests[0]?.report[0] === OUT.write) this.#answered();
    if (id === IN.read && report.length >= 22 && this.#requests[0]?.report[0] === OUT.read) {
      this.#answered(flags & 0x0f ? undefined : [...report.subarray(6)]);
    }
    if (id !== IN.data || report.length < 22) return false;
    this.state.buttons = (report[1]! | report[2]! << 8) & BUTTON_BITS | this.#nunchuk(report.subarray(16, 22));
    this.#orient(report.subarray(3, 6));
    const [x1, y1, high, x2, y2] = [...report.subarray(6, 11)] as [number, number, number, number, number];
    const points = [[x1, y1, high >> 4], [x2, y2, high]] as const;
    for (const [index, [x, y, top]] of points.entries()) {
      if ((x & y) !== 0xff) this.state.points[index] = [x | (top & 3) << 8, y | (top >> 2 & 3) << 8];
    }
    return true;
  }

  #onStatus(flags: number, battery: number): void {
    this.state.battery = Math.min(100, battery >> 1);
    // After a status report the remote sends no data until it is told the mode again.
    this.write(Uint8Array.of(OUT.mode, CONTINUOUS, IN.data));
    if (this.#hasExtension === Boolean(flags & 2)) return;
    this.#hasExtension = !this.#hasExtension;
    this.#stickRanges = undefined;
    if (!this.#hasExtension) return;
    // These two switch the extension's encryption off.
    this.#store(ADDRESS.extension + 0xf0, 0x55);
    this.#store(ADDRESS.extension + 0xfb, 0);
    this.#read(ADDRESS.extension + 0xfa, 6, (id) => {
      if (id.slice(2, 6).join() !== [0xa4, 0x20, 0, 0].join()) return;
      this.#read(ADDRESS.extension + 0x20, 16, (data) => {
        const ranges = [data.slice(8, 11), data.slice(11, 14)] as Range[];
        // Many copies of the Nunchuk store no calibration.
        if (this.#hasExtension) this.#stickRanges = ranges.map((range) => range[0] > range[1] ? range : USUAL_RANGE);
      });
    });
  }

  /** Gives its buttons. */
  #nunchuk(bytes: Uint8Array): number {
    // A plug that is half out gives all zeros, which would read as both buttons pressed, or all ones.
    const ranges = bytes.every((byte) => byte === 0) || bytes.every((byte) => byte === 0xff)
      ? undefined
      : this.#stickRanges;
    for (const axis of [0, 1] as const) {
      const [max, min, middle] = ranges?.[axis] ?? USUAL_RANGE;
      this.state.stick[axis] = ranges ? Math.trunc(2048 * (bytes[axis]! - middle) / (max - min)) || 0 : 0;
    }
    return ranges ? (bytes[5]! & 2 ? 0 : NUNCHUK_C) | (bytes[5]! & 1 ? 0 : NUNCHUK_Z) : 0;
  }

  /** Tilt can be told from gravity only while the remote is not being swung. */
  #orient(raw: Uint8Array): void {
    const { zero, one } = this.#gravity;
    const [x, y, z] = [...raw].map((value, axis) => (value - zero[axis]!) / (one[axis]! - zero[axis]!)) as Range;
    const size = Math.hypot(x, y, z);
    if (Math.abs(size ** 2 - 1) > 0.2) return;
    const degrees = (radians: number): number => Math.trunc(radians * 180 / Math.PI) || 0;
    this.state.pitch = degrees(Math.atan2(-y, Math.hypot(x, z) * (z < 0 ? -1 : 1)));
    this.state.roll = degrees(Math.atan2(x, Math.abs(z)));
  }

  #store(address: number, ...data: number[]): void {
    this.#request([OUT.write, ...bytesOf(address), data.length, ...data, ...Array(16 - data.length).fill(0)]);
  }

  #read(address: number, length: number, onData: (data: number[]) => void): void {
    this.#request([OUT.read, ...bytesOf(address), 0, length], onData);
  }

  /** The remote drops a memory request that comes before it has answered the last. */
  #request(report: number[], onData?: (data: number[]) => void): void {
    if (this.#requests.push({ report, onData }) === 1) this.#sendFirst();
  }

  #sendFirst(): void {
    if (!this.#requests[0]) return;
    this.write(Uint8Array.from(this.#requests[0].report));
    this.#timer = this.clock.after(ANSWER_WITHIN_MS, () => this.#answered());
  }

  #answered(data?: number[]): void {
    this.#timer?.cancel();
    if (data) this.#requests[0]?.onData?.(data);
    this.#requests.shift();
    this.#sendFirst();
  }
}

function bytesOf(address: number): number[] {
  return [24, 16, 8, 0].map((shift) => address >> shift & 0xff);
}
