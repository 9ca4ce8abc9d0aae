/** Linux's input devices, as linux/input.h lays them down for 64-bit machines. */

export const [EV_SYN, EV_KEY, EV_REL, EV_ABS] = [0, 1, 2, 3];
export const [AXIS_X, AXIS_Y, REL_WHEEL] = [0, 1, 8];
export const BUTTON_CODES = { leftButton: 0x110, rightButton: 0x111, middleButton: 0x112 } as const;
/** Codes below this are keys. Buttons follow. */
export const KEY_COUNT = 0x100;

export type InputEvent = readonly [type: number, code: number, value: number];

/** An open file below /dev. */
export interface DeviceFile {
  /** False if the kernel refuses. */
  ioctl(request: number, argument: number | Uint8Array<ArrayBuffer>): boolean;
  write(events: readonly InputEvent[]): boolean;
  /** Waits for the next events. Undefined once the device has gone or is closed. */
  read(): Promise<InputEvent[] | undefined>;
  close(): void;
}

export interface Kernel {
  /** Undefined if it is missing or forbidden. */
  open(path: string, mode: "read" | "write"): DeviceFile | undefined;
  /** The paths of all event devices. */
  eventDevices(): string[];
}

/** The numbers of the requests that read a device's name, its keys that are down, and what it can report. */
export const [NAME, KEYS_DOWN, CAN_REPORT] = [0x06, 0x18, 0x20];

/** Makes one of an event device's reading requests. The answer is all zeros if it is refused. */
export function askDevice(file: DeviceFile, number: number, bytes = 96): Uint8Array<ArrayBuffer> {
  const answer = new Uint8Array(bytes);
  file.ioctl(0x80004500 + (bytes << 16) + number, answer);
  return answer;
}

/** The numbers of the bits that are set. */
export function bitsOf(bytes: Uint8Array): Set<number> {
  return new Set(Array(8 * bytes.length).keys().filter((bit) => bytes[bit >> 3]! >> bit % 8 & 1));
}

const EVENT_WORDS = 6;
const [O_WRONLY, O_NONBLOCK, O_CLOEXEC, POLLIN] = [1, 0x800, 0x80000, 1];
/** How long a thread may go on waiting for a device that was closed. */
const POLL_MS = 250;

let loaded: Kernel | undefined;

export function linuxKernel(): Kernel {
  if (loaded) return loaded;
  const libc = Deno.dlopen("libc.so.6", {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
    read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
    write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
    poll: { parameters: ["buffer", "usize", "i32"], result: "i32", nonblocking: true },
    ioctlNumber: { name: "ioctl", parameters: ["i32", "u64", "u64"], result: "i32" },
    ioctlBuffer: { name: "ioctl", parameters: ["i32", "u64", "buffer"], result: "i32" },
  }).symbols;

  function fileOf(fd: number): DeviceFile {
    const words = new Int32Array(64 * EVENT_WORDS);
    return {
      ioctl: (request, argument) =>
        (typeof argument === "number"
          ? libc.ioctlNumber(fd, BigInt(request), BigInt(argument))
          : libc.ioctlBuffer(fd, BigInt(request), argument)) >= 0,
      write(events): boolean {
        // The kernel fills in the time, which takes the first four words.
        const data = Int32Array.from(events.flatMap(([type, code, value]) => [0, 0, 0, 0, type | code << 16, value]));
        return Number(libc.write(fd, data, BigInt(data.byteLength))) === data.byteLength;
      },
      async read(): Promise<InputEvent[] | undefined> {
        const entry = Int32Array.of(fd, POLLIN);
        while (fd >= 0 && await libc.poll(entry, 1n, POLL_MS) <= 0);
        const bytes = Number(libc.read(fd, words, BigInt(words.byteLength)));
        if (bytes <= 0) return undefined;
        return Array.from({ length: bytes / 4 / EVENT_WORDS }, (_, n) => {
          const [head = 0, value = 0] = words.subarray(n * EVENT_WORDS + 4);
          return [head & 0xffff, head >>> 16, value];
        });
      },
      close(): void {
        libc.close(fd);
        fd = -1;
      },
    };
  }

  return loaded = {
    open(path, mode): DeviceFile | undefined {
      const fd = libc.open(
        new TextEncoder().encode(`${path}\0`),
        (mode === "write" ? O_WRONLY : 0) | O_NONBLOCK | O_CLOEXEC,
      );
      return fd < 0 ? undefined : fileOf(fd);
    },
    eventDevices(): string[] {
      try {
        return [...Deno.readDirSync("/dev/input")].filter(({ name }) => name.startsWith("event"))
          .map(({ name }) => `/dev/input/${name}`);
      } catch {
        return [];
      }
    },
  };
}
