/** A connection that stays up for as long as any component uses it. Each component reaches it through a `Line`. */
import { type Closable, keepConnected, type ReconnectOptions } from "../reconnect.ts";
import { Outbox } from "./outbox.ts";

/** A status is left out by drivers that show their own. */
export interface LinkEvents<C> {
  up(connection: C, status?: string): void;
  down(status?: string): void;
}

/** Starts keeping a connection, and reports each change until it is closed. */
export type Keeper<C> = (events: LinkEvents<C>) => { close(): Promise<void> };

/** The keeper for a server that is dialled again after each loss. `peer` is like "the KNX gateway at 10.0.0.2". */
export function redialling<C extends Closable>(peer: string, connect: ReconnectOptions<C>["connect"]): Keeper<C> {
  return keeping(`Connected to ${peer}.`, connect);
}

/** The keeper for anything that is opened again after each loss, with the status to show while it is open. */
export function keeping<C extends Closable>(status: string, connect: ReconnectOptions<C>["connect"]): Keeper<C> {
  return ({ up, down }) =>
    keepConnected({ connect, longestWaitMs: 1000, onUp: (connection) => up(connection, status), onDown: down });
}

/** One sentence for a refused, broken or silent connection, so that an outage is one change of status. */
export function unreachable(peer: string): string {
  return `No connection to ${peer}. Check that it is running, and its address.`;
}

export class Link<C> {
  readonly outbox = new Outbox<C>();
  readonly #members = new Set<LinkEvents<C>>();
  #kept?: { close(): Promise<void> };
  #closing?: Promise<void>;
  #status?: string;

  constructor(private readonly keep: Keeper<C>) {}

  join(member: LinkEvents<C>): void {
    this.#members.add(member);
    const { connection } = this.outbox;
    if (connection !== undefined) member.up(connection, this.#status);
    else if (this.#kept && this.#status) member.down(this.#status);
    else this.#open();
  }

  /** Resolves once the connection has closed, if this was its last member. */
  async leave(member: LinkEvents<C>): Promise<void> {
    this.#members.delete(member);
    const kept = this.#kept;
    if (this.#members.size > 0 || !kept) return;
    this.#kept = this.#status = undefined;
    this.outbox.down();
    // A gateway may have one tunnel and a port has one listener, so the next opening waits for this closing.
    await (this.#closing = kept.close());
    this.#closing = undefined;
    this.#open();
  }

  #open(): void {
    if (this.#kept || this.#closing || this.#members.size === 0) return;
    this.#kept = this.keep({
      up: (connection, status) => {
        if (this.#closing) return;
        this.#status = status;
        this.outbox.up(connection);
        for (const member of [...this.#members]) member.up(connection, status);
      },
      down: (status) => {
        if (this.#closing) return;
        this.#status = status;
        for (const member of [...this.#members]) member.down(status);
        this.outbox.down();
      },
    });
  }
}
