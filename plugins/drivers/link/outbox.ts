/** Commands on their way to a device: sent one at a time and in order, and never once they have gone stale. */
import { messageOf } from "../../../models/refusal.ts";

/** How long a command may wait for a connection. It covers a model's start and a quick reconnect, and no more. */
export const STALE_MS = 3000;
/** How long a command may wait behind others on a working connection. */
const PATIENCE_MS = 30_000;
const MAX_WAITING = 10_000;

export const NO_CONNECTION = "there is no connection. Commands are not kept for later.";
const OVERLOADED = "commands come faster than they can be sent. Make the model send less often.";

/** What `run` gives when the connection broke and the command surely had no effect. */
export const SEND_AGAIN = Symbol("send again");

export interface Command<C> {
  owner: object;
  /** Commands of one kind, such as the writes to one address, can be withdrawn together. */
  kind?: string;
  patienceMs?: number;
  /** The next command waits for what this returns. */
  run(connection: C): unknown;
  /** The reason continues a sentence after "because". */
  failed(reason: string): void;
}

export class Outbox<C> {
  #waiting: (Command<C> & { age(): number })[] = [];
  #sending?: Command<C>;
  #connection?: C;
  #expiry?: ReturnType<typeof setTimeout>;

  get connection(): C | undefined {
    return this.#connection;
  }

  /** How many commands are waiting or being sent. */
  count(matches: (command: Command<C>) => boolean = () => true): number {
    return this.#waiting.filter(matches).length + Number(this.#sending !== undefined && matches(this.#sending));
  }

  post(command: Command<C>): void {
    if (this.#waiting.length >= MAX_WAITING) return command.failed(OVERLOADED);
    // The steady clock stands still while a computer sleeps, and the calendar may be set back.
    const [steady, calendar] = [performance.now(), Date.now()];
    this.#waiting.push({ ...command, age: () => Math.max(performance.now() - steady, Date.now() - calendar) });
    if (this.#connection !== undefined) void this.#pump();
    else if (this.#expiry === undefined) this.#expire();
  }

  /** Takes out waiting commands. With a reason, each is reported as failed. */
  withdraw(matches: (command: Command<C>) => boolean, reason?: string): number {
    const { out = [], kept = [] } = Object.groupBy(this.#waiting, (command) => matches(command) ? "out" : "kept");
    this.#waiting = kept;
    if (kept.length === 0) this.#cancelExpiry();
    if (reason) { for (const command of out) command.failed(reason); }
    return out.length;
  }

  up(connection: C): void {
    this.#expire();
    this.#cancelExpiry();
    this.#connection = connection;
    void this.#pump();
  }

  down(): void {
    this.#connection = undefined;
    this.#expire();
  }

  #cancelExpiry(): void {
    clearTimeout(this.#expiry);
    this.#expiry = undefined;
  }

  #expire(): void {
    const stale = new Set<Command<C>>(this.#waiting.filter((command) => command.age() >= STALE_MS));
    if (stale.size > 0) this.withdraw((command) => stale.has(command), NO_CONNECTION);
    this.#cancelExpiry();
    const [oldest] = this.#waiting;
    if (oldest) this.#expiry = setTimeout(() => this.#expire(), Math.max(1, STALE_MS - oldest.age()));
  }

  async #pump(): Promise<void> {
    while (!this.#sending && this.#connection !== undefined && this.#waiting.length > 0) {
      const command = this.#waiting.shift()!;
      if (command.age() > (command.patienceMs ?? PATIENCE_MS)) {
        command.failed(OVERLOADED);
        continue;
      }
      this.#sending = command;
      try {
        const result = command.run(this.#connection);
        if (result instanceof Promise && await result === SEND_AGAIN) {
          this.#waiting.unshift(command);
          if (this.#connection === undefined) this.#expire();
        }
      } catch (error) {
        command.failed(messageOf(error));
      }
      this.#sending = undefined;
    }
  }
}
