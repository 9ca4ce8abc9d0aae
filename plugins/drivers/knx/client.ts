/** What a KNX plugin uses. Importing this loads no library. */
import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { Line } from "../link/line.ts";
import { readEndpoint } from "../network/endpoint.ts";
import { addressText, readAddress } from "./addresses.ts";
import { type Bus, busAt, type BusListener } from "./bus.ts";
import type { Datapoint, Payload } from "./datapoints.ts";
import type { Telegram } from "./frames.ts";
import type { Tunnel } from "./tunnel.ts";

const KNX_PORT = 3671;
/** About six seconds of bus time. A signal that is this far behind would hold up everybody's commands. */
const MAX_SIGNAL_BACKLOG = 250;

export interface KnxSettings {
  /** Empty means the host setting `knxGateway`. */
  gateway: string;
  localAddress?: string;
  /** The properties that hold the addresses to listen to. */
  listenTo?: string[];
  /** Gets writes and responses. It may refuse a value. */
  onTelegram?(telegram: Telegram): unknown;
  onUp?(): unknown;
  onDown?(): unknown;
}

export class KnxClient {
  readonly line: Line<Tunnel>;
  #joined?: { bus: Bus; listener: BusListener };
  /** The addresses on which a dimmer or blind has been told to move, and not yet to stop. */
  readonly #moving = new Set<number>();
  readonly #cut = new Set<string>();

  constructor(private readonly context: Services) {
    this.line = new Line(context);
  }

  open({ gateway, localAddress, listenTo = [], onTelegram, onUp, onDown }: KnxSettings): void {
    this.#deafen();
    this.line.open(() => {
      const named = gateway.trim() || this.context.host.setting("knxGateway");
      if (!named) throw new Refusal("No KNX gateway is set. Enter its address, or set ABLEMESH_KNX_GATEWAY.");
      const bus = busAt(readEndpoint(named, KNX_PORT));
      const listener: BusListener = {
        addresses: new Set(listenTo.flatMap((text) => readAddress(text) ?? [])),
        receive: this.context.guard((telegram) => this.line.complaints.attempt(() => onTelegram?.(telegram))),
        localAddress,
      };
      bus.listeners.add(listener);
      this.#joined = { bus, listener };
      return bus.link;
    }, { onUp, onDown });
  }

  /** Refuses a value that does not fit the type. A number counts as a sample of a signal. */
  write(addressProperty: string, type: Datapoint, value: string | number, onSent?: (payload: Payload) => void): void {
    const address = required(addressProperty);
    const payload = type.encode(value);
    if (!this.#isNoLoop(address)) return;
    if (type.main === 3) this.#moving[(payload as number) & 7 ? "add" : "delete"](address);
    if (typeof value === "number") this.#skipBacklog(addressText(address));
    this.#send({ kind: "write", address, payload }, onSent);
  }

  /** The answer comes to `onTelegram`. */
  read(addressProperty: string): void {
    const address = required(addressProperty);
    if (this.#isNoLoop(address)) this.#send({ kind: "read", address, payload: 0 });
  }

  release(): void {
    for (const address of this.#moving) this.#send({ kind: "write", address, payload: 0 });
    this.#moving.clear();
    this.line.release();
  }

  close(): Promise<void> {
    this.#deafen();
    return this.line.close();
  }

  #send(telegram: Telegram, onSent?: (payload: Payload) => void): void {
    const joined = this.#joined;
    const kind = addressText(telegram.address);
    const sent = this.context.guard(() => onSent?.(telegram.payload));
    this.line.send(`The ${telegram.kind === "read" ? "read of" : "write to"} ${kind}`, async (tunnel) => {
      const again = await tunnel.send(telegram);
      if (again) return again;
      sent();
      joined?.bus.deliver(telegram, joined.listener);
    }, { kind });
  }

  #isNoLoop(address: number): boolean {
    const target = addressText(address);
    const { status } = this.context;
    if (this.#joined?.bus.loops.allows(target) ?? true) {
      if (this.#cut.delete(target) && this.line.connection) status.ok(`Sending to ${target} again.`);
      return true;
    }
    this.#cut.add(target);
    this.#withdraw(target);
    status.warning(
      `A feedback loop on ${target} was cut: each telegram made the model send another. ` +
        `Remove the channel that leads from a KNX output back to this component.`,
    );
    return false;
  }

  #skipBacklog(target: string): void {
    if ((this.#joined?.bus.link.outbox.count() ?? 0) < MAX_SIGNAL_BACKLOG || this.#withdraw(target) === 0) return;
    this.line.complaints.say(
      `Values for ${target} come faster than the bus carries them, so older ones were skipped. Send at most 20 a second.`,
    );
  }

  #withdraw(target: string): number {
    return this.#joined?.bus.link.outbox.withdraw(({ owner, kind }) => owner === this.line && kind === target) ?? 0;
  }

  #deafen(): void {
    this.#joined?.bus.listeners.delete(this.#joined.listener);
    this.#joined = undefined;
  }
}

function required(addressProperty: string): number {
  const address = readAddress(addressProperty);
  if (address === undefined) throw new Refusal("Nothing was sent, because no group address is set. Enter one.");
  return address;
}
