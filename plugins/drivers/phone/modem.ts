/** A GSM modem's AT commands for SMS (3GPP TS 27.005 and 27.007), in PDU mode. */
import { createHash } from "node:crypto";
import { Refusal } from "../../../models/refusal.ts";
import { Turns } from "../../../models/turns.ts";
import type { Memory } from "../../sdk/context.ts";
import { LineFramer } from "../framing.ts";
import { Answers, type Conversation, type Wire } from "../link/conversation.ts";
import type { SmsPart } from "./sms.ts";

const ANSWER_MS = 3000;
const SIM_MS = 20_000;
const NETWORK_MS = 60_000;
const MAX_UNFINISHED = 20;
const PROMPT = ">";
const [CTRL_Z, ESCAPE] = ["\x1a", "\x1b"];

export interface ModemSettings {
  pin: string;
  /** A checked phone number, or empty for the SIM's own. */
  centre: string;
  /** Keeps a refused PIN from being tried again, even after a restart: the third try would lock the SIM. */
  memory: Memory;
  /** While this is false, messages stay on the SIM. */
  isListening(): boolean;
  onSms(sender: string, text: string): void;
  onTrouble(message: string): void;
}

/** Cuts a modem's output into lines. The prompt for a PDU has no line end, and counts as a line. */
export class ModemLines extends LineFramer {
  constructor() {
    super(undefined, 512);
  }

  override push(bytes: Uint8Array): string[] {
    return [...bytes].flatMap((byte) =>
      super.push(Uint8Array.from(byte === 0x3e && this.pending.length === 0 ? [byte, 0x0d] : [byte]))
    ).map((line) => line.trim()).filter(Boolean);
  }
}

export class Modem implements Conversation {
  readonly #reader = new ModemLines();
  readonly #answers: Answers<string[]>;
  #lines: string[] = [];
  /** Nothing may come between a prompt and its PDU. */
  readonly #turns = new Turns();
  #reference = crypto.getRandomValues(new Uint16Array(1))[0]!;
  /** The parts of long messages that wait for the rest, with their places on the SIM. */
  readonly #unfinished = new Map<string, Map<number, { text: string; index: string }>>();

  constructor(wire: Wire, private readonly settings: ModemSettings) {
    this.#answers = new Answers(wire);
  }

  greet(): Promise<void> {
    return this.#turns.take(async () => {
      // Escape leaves the prompt of a message that was cut off, without sending it.
      await this.#answers.attempt(`${ESCAPE}AT\r`, 500);
      await this.#answers.ask("ATE0\r", ANSWER_MS);
      await this.#answers.ask("AT+CMEE=1\r", ANSWER_MS);
      await this.#unlock();
      const { centre } = this.settings;
      for (const command of ["AT+CMGF=0", ...centre ? [`AT+CSCA="${centre}"`] : [], "AT+CNMI=2,1,0,0,0"]) {
        await this.#command(command).catch(() => {
          throw new Refusal(`The modem does not take ${command} yet. If this stays, it cannot be used for SMS.`);
        });
      }
    });
  }

  receive(bytes: Uint8Array): void {
    for (const line of this.#reader.push(bytes)) {
      const [, store, index] = /^\+CMTI: *"(\w+)", *(\d+)/.exec(line) ?? [];
      if (index) {
        this.#turns.take(() => this.#fetch(store!, index)).catch(() =>
          this.settings.onTrouble("An SMS could not be read.")
        );
        continue;
      }
      this.#lines = [...this.#lines.slice(-10), line];
      if (/^(OK|ERROR|\+CM[ES] ERROR.*|>)$/.test(line)) this.#answers.give(this.#lines.splice(0));
    }
  }

  /** What it throws continues a sentence after "because". */
  sendSms(number: string, text: string): Promise<void> {
    return this.#turns.take(async () => {
      const { submitPdus } = await import("./sms.ts");
      for (const pdu of submitPdus(number, text, this.#reference = (this.#reference + 1) & 0xffff)) {
        // The length leaves out the first byte, which says that no service centre follows.
        await this.#command(`AT+CMGS=${pdu.length / 2 - 1}`, ANSWER_MS, PROMPT);
        await this.#command(pdu, NETWORK_MS, "OK", CTRL_Z);
      }
    });
  }

  async #unlock(): Promise<void> {
    const { pin, memory } = this.settings;
    const state = (await this.#answers.ask("AT+CPIN?\r", SIM_MS)).join("\n");
    if (!pin || state.includes("READY")) memory.set("refusedPin", "");
    if (state.includes("READY")) return;
    if (/PUK/.test(state)) throw new Refusal("The SIM card is locked. Put it into a phone, and enter its PUK there.");
    if (!/SIM PIN$/m.test(state)) throw new Refusal("The modem finds no SIM card. Check that one is in it.");
    if (!/^\d{4,8}$/.test(pin)) throw new Refusal("The SIM card wants its PIN of 4 to 8 digits. Enter it as pin.");
    const mark = createHash("sha256").update(pin).digest("hex").slice(0, 8);
    if (memory.get("refusedPin") !== mark) {
      memory.set("refusedPin", mark);
      const answer = await this.#answers.ask(`AT+CPIN="${pin}"\r`, SIM_MS);
      if (answer.at(-1) === "OK") return memory.set("refusedPin", "");
    }
    throw new Refusal(
      "The SIM card has refused the PIN. It is not tried again, as that would lock the card. " +
        "Correct it, or clear it and enter it anew.",
    );
  }

  async #fetch(store: string, index: string): Promise<void> {
    const { readDeliverPdu } = await import("./sms.ts");
    if (!this.settings.isListening()) return;
    await this.#command(`AT+CPMS="${store}"`);
    const lines = await this.#command(`AT+CMGR=${index}`, SIM_MS);
    const part = readDeliverPdu(lines[lines.findIndex((line) => line.startsWith("+CMGR")) + 1] ?? "");
    if (!part) return this.settings.onTrouble("An SMS that is not text was left on the SIM card.");
    const pieces = this.#complete(part, index);
    if (!pieces || !this.settings.isListening()) return;
    this.settings.onSms(part.sender, pieces.map(({ text }) => text).join(""));
    // A full SIM card takes no more messages.
    for (const { index } of pieces) await this.#command(`AT+CMGD=${index}`, SIM_MS);
  }

  #complete({ sender, text, series }: SmsPart, index: string): { text: string; index: string }[] | undefined {
    if (!series) return [{ text, index }];
    const key = `${sender} ${series.reference} ${series.count}`;
    const pieces = (this.#unfinished.get(key) ?? new Map()).set(series.place, { text, index });
    this.#unfinished.delete(key);
    if (pieces.size === series.count) return [...pieces].sort(([a], [b]) => a - b).map(([, piece]) => piece);
    if (this.#unfinished.size >= MAX_UNFINISHED) this.#unfinished.delete(this.#unfinished.keys().next().value!);
    this.#unfinished.set(key, pieces);
  }

  async #command(text: string, ms = ANSWER_MS, expected = "OK", end = "\r"): Promise<string[]> {
    const lines = await this.#answers.ask(text + end, ms);
    if (lines.at(-1) === expected) return lines;
    throw new Refusal(`the modem says ${lines.at(-1)}. Check its reception, and the SIM card's credit.`);
  }
}
