/** Linux and macOS. The serialport package opens and sets up the port, but cannot read or write under Deno: libc does. */
import { SerialPort } from "serialport";
import type { LineSettings, Transport } from "./port.ts";

const libc = Deno.dlopen(Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6", {
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32", nonblocking: true },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  pipe: { parameters: ["buffer"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  tcflush: { parameters: ["i32", "i32"], result: "i32" },
}).symbols;

const [POLLIN, POLLOUT] = [0x01, 0x04];
const POLL_FAULTS = 0x08 | 0x10 | 0x20;
const TCOFLUSH = Deno.build.os === "darwin" ? 2 : 1;
/** A port that is ready and yet moves nothing, this often in a row, has gone. FFI gives no reliable errno. */
const MAX_EMPTY_TRIES = 3;

/** Opens and locks the port. */
export async function openTransport(path: string, line: LineSettings): Promise<Transport> {
  const { binding } = SerialPort as unknown as {
    binding: { open(options: object): Promise<{ fd: number; close(): Promise<void> }> };
  };
  const port = await binding.open({ path, ...line });
  const { fd } = port;
  // A byte in this pipe ends the threads that wait in poll.
  const wake = new Int32Array(2);
  if (libc.pipe(wake) !== 0) {
    await port.close();
    throw new Error("too many open files");
  }
  const polls = new Set<Promise<unknown>>();
  const buffer = new Uint8Array(4096);
  let closed = false;
  let stalled = false;

  /** Waits until the port is ready, and says whether it reported a fault. */
  async function ready(events: number): Promise<boolean> {
    // struct pollfd is an int and two shorts: events, then revents.
    const entries = Int32Array.of(fd, events, wake[0]!, POLLIN);
    while (!closed && entries[1]! >>> 16 === 0) {
      const poll = libc.poll(entries, 2n, -1);
      polls.add(poll);
      await poll;
      polls.delete(poll);
    }
    return (entries[1]! >>> 16 & POLL_FAULTS) !== 0;
  }

  return {
    async read(): Promise<Uint8Array> {
      for (let tries = 0; tries < MAX_EMPTY_TRIES; tries++) {
        const fault = await ready(POLLIN);
        if (closed) break;
        const count = Number(libc.read(fd, buffer, BigInt(buffer.length)));
        if (count > 0) return buffer.slice(0, count);
        if (fault) break;
      }
      throw new Error("The port has gone.");
    },
    async write(bytes): Promise<void> {
      for (let rest = bytes, tries = 0; rest.length > 0;) {
        if (closed) throw new Error("The port is closed.");
        const count = Number(libc.write(fd, rest as Uint8Array<ArrayBuffer>, BigInt(rest.length)));
        if (count > 0) {
          [rest, tries] = [rest.subarray(count), 0];
          continue;
        }
        stalled = true;
        if (++tries > MAX_EMPTY_TRIES || await ready(POLLOUT)) throw new Error("The port has gone.");
        stalled = false;
      }
    },
    async close(): Promise<void> {
      closed = true;
      // Closing waits half a minute for a device that takes no more bytes.
      if (stalled) libc.tcflush(fd, TCOFLUSH);
      libc.write(wake[1]!, Uint8Array.of(0), 1n);
      await Promise.all(polls);
      for (const end of wake) libc.close(end);
      await port.close();
    },
  };
}
