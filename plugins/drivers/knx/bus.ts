/** The KNX installation behind one gateway, which every component in this process reaches through the same tunnel. */
import { Link, redialling } from "../link/link.ts";
import { LoopBreaker } from "../link/loop_breaker.ts";
import { type Endpoint, endpointText } from "../network/endpoint.ts";
import { addressText } from "./addresses.ts";
import type { Telegram } from "./frames.ts";
import type { Tunnel } from "./tunnel.ts";

export interface BusListener {
  /** The group addresses that it wants to hear. */
  addresses: ReadonlySet<number>;
  receive(telegram: Telegram): void;
  /** Set if its model says that the gateway is not behind NAT. */
  localAddress?: string;
}

const buses = new Map<string, Bus>();

export function busAt({ host, port }: Endpoint): Bus {
  const gateway = { host: host === "localhost" ? "127.0.0.1" : host, port };
  const key = endpointText(gateway);
  return buses.get(key) ?? buses.set(key, new Bus(gateway)).get(key)!;
}

export class Bus {
  readonly listeners = new Set<BusListener>();
  readonly link: Link<Tunnel>;
  readonly loops: LoopBreaker = new LoopBreaker((target) => this.link.outbox.count(({ kind }) => kind === target) > 0);

  constructor(gateway: Endpoint) {
    const peer = `the KNX gateway at ${endpointText(gateway)}`;
    let attempts = 0;
    let answersToSender = false;
    this.link = new Link(redialling(peer, async (drop, over) => {
      const { Tunnel } = await import("./tunnel.ts");
      // Naming our address is the last resort: through NAT the answer is lost, and the slot with it.
      const localAddress = attempts++ % 2 === 1 && !answersToSender
        ? [...this.listeners].find((listener) => listener.localAddress !== undefined)?.localAddress
        : undefined;
      const onTelegram = (telegram: Telegram): void => this.deliver(telegram);
      const tunnel = await Tunnel.open({ gateway, peer, localAddress, onTelegram, drop, over });
      answersToSender ||= localAddress === undefined;
      attempts--;
      return tunnel;
    }));
  }

  /** A gateway does not return a tunnel's own telegrams, so those are passed on here, to all but their sender. */
  deliver(telegram: Telegram, sender?: BusListener): void {
    const hears = (listener: BusListener): boolean => listener !== sender && listener.addresses.has(telegram.address);
    if (telegram.kind === "read" || !this.listeners.values().some(hears)) return;
    this.loops.receive(addressText(telegram.address), () => {
      for (const listener of [...this.listeners].filter(hears)) listener.receive(telegram);
    });
  }
}
