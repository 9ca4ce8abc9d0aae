/** Cuts a byte stream into packets, however it was split on its way. */

/** What is at the start of some bytes: too few to tell, or `length` bytes that are a packet or else garbage. */
export type Found<Packet> = "incomplete" | { length: number; packet?: Packet };

/** The first byte starts no packet. */
export const SKIP = { length: 1 };

export class Framer<Packet> {
  /** The start of a packet that is still on its way. */
  pending = new Uint8Array();

  /** `find` gets at least one byte. It must answer "incomplete" only up to a bounded length. */
  constructor(private readonly find: (bytes: Uint8Array) => Found<Packet>) {}

  push(bytes: Uint8Array): Packet[] {
    let rest = new Uint8Array(this.pending.length + bytes.length);
    rest.set(this.pending);
    rest.set(bytes, this.pending.length);
    const packets: Packet[] = [];
    while (rest.length > 0) {
      const found = this.find(rest);
      if (found === "incomplete") break;
      if (found.packet !== undefined) packets.push(found.packet);
      rest = rest.subarray(found.length);
    }
    this.pending = rest.slice();
    return packets;
  }
}

/** Cuts at each byte in `ends`. A line that is too long is dropped whole: its tail could be taken for a command. */
export class LineFramer {
  pending: number[] = [];
  #tooLong = false;

  constructor(
    private readonly ends: number[] = [0x0d, 0x0a],
    private readonly maxLength = 256,
    private readonly keepsEmpty = false,
  ) {}

  /** The lines without their ends, read as UTF-8. */
  push(bytes: Uint8Array): string[] {
    const lines: string[] = [];
    for (const byte of bytes) {
      if (this.ends.includes(byte)) {
        const wanted = (this.keepsEmpty || this.pending.length > 0) && !this.#tooLong;
        if (wanted) lines.push(decoder.decode(Uint8Array.from(this.pending)));
        [this.pending, this.#tooLong] = [[], false];
      } else if (this.pending.length < this.maxLength) this.pending.push(byte);
      else this.#tooLong = true;
    }
    return lines;
  }
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
