/** Model time and its timers, for the real clock and the virtual one alike. */
import { clamp } from "../../models/numbers.ts";
import type { Timer } from "./context.ts";

interface Entry {
  due: number;
  order: number;
  run: () => void;
  /** Its place in the heap, or -1 once it has run or been cancelled. */
  index: number;
}

/** Timers in order of when they are due, and then of when they were set. */
export abstract class Timeline {
  readonly #heap: Entry[] = [];
  #order = 0;
  #firing: number | undefined;
  #latest = 0;

  /** Milliseconds since 1970. */
  abstract date(): number;
  /** Model time, outside a timer's callback. */
  protected abstract read(): number;
  /** Called when the next due time may have changed. */
  protected abstract rearm(): void;
  abstract pause(): void;
  abstract resume(): void;

  now(): number {
    return this.#latest = Math.max(this.#latest, this.#firing ?? this.read());
  }

  /** How long after its due time the running timer was called. 0 outside a timer. */
  get lateness(): number {
    return this.#firing === undefined ? 0 : this.read() - this.#firing;
  }

  get pending(): number {
    return this.#heap.length;
  }

  get nextDue(): number | undefined {
    return this.#heap[0]?.due;
  }

  after(ms: number, run: () => void): Timer {
    const due = (this.#firing ?? this.read()) + (ms > 0 ? ms : 0);
    const entry = { due, order: this.#order++, run, index: this.#heap.length };
    this.#heap.push(entry);
    this.#sift(entry);
    if (entry.index === 0 && this.#firing === undefined) this.rearm();
    return {
      cancel: () => {
        if (entry.index < 0) return;
        this.#remove(entry);
        if (this.#heap.length === 0) this.rearm();
      },
    };
  }

  /** Runs the earliest timer, as if it were the given time. */
  protected fireNext(asOf: number): void {
    const entry = this.#heap[0]!;
    this.#remove(entry);
    this.#firing = asOf;
    try {
      entry.run();
    } finally {
      this.#firing = undefined;
    }
  }

  #remove(entry: Entry): void {
    const last = this.#heap.pop()!;
    if (last !== entry) {
      last.index = entry.index;
      this.#sift(last);
    }
    entry.index = -1;
  }

  #sift(entry: Entry): void {
    const heap = this.#heap;
    const before = (a: Entry, b: Entry): boolean => a.due < b.due || (a.due === b.due && a.order < b.order);
    const swapWith = (other: Entry): void => {
      [other.index, entry.index] = [entry.index, other.index];
      heap[other.index] = other;
    };
    while (entry.index > 0 && before(entry, heap[(entry.index - 1) >> 1]!)) swapWith(heap[(entry.index - 1) >> 1]!);
    for (;;) {
      const [left, right] = [heap[2 * entry.index + 1], heap[2 * entry.index + 2]];
      const child = left && right && before(right, left) ? right : left;
      if (!child || !before(child, entry)) break;
      swapWith(child);
    }
    heap[entry.index] = entry;
  }
}

/** Time that moves only when it is told to. */
export class VirtualTimeline extends Timeline {
  #time = 0;
  #paused = false;

  /** The date is fixed, so that a run can be repeated. */
  constructor(private readonly epoch: number = Date.UTC(2026, 0, 1)) {
    super();
  }

  date(): number {
    return this.epoch + this.#time;
  }

  protected read(): number {
    return this.#time;
  }

  protected rearm(): void {}

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
  }

  /** Runs the next timer if it is due by `time` and returns true, or else moves to `time`. */
  step(time: number): boolean {
    if (this.#paused) return false;
    const due = this.nextDue;
    const fires = due !== undefined && due <= time;
    this.#time = Math.max(this.#time, fires ? due : time);
    if (fires) this.fireNext(due);
    return fires;
  }
}

/** Older input than this does not reach a plugin that acts, and timers this far behind do not catch up. */
export const STALE_MS = 1000;

/** Follows the machine's monotonic clock with one system timer, and none while nothing is due. */
export class RealTimeline extends Timeline {
  #origin = performance.now();
  #pausedAt: number | undefined;
  #timeout: ReturnType<typeof setTimeout> | undefined;
  #skipped = 0;

  date(): number {
    return Date.now();
  }

  protected read(): number {
    return (this.#pausedAt ?? performance.now()) - this.#origin;
  }

  override get lateness(): number {
    return super.lateness + this.#skipped;
  }

  pause(): void {
    this.#pausedAt ??= performance.now();
    this.rearm();
  }

  resume(): void {
    if (this.#pausedAt !== undefined) this.#origin += performance.now() - this.#pausedAt;
    this.#pausedAt = undefined;
    this.rearm();
  }

  protected rearm(): void {
    clearTimeout(this.#timeout);
    const due = this.nextDue;
    if (due === undefined || this.#pausedAt !== undefined) return;
    this.#timeout = setTimeout(() => this.#fireDue(), clamp(Math.ceil(due - this.read()), 0, 2 ** 30));
  }

  #fireDue(): void {
    const now = this.read();
    // Timers that keep setting one another must leave the process time for messages.
    for (let count = 0; count < 10_000 && this.#pausedAt === undefined; count++) {
      const due = this.nextDue;
      if (due === undefined || due > now) break;
      // After a freeze or a suspended laptop, a timer fires once and goes on from the present.
      this.#skipped = now - due > STALE_MS ? now - due : 0;
      this.fireNext(due + this.#skipped);
    }
    this.#skipped = 0;
    this.rearm();
  }
}
