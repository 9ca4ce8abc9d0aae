const WINDOW_MS = 5 * 60_000;
/** Failures within the window. Those who are signed in are never affected. */
const MOST = { fromAddress: 5, atTarget: 25, inAll: 200 };

interface Attempt {
  at: number;
  address: string;
  target: string;
}

/** Limits guessing: from one address, at one account, and in all. */
export class Attempts {
  #failed: Attempt[] = [];

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** The seconds until an attempt is allowed. */
  wait(address: string, target: string): number {
    const now = this.now();
    this.#failed = this.#failed.filter(({ at }) => at + WINDOW_MS > now);
    const deciding = [
      this.#failed.filter((attempt) => attempt.address === address).at(-MOST.fromAddress),
      this.#failed.filter((attempt) => attempt.target === target).at(-MOST.atTarget),
      this.#failed.at(-MOST.inAll),
    ];
    return Math.max(...deciding.map((attempt) => attempt ? Math.ceil((attempt.at + WINDOW_MS - now) / 1000) : 0));
  }

  /** An attempt counts as failed from its start, so that many at once gain nothing. The function takes that back. */
  begin(address: string, target: string): () => void {
    const attempt = { at: this.now(), address, target };
    this.#failed.push(attempt);
    return () => this.#failed = this.#failed.filter((other) => other !== attempt);
  }
}
