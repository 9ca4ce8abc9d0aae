/** The EnOcean Serial Protocol 3, as the USB 300 stick speaks it. */
import { Refusal } from "../../../models/refusal.ts";
import { viewOf } from "../bytes.ts";
import { Framer, SKIP } from "../framing.ts";
import { Answers, type Conversation, type Wire } from "../link/conversation.ts";
import { wait } from "../wait.ts";

const SYNC = 0x55;
const [RADIO, RESPONSE, COMMON_COMMAND] = [1, 2, 5];
const READ_BASE_ID = 8;
const HEADER_BYTES = 6;
/** No radio telegram or answer comes near this. */
const MAX_DATA_BYTES = 128;
const ANSWER_MS = 1500;
/** A telegram and its two repeats are on the air for 40 ms. */
const AIR_MS = 50;
/** Three repeats, to everyone, at full power and unencrypted. */
const BROADCAST = [3, 0xff, 0xff, 0xff, 0xff, 0xff, 0];

export interface Packet {
  type: number;
  data: number[];
}

export interface Telegram {
  /** The kind of telegram: 0xF6 for rockers, 0xD5 for contacts, 0xA5 for four bytes. */
  rorg: number;
  payload: number[];
  status: number;
}

export function packetBytes({ type, data }: Packet, optional: number[] = []): Uint8Array {
  const header = [data.length >> 8, data.length & 0xff, optional.length, type];
  const body = [...data, ...optional];
  return Uint8Array.of(SYNC, ...header, crc8(header), ...body, crc8(body));
}

export function packetReader(): Framer<Packet> {
  return new Framer((bytes) => {
    if (bytes[0] !== SYNC) return SKIP;
    if (bytes.length < HEADER_BYTES) return "incomplete";
    const size = viewOf(bytes).getUint16(1);
    const end = HEADER_BYTES + size + bytes[3]!;
    if (crc8(bytes.subarray(1, 5)) !== bytes[5] || end > HEADER_BYTES + MAX_DATA_BYTES) return SKIP;
    if (bytes.length <= end) return "incomplete";
    if (crc8(bytes.subarray(HEADER_BYTES, end)) !== bytes[end]) return SKIP;
    return {
      length: end + 1,
      packet: { type: bytes[4]!, data: [...bytes.subarray(HEADER_BYTES, HEADER_BYTES + size)] },
    };
  });
}

export class Stick implements Conversation {
  readonly #packets = packetReader();
  readonly #answers: Answers<number[]>;
  #baseId = 0;

  /** `sender` is eight hex digits in capitals, as printed on a device. */
  constructor(private readonly wire: Wire, private readonly onTelegram: (sender: string, telegram: Telegram) => void) {
    this.#answers = new Answers(wire);
  }

  async greet(): Promise<void> {
    const [result, ...id] = await this.#answers.ask(
      packetBytes({ type: COMMON_COMMAND, data: [READ_BASE_ID] }),
      ANSWER_MS,
    );
    if (result !== 0 || id.length < 4) {
      throw new Refusal("The EnOcean stick does not tell its base ID. Plug it in anew.");
    }
    this.#baseId = viewOf(Uint8Array.from(id)).getUint32(0);
  }

  receive(bytes: Uint8Array): void {
    for (const { type, data } of this.#packets.push(bytes)) {
      if (type === RESPONSE) this.#answers.give(data);
      if (type !== RADIO || data.length < 7) continue;
      const sender = Uint8Array.from(data.slice(-5, -1)).toHex().toUpperCase();
      this.onTelegram(sender, { rorg: data[0]!, payload: data.slice(1, -5), status: data.at(-1)! });
    }
  }

  /** A stick has 128 identities, counted from its base ID. */
  async send(identity: number, { rorg, payload, status }: Telegram): Promise<void> {
    const sender = new Uint8Array(4);
    viewOf(sender).setUint32(0, this.#baseId + identity);
    const packet = packetBytes({ type: RADIO, data: [rorg, ...payload, ...sender, status] }, BROADCAST);
    const [result] = await this.#answers.ask(packet, ANSWER_MS);
    if (result !== 0) throw new Refusal(`the stick refused it with error ${result}.`);
    await wait(AIR_MS, this.wire.over);
  }
}

/** The polynomial is x⁸ + x² + x + 1. */
function crc8(bytes: Iterable<number>): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1 ^ (crc & 0x80 ? 7 : 0)) & 0xff;
  }
  return crc;
}
