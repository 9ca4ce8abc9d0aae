import { messageOf, type Services } from "../../sdk/mod.ts";

export const SYSTEM_LINE_END = Deno.build.os === "windows" ? "\r\n" : "\n";

const RETRY_MS = 1000;
const MAX_WAITING = 8 * 1024 * 1024;

/** Adds text to a file without holding up the model. Text that cannot be written waits, and is tried again. */
export class TextSink {
  #waiting = "";
  #replace: boolean;
  #writing: Promise<void> | undefined;
  #failing = false;
  #lost = 0;

  /** The file is made at once. With `replace`, what it held is gone. */
  constructor(
    private readonly context: Pick<Services, "files" | "status" | "log" | "clock">,
    readonly path: string,
    { replace = false } = {},
  ) {
    this.#replace = replace;
    this.#flush();
  }

  add(text: string): void {
    if (this.#waiting.length + text.length <= MAX_WAITING) this.#waiting += text;
    else if (this.#lost++ === 0) this.context.log.warn(`8 MB are waiting for ${this.path}. Further lines are lost.`);
    if (!this.#failing) this.#flush();
  }

  /** Resolves when everything is written, or has failed once more. */
  async close(): Promise<void> {
    await this.#writing;
    if (this.#failing || this.#waiting) await this.#flush();
    if (this.#waiting) this.context.log.warn(`${this.#waiting.length} characters never reached ${this.path}.`);
    if (this.#lost) this.context.log.warn(`${this.#lost} lines for ${this.path} were lost.`);
  }

  #flush(): Promise<void> {
    return this.#writing ??= this.#write();
  }

  async #write(): Promise<void> {
    const { files, status, clock } = this.context;
    try {
      do {
        const text = this.#waiting;
        await (this.#replace ? files.write(this.path, text) : files.append(this.path, text));
        [this.#waiting, this.#replace] = [this.#waiting.slice(text.length), false];
      } while (this.#waiting);
      if (this.#failing) status.ok();
      this.#failing = false;
    } catch (error) {
      this.#failing = true;
      status.error(messageOf(error));
      clock.after(RETRY_MS, () => this.#flush());
    }
    this.#writing = undefined;
  }
}
