/** One component's use of a link: its status, its commands and what it says about those that fail. */
import { Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import type { AnyPlugin } from "../../sdk/plugin.ts";
import { wait } from "../wait.ts";
import { Complaints } from "./complaints.ts";
import type { Link, LinkEvents } from "./link.ts";
import { type Command, NO_CONNECTION } from "./outbox.ts";

/** How long the commands of a component that stops may take to leave. A key often sends one and switches the model. */
const LAST_WORDS_MS = 1000;

/** For the definition of a plugin that talks to the network without native code. */
export const ON_NETWORK: Pick<AnyPlugin, "needs" | "process"> = { needs: ["network"], process: "network" };

/** The same, for one that has met only our simulator of `counterpart`. */
export function onSimulated(counterpart: string): Pick<AnyPlugin, "needs" | "process" | "support" | "note"> {
  return { ...ON_NETWORK, support: "simulated", note: `Has run only against a simulator of ${counterpart}.` };
}

export interface LineEvents<C> {
  onUp?(connection: C): unknown;
  onDown?(): unknown;
}

export interface SendOptions extends Pick<Command<unknown>, "kind" | "patienceMs"> {
  /** Called, besides the line in the log, when the command was discarded or has failed. */
  onFailed?(): unknown;
}

export class Line<C> {
  readonly complaints: Complaints;
  #joined?: { link: Link<C>; member: LinkEvents<C> };
  /** Commands discarded in this outage. */
  #discarded = 0;
  #paused = false;

  constructor(private readonly context: Services) {
    this.complaints = new Complaints(context);
  }

  /** Undefined during an outage. */
  get connection(): C | undefined {
    return this.#joined?.link.outbox.connection;
  }

  /** Call it in `start`, and again when a property changes. A `Refusal` from `find` becomes the status. */
  open(find: () => Link<C>, { onUp, onDown }: LineEvents<C> = {}): void {
    const { status, guard, log } = this.context;
    const previous = this.#joined;
    this.#joined = undefined;
    let link: Link<C> | undefined;
    try {
      link = find();
      const member: LinkEvents<C> = {
        up: guard((connection, message) => {
          if (message) status.ok(message);
          if (this.#discarded > 1) log.warn(`${this.#discarded} commands were discarded during the outage.`);
          this.#discarded = 0;
          return onUp?.(connection);
        }),
        down: guard((message) => {
          if (message) status.waiting(message);
          return onDown?.();
        }),
      };
      this.#joined = { link, member };
      link.join(member);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      status.error(error.message);
    } finally {
      if (previous?.link !== link) previous?.link.outbox.withdraw(this.#isMine, "the connection was changed.");
      void previous?.link.leave(previous.member);
    }
  }

  /** Queues a command. `what` starts a sentence: "The write to 1/1/1". What `run` throws follows "because". */
  send(what: string, run: (connection: C) => unknown, { onFailed, ...options }: SendOptions = {}): void {
    const notify = this.context.guard(() => onFailed?.());
    const failed = (reason: string): void => {
      if (reason !== NO_CONNECTION) this.complaints.say(`${what} failed, because ${reason}`);
      else if (this.#discarded++ === 0) this.context.log.warn(`${what} was discarded, because ${reason}`);
      notify();
    };
    if (this.#joined) this.#joined.link.outbox.post({ owner: this, run, failed, ...options });
    else failed(NO_CONNECTION);
  }

  /** Discards the commands that wait for a connection. */
  release(): void {
    if (this.connection === undefined) this.#joined?.link.outbox.withdraw(this.#isMine, NO_CONNECTION);
  }

  /** Return this from `stop`. */
  async close(): Promise<void> {
    if (!this.#joined) return;
    const { link, member } = this.#joined;
    const { outbox } = link;
    this.#joined = undefined;
    const deadline = performance.now() + LAST_WORDS_MS;
    while (outbox.connection !== undefined && outbox.count(this.#isMine) > 0 && performance.now() < deadline) {
      await wait(5);
    }
    outbox.withdraw(this.#isMine, "the model has stopped.");
    await link.leave(member);
  }

  /** Wraps what a plugin does with a message: it is guarded, and left undone while `handlers` are paused. */
  hearing<Arguments extends unknown[]>(run: (...args: Arguments) => unknown): (...args: Arguments) => void {
    return this.context.guard((...args) => this.#paused || run(...args));
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** The lifecycle of a plugin that only uses this line. `open` runs again when a property in `affects` changes. */
  handlers(open: () => unknown, affects: readonly string[]): LineHandlers {
    return {
      start: () => {
        this.#paused = false;
        return open();
      },
      pause: () => this.#paused = true,
      resume: () => this.#paused = false,
      changed: (property) => affects.includes(property) ? open() : undefined,
      release: () => this.release(),
      stop: () => this.close(),
    };
  }

  readonly #isMine = (command: Command<C>): boolean => command.owner === this;
}

export interface LineHandlers {
  start(): unknown;
  pause(): unknown;
  resume(): unknown;
  changed(property: string): unknown;
  release(): unknown;
  stop(): unknown;
}
