/** One open serial port, the same on Linux, macOS and Windows. Native code loads when the first one opens. */
import { endsWithin } from "../wait.ts";

export interface LineSettings {
  baudRate: number;
  /** Default: 8 data bits, no parity, 1 stop bit. */
  dataBits?: 5 | 6 | 7 | 8;
  parity?: "none" | "even" | "odd";
  stopBits?: 1 | 2;
}

export interface PortEvents {
  /** Never called before `openPort` has resolved, nor after `close`. The bytes are the receiver's to keep. */
  onData(bytes: Uint8Array): void;
  /** The device has gone. The port must still be closed. */
  onBroken(): void;
}

export interface OpenPort {
  /** Sends the bytes in order. False, with none of them sent, if the port is broken or hopelessly behind. */
  write(bytes: Uint8Array): boolean;
  /** Gives what was written a moment to leave first, because the last bytes are often those that switch things off. */
  close(): Promise<void>;
}

/** The platform's way to move bytes. */
export interface Transport {
  /** Waits for bytes. Rejects once the device has gone, or after `close`. */
  read(): Promise<Uint8Array>;
  /** Starts before it returns. One call at a time. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

const MAX_BACKLOG_BYTES = 1024 * 1024;
const LAST_WORDS_MS = 500;

/** Ports that are still closing: a model that restarts would otherwise find its own port locked. */
const closing = new Map<string, Promise<void>>();

/** Opens a port for this process alone. Throws the system's own error. */
export async function openPort(path: string, line: LineSettings, events: PortEvents): Promise<OpenPort> {
  await closing.get(path);
  const { openTransport } = Deno.build.os === "windows" ? await import("./windows.ts") : await import("./unix.ts");
  const { baudRate, dataBits = 8, parity = "none", stopBits = 1 } = line;
  const transport = await openTransport(path, { baudRate, dataBits, parity, stopBits });
  let open = true;
  let backlog = 0;
  let written = Promise.resolve();
  let closed: Promise<void> | undefined;

  const fail = (): void => {
    if (!open) return;
    open = false;
    events.onBroken();
  };
  const receive = async (): Promise<void> => {
    while (open) {
      const bytes = await transport.read().catch(fail);
      if (open && bytes) events.onData(bytes);
    }
  };
  const finish = async (): Promise<void> => {
    await endsWithin(written, LAST_WORDS_MS);
    await transport.close().catch(() => {});
    closing.delete(path);
  };
  void receive();

  return {
    write(bytes): boolean {
      if (!open || backlog + bytes.length > MAX_BACKLOG_BYTES) return false;
      const copy = Uint8Array.from(bytes);
      const sending = backlog === 0 ? transport.write(copy) : written.then(() => transport.write(copy));
      backlog += copy.length;
      written = sending.catch(fail).finally(() => backlog -= copy.length);
      return true;
    },
    close(): Promise<void> {
      open = false;
      if (!closed) closing.set(path, closed = finish());
      return closed;
    },
  };
}
