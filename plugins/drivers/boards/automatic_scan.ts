/** Scanning that moves on by itself, for a person with one switch. */
import type { Clock, Timer } from "../../sdk/mod.ts";
import type { ScreenKeyboard } from "./keyboard.ts";
import type { Frame } from "./scanner.ts";

/** Rounds through a line's keys after which the scan leaves a line that was chosen by mistake. */
const ROUNDS_IN_LINE = 2;
/** One press can arrive twice: from the model's own switch sensor, and from the page that has the focus. */
const SAME_PRESS_MS = 150;

export interface ScanTiming {
  /** 0 leaves every step to `advance`. */
  stepMs(): number;
  /** Added to the first step of a round, where the person has had no time to prepare. */
  firstStepExtraMs(): number;
  /** Rounds without a selection after which the scan rests until the next press. 0 for never. */
  restAfter(): number;
}

export class AutomaticScan {
  #running = false;
  #timer: Timer | undefined;
  #lastPress = { from: "", at: -Infinity };

  constructor(
    private readonly keyboard: ScreenKeyboard,
    private readonly clock: Clock,
    private readonly timing: ScanTiming,
  ) {}

  /** Undefined while it rests. */
  get frame(): Frame | undefined {
    return this.#running ? this.keyboard.scanner.frame : undefined;
  }

  /** Begins at the first line. */
  run(): void {
    this.#running = true;
    this.keyboard.scanner.reset();
    this.#stay(true);
  }

  rest(): void {
    this.#running = false;
    this.#timer?.cancel();
    this.keyboard.moved();
  }

  /** Gives the first line of another board its whole time. */
  restart(): void {
    if (this.#running) this.run();
  }

  advance(): void {
    if (!this.#running) return this.run();
    const { scanner } = this.keyboard;
    scanner.move();
    const inLine = scanner.onCell && scanner.order !== "cells";
    const restAfter = this.timing.stepMs() > 0 && this.timing.restAfter() || Infinity;
    if (inLine && scanner.rounds >= ROUNDS_IN_LINE) this.run();
    else if (!inLine && scanner.rounds >= restAfter) this.rest();
    else this.#stay(false);
  }

  select(from: "model" | "page"): void {
    const last = this.#lastPress;
    if (from !== last.from && this.clock.now() - last.at < SAME_PRESS_MS) return;
    this.#lastPress = { from, at: this.clock.now() };
    if (!this.#running) return this.run();
    const { scanner } = this.keyboard;
    if (!scanner.onCell) {
      scanner.enter();
      if (scanner.stopsInLine > 1) return this.#stay(true);
    }
    this.keyboard.press(this.keyboard.framed);
    this.restart();
  }

  #stay(first: boolean): void {
    const ms = this.timing.stepMs();
    this.#timer?.cancel();
    if (ms > 0) this.#timer = this.clock.after(ms + (first ? this.timing.firstStepExtraMs() : 0), () => this.advance());
    this.keyboard.moved();
  }
}
