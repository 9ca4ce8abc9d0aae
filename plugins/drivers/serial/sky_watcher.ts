/**
 * The motor controller of a Sky-Watcher mount. A command is a colon, a letter, the axis and hex digits; its answer starts
 * with = or !. Both share one wire, so commands go one at a time and each comes back as an echo.
 */

export type Axis = 1 | 2;

const ANSWER_WITHIN_MS = 700;
const MAX_WAITING = 40;

/** A 24-bit number in hex, low byte first. */
export function encodeSteps(value: number): string {
  return value.toString(16).toUpperCase().padStart(6, "0").match(/../g)!.reverse().join("");
}

/** The number in an answer such as `=000080`. */
export function decodeSteps(answer: string): number | undefined {
  const [, low, middle, high] = /^=([\dA-F]{2})([\dA-F]{2})([\dA-F]{2})$/i.exec(answer) ?? [];
  return low ? parseInt(`${high}${middle}${low}`, 16) : undefined;
}

/** It runs on real timers, because the commands that halt the motors must leave in a pause and at a stop. */
export class MountCommands {
  #waiting: string[] = [];
  #asked?: { command: string; timer: ReturnType<typeof setTimeout> };
  #echo?: string;
  #idle = Promise.withResolvers<void>();

  constructor(
    private readonly write: (line: string) => boolean,
    /** The answer is undefined if none came. */
    private readonly onAnswer: (command: string, answer: string | undefined) => void,
  ) {}

  get isBusy(): boolean {
    return this.#asked !== undefined;
  }

  /** Commands without their colon. They replace the moves that still wait for the same axis. */
  move(axis: Axis, ...commands: string[]): void {
    this.#waiting = this.#waiting.filter((command) => !/^[LGISJ]/.test(command) || command[1] !== String(axis));
    this.ask(...commands);
  }

  ask(...commands: string[]): void {
    if (this.#waiting.length < MAX_WAITING || /^L/.test(commands[0]!)) this.#waiting.push(...commands);
    if (!this.#asked) this.#next();
  }

  /** Takes each line that arrives. */
  receive(line: string): void {
    const echo = this.#echo;
    this.#echo = line.startsWith(":") ? line.slice(1) : undefined;
    // A late answer about one axis must not be taken for the other's. Some cables give no echo.
    if (/^[=!]/.test(line) && (echo === undefined || echo === this.#asked?.command)) this.#answered(line);
  }

  /** Forgets the commands that have not left. */
  clear(): void {
    this.#waiting = [];
  }

  async drained(): Promise<void> {
    if (this.#asked) await this.#idle.promise;
  }

  #answered(answer: string | undefined): void {
    if (!this.#asked) return;
    const { command, timer } = this.#asked;
    clearTimeout(timer);
    this.onAnswer(command, answer);
    this.#next();
  }

  #next(): void {
    const command = this.#waiting.shift();
    if (command !== undefined && this.write(`:${command}\r`)) {
      this.#asked = { command, timer: setTimeout(() => this.#answered(undefined), ANSWER_WITHIN_MS) };
      return;
    }
    [this.#asked, this.#waiting] = [undefined, []];
    this.#idle.resolve();
    this.#idle = Promise.withResolvers();
  }
}
