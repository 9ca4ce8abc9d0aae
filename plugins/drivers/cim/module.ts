/** One module on one serial port: identified, watched for silence, and for a radio hub, its paired modules too. */
import { viewOf } from "../bytes.ts";
import { type OpenPort, openPort } from "../serial/port.ts";
import { cimFramer, type CimPacket, COMMAND, encodeRequest, UNIQUE_NUMBER } from "./packet.ts";

export interface Identity {
  type: number;
  /** Tells modules of one type apart. Home-built ones all have the number of their firmware. */
  unique: number;
}

const RADIO_HUB = 0x0a01;
const PAIRED_LIST = 0x92;
/** The feature of every packet from a wireless module. */
export const RADIO_DATA = 0x95;

const ASK_EVERY_MS = 500;
/** An Arduino restarts when its port opens, and is deaf for two seconds. */
const MAX_UNANSWERED = 8;

export class CimModule {
  /** The module itself, then those paired with it. */
  readonly identities: Identity[] = [];
  /** For what its users must agree on, such as the byte that holds all outputs. */
  readonly shared = new Map<string, number>();
  onPacket: (from: Identity, packet: CimPacket) => void = () => {};
  /** It was unplugged or fell silent. */
  onGone: () => void = () => {};
  #port?: OpenPort;
  #watchdog?: ReturnType<typeof setInterval>;
  #serial = 0;
  #silentTurns = 0;
  readonly #identified = Promise.withResolvers<boolean>();

  private constructor(readonly path: string) {}

  /** Asks what is on the port. Undefined, with the port closed again, if no module answers. */
  static async probe(path: string, signal: AbortSignal): Promise<CimModule | undefined> {
    const module = new CimModule(path);
    const framer = cimFramer();
    const giveUp = module.onGone = (): void => module.#identified.resolve(false);
    module.#port = await openPort(path, { baudRate: 115200 }, {
      onData: (bytes) => framer.push(bytes).forEach((packet) => module.#receive(packet)),
      onBroken: () => module.onGone(),
    });
    module.#watchdog = setInterval(() => module.#watch(), ASK_EVERY_MS);
    module.request(COMMAND.read, UNIQUE_NUMBER);
    signal.addEventListener("abort", giveUp);
    const found = !signal.aborted && await module.#identified.promise;
    signal.removeEventListener("abort", giveUp);
    if (found) return module;
    await module.close();
  }

  request(command: number, feature = 0, data: ArrayLike<number> = []): boolean {
    return this.#port?.write(encodeRequest(this.#serial++, command, feature, data)) ?? false;
  }

  async close(): Promise<void> {
    clearInterval(this.#watchdog);
    await this.#port?.close();
  }

  /** A Bluetooth port, or one whose firmware hangs, stays open with nothing behind it. */
  #watch(): void {
    if (++this.#silentTurns > MAX_UNANSWERED) return this.onGone();
    const [self] = this.identities;
    if (!self) this.request(COMMAND.read, UNIQUE_NUMBER);
    else if (this.#silentTurns > 2) this.request(COMMAND.read, self.type === RADIO_HUB ? PAIRED_LIST : UNIQUE_NUMBER);
  }

  #receive(packet: CimPacket): void {
    const { type, feature, data } = packet;
    const [self] = this.identities;
    if (!self) {
      if (feature !== UNIQUE_NUMBER || data.length !== 4) return;
      this.identities.push({ type, unique: viewOf(data).getUint32(0, true) });
      if (type === RADIO_HUB) this.request(COMMAND.read, PAIRED_LIST);
      else this.#identified.resolve(true);
    } else if (type !== self.type) return;
    else if (type !== RADIO_HUB) this.onPacket(self, packet);
    else if (feature === PAIRED_LIST) {
      for (let at = 2; at + 6 <= data.length; at += 6) this.#paired(data.subarray(at));
      this.#identified.resolve(true);
    } else if (feature === RADIO_DATA && data.length > 8) {
      this.onPacket(this.#paired(data), { ...packet, data: data.subarray(8) });
    }
    this.#silentTurns = 0;
  }

  /** The hub names a wireless module by its number (4) and its type (2). */
  #paired(bytes: Uint8Array): Identity {
    const named = { unique: viewOf(bytes).getUint32(0, true), type: viewOf(bytes).getUint16(4, true) };
    const known = this.identities.find((identity) => isSame(identity, named));
    if (!known && this.identities.length < 256) this.identities.push(named);
    return known ?? named;
  }
}

export function isSame(a: Identity, b: Identity): boolean {
  return a.type === b.type && a.unique === b.unique;
}
