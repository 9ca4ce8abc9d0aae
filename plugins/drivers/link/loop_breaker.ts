/**
 * Finds feedback loops that run through a bus: a message makes the model write, and the write brings another message.
 *
 * Timing alone cannot tell such a loop from a slider whose lamp reports each step. So a suspect is put to a test: the
 * messages that came just before its writes are held back for a moment. A slider goes on writing, and a sensor goes
 * on sending. Only a loop falls silent, and starts again as soon as the messages are let through.
 */

/** A write this soon after a message may be a reaction to it. */
const REACTION_MS = 250;
/** Writes further apart than this are no flood. */
const RUN_GAP_MS = 500;
const SILENCE_MS = 600;
const SUSPECT_AFTER = 8;
/** A source that has passed the test is left alone for this long, unless it pauses. */
const TRUST_MS = 30_000;
/** A person may stop just as the test begins, but will not start again just as it ends. */
const STRIKES = 2;
const MAX_HELD_SOURCES = 4;
const STEP_MS = 50;

interface Run {
  last: number;
  writes: number;
  /** The source of the message before each of its latest writes. */
  causes: string[];
  strikes: number;
  trustedUntil: number;
}

export interface LoopTimer {
  now(): number;
  after(ms: number, run: () => void): void;
}

const REAL_TIME: LoopTimer = {
  now: () => performance.now(),
  after: (ms, run) => Deno.unrefTimer(Number(setTimeout(run, ms))),
};

export class LoopBreaker {
  #lastHeard = { source: "", at: -Infinity };
  readonly #runs = new Map<string, Run>();
  #test?: { run: Run; began: number; sources: Set<string>; held: (() => void)[] };

  /** `isSending` says whether earlier writes to a target are still on their way. */
  constructor(private readonly isSending: (target: string) => boolean, private readonly timer = REAL_TIME) {}

  /** Delivers a message from an address or topic: at once, or in order when a test has ended. */
  receive(source: string, deliver: () => void): void {
    if (this.#test?.sources.has(source)) return void this.#test.held.push(() => this.receive(source, deliver));
    this.#lastHeard = { source, at: this.timer.now() };
    deliver();
  }

  /** False if the write belongs to a loop. The target is free again once its writes have paused. */
  allows(target: string): boolean {
    const now = this.timer.now();
    const run = this.#runOf(target, now);
    run.last = now;
    run.writes++;
    if (run === this.#test?.run) {
      const { source, at } = this.#lastHeard;
      // The loop may also run through a source that is not held back yet.
      if (at > this.#test.began && now - at <= REACTION_MS && this.#test.sources.size < MAX_HELD_SOURCES) {
        this.#test.sources.add(source);
        this.#test.began = now;
      }
      return true;
    }
    if (run.strikes >= STRIKES) return false;
    if (now - this.#lastHeard.at > REACTION_MS || now < run.trustedUntil) return true;
    run.causes = [...run.causes, this.#lastHeard.source].slice(-SUSPECT_AFTER);
    if (run.causes.length === SUSPECT_AFTER && !this.#test) this.#putToTest(target, run);
    return true;
  }

  #runOf(target: string, now: number): Run {
    const isOver = (run: Run): boolean => now - run.last > RUN_GAP_MS && run !== this.#test?.run;
    const known = this.#runs.get(target);
    if (known && !isOver(known)) return known;
    for (const [other, run] of this.#runs) if (isOver(run)) this.#runs.delete(other);
    const run = { last: now, writes: 0, causes: [], strikes: 0, trustedUntil: 0 };
    this.#runs.set(target, run);
    return run;
  }

  #putToTest(target: string, run: Run): void {
    // On a busy bus, some other message comes just before a write now and then.
    const sources = new Set(run.causes.filter((source) => run.causes.filter((other) => other === source).length > 2));
    const test = this.#test = { run, began: this.timer.now(), sources, held: [] as (() => void)[] };
    const { held } = test;
    let [lastSent, writes, messages] = [test.began, run.writes, 0];
    const step = (): void => {
      const now = this.timer.now();
      // What was under way when the test began proves nothing: reactions to earlier messages, answers to earlier writes.
      if (now - test.began <= REACTION_MS) writes = run.writes;
      lastSent = this.isSending(target) ? now : Math.max(lastSent, test.began);
      if (now - lastSent <= RUN_GAP_MS) messages = held.length;
      const goesOn = run.writes > writes || held.length > messages;
      if (!goesOn && now - lastSent < RUN_GAP_MS + SILENCE_MS) return this.timer.after(STEP_MS, step);
      this.#test = undefined;
      if (goesOn) Object.assign(run, { strikes: 0, trustedUntil: now + TRUST_MS, causes: [] });
      else if (held.length > 0) Object.assign(run, { strikes: run.strikes + 1, last: now });
      for (const deliver of held) deliver();
    };
    this.timer.after(STEP_MS, step);
  }
}
