/** A device's protocol, apart from the socket or serial port that carries it. Each connection has a new one. */
import { Refusal } from "../../../models/refusal.ts";

export interface Wire {
  write(data: Uint8Array | string): void;
  /** Gives the connection up, with whatever is unsent. The reason becomes the status. */
  drop(reason?: string): void;
  /** Aborts when the connection has ended. */
  over: AbortSignal;
}

export interface Conversation {
  /** Must not throw: wrap plugin code in `guard`. */
  receive(bytes: Uint8Array): void;
  /** The connection counts as up once this resolves. What it throws becomes the status. */
  greet?(): Promise<void>;
}

export type Converse<C extends Conversation> = (wire: Wire) => C;

/** The answers of a device that takes one command at a time. */
export class Answers<T> {
  #settle?: (answer?: T) => void;
  #turn: Promise<T | undefined> = Promise.resolve(undefined);

  constructor(private readonly wire: Wire) {
    wire.over.addEventListener("abort", () => this.#settle?.());
  }

  /** An answer that nothing waits for is passed over. */
  give(answer: T): void {
    this.#settle?.(answer);
  }

  /** Writes once the earlier commands are answered. Undefined if no answer comes in time. */
  attempt(command: Uint8Array | string, ms: number): Promise<T | undefined> {
    return this.#inTurn(command, ms, () => {});
  }

  /** Silence ends the connection, so that the command cannot arrive late, nor its answer be taken for another's. */
  async ask(command: Uint8Array | string, ms: number): Promise<T> {
    const answer = await this.#inTurn(command, ms, () => this.wire.drop());
    if (answer === undefined) throw new Refusal("no answer came. It is not sent again.");
    return answer;
  }

  #inTurn(command: Uint8Array | string, ms: number, onSilence: () => void): Promise<T | undefined> {
    return this.#turn = this.#turn.then(() =>
      new Promise<T | undefined>((resolve) => {
        if (this.wire.over.aborted) return resolve(undefined);
        const timer = setTimeout(() => {
          this.#settle?.();
          onSilence();
        }, ms);
        this.#settle = (answer) => {
          clearTimeout(timer);
          this.#settle = undefined;
          resolve(answer);
        };
        this.wire.write(command);
      })
    );
  }
}

/** Runs again and again on real time, also while the model is paused, until the connection ends. */
export function heartbeat({ over }: Wire, ms: number, beat: () => void): void {
  if (over.aborted) return;
  const timer = setInterval(beat, ms);
  over.addEventListener("abort", () => clearInterval(timer));
}
