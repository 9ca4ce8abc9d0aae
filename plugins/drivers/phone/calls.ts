/** A GSM modem's voice calls. The standard has no report that a call was answered, so their list is asked for. */
import { wait } from "../wait.ts";

const LOOK_MS = 300;

export type CallState = "idle" | "ring" | "connected";
export type OnCall = (state: CallState, number: string) => void;

/** A line of `AT+CLCC` for a voice call: its state, and the other side's number if that is known. */
const LISTED = /^\+CLCC: *\d+, *\d, *(\d), *0, *\d(?:, *"([^"]*)")?/;
/** By the number in that line: active, held, dialling, ringing there, ringing here, and knocking during a call. */
const STATES = ["connected", "connected", "dialling", "dialling", "ring", "ring"] as const;

export class Calls {
  #state: CallState | "dialling" = "idle";
  #following = false;
  #news = false;

  /** `command` gives the lines of the answer, and throws what continues a sentence after "because". */
  constructor(
    private readonly command: (text: string) => Promise<string[]>,
    private readonly over: AbortSignal,
    private readonly onCall?: OnCall,
  ) {}

  async greet(): Promise<void> {
    if (!this.onCall) return;
    // Otherwise dialling holds up every other command until the other side answers.
    await this.command("AT+COLP=0").catch(() => {});
    this.follow();
  }

  /** `number` is a checked one. The semicolon asks for a voice call. */
  async dial(number: string): Promise<void> {
    await this.command(`ATD${number};`);
    if (this.#state === "idle") this.#state = "dialling";
    this.follow();
  }

  async accept(): Promise<void> {
    await this.command("ATA");
    this.follow();
  }

  /** Many modems ignore `ATH` in a voice call, and some know nothing else. */
  async hangUp(): Promise<void> {
    await this.command("AT+CHUP").catch(() => this.command("ATH"));
    this.follow();
  }

  /** Reports each change, until no call is left. */
  async follow(): Promise<void> {
    this.#news = true;
    if (this.#following || !this.onCall) return;
    this.#following = true;
    while ((this.#news || this.#state !== "idle") && !this.over.aborted) {
      this.#news = false;
      const lines = await this.command("AT+CLCC").catch(() => undefined);
      if (lines) this.#take(lines);
      await wait(LOOK_MS, this.over);
    }
    this.#following = false;
  }

  #take(lines: string[]): void {
    const calls = lines.flatMap((line) => {
      const [, code, number = ""] = LISTED.exec(line) ?? [];
      const state = STATES[Number(code)];
      return state ? [{ state, number }] : [];
    });
    const { state, number } = calls.find(({ state }) => state === "connected") ?? calls[0] ??
      { state: "idle" as const, number: "" };
    if (state === this.#state) return;
    this.#state = state;
    if (state !== "dialling") this.onCall?.(state, number);
  }
}
