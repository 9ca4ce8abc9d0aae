/** Windows, where the serialport package reads and writes on threads of its own. */
import { Buffer } from "node:buffer";
import { SerialPort } from "serialport";
import type { LineSettings, Transport } from "./port.ts";

interface NativePort {
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  close(): Promise<void>;
}

/** Opens and locks the port. */
export async function openTransport(path: string, line: LineSettings): Promise<Transport> {
  const { binding } = SerialPort as unknown as { binding: { open(options: object): Promise<NativePort> } };
  const port = await binding.open({ path, ...line });
  const buffer = Buffer.alloc(4096);
  return {
    read: async () => Uint8Array.from(buffer.subarray(0, (await port.read(buffer, 0, buffer.length)).bytesRead)),
    write: (bytes) => port.write(Buffer.from(bytes)),
    close: () => port.close(),
  };
}
