/** A GSM modem's AT commands (ITU-T V.250, 3GPP TS 27.005 and 27.007). SMS are in PDU mode. */
import { createHash } from "node:crypto";
import { Refusal } from "../../../models/refusal.ts";
import { Turns } from "../../../models/turns.ts";
import type { Memory } from "../../sdk/context.ts";
import { LineFramer } from "../framing.ts";
import { Answers, type Conversation, type Wire } from "../link/conversation.ts";
import { Calls, type OnCall } from "./calls.ts";
import type { SmsPart } from "./sms.ts";

const ANSWER_MS = 3000;
const SIM_MS = 20_000;
const NETWORK_MS = 60_000;
const MAX_UNFINISHED = 20;
const PROMPT = ">";
const [CTRL_Z, ESCAPE] = ["\x1a", "\x1b"];
/** The last is Huawei's. */
const FINAL = /^(OK|ERROR|\+CM[ES] ERROR.*|>|COMMAND NOT SUPPORT)$/;
/** These answer a command that dials or accepts. At other times they come unasked, when a call has ended. */
const NO_CALL = /^(NO CARRIER|BUSY|NO ANSWER|NO DIAL ?TONE)$/;
/** A new message is stored and announced. Few modems take all three ways of holding the announcement back. */
const ANNOUNCING = [2, 1, 3].map((mode) => `AT+CNMI=${mode},1,0,0,0`);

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
  /** Without it, calls are passed over. */
  onCall?: OnCall;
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
  readonly calls: Calls;
  readonly #reader = new ModemLines();
  readonly #answers: Answers<string[]>;
  #lines: string[] = [];
  #connecting = false;
  /** Nothing may come between a prompt and its PDU. */
  readonly #turns = new Turns();
  #reference = crypto.getRandomValues(new Uint16Array(1))[0]!;
  /** The parts of long messages that wait for the rest, with their places on the SIM. */
  readonly #unfinished = new Map<string, Map<number, { text: string; index: string }>>();

  constructor(wire: Wire, private readonly settings: ModemSettings) {
    this.#answers = new Answers(wire);
    const command = (text: string): Promise<string[]> => this.#turns.take(() => this.#command(text, NETWORK_MS));
    this.calls = new Calls(command, wire.over, settings.onCall);
  }

  async greet(): Promise<void> {
    await this.#turns.take(async () => {
      // Escape leaves the prompt of a message that was cut off, without sending it.
      await this.#answers.attempt(`${ESCAPE}AT\r`, 500);
      await this.#answers.ask("ATE0\r", ANSWER_MS);
      await this.#answers.ask("AT+CMEE=1\r", ANSWER_MS);
      await this.#unlock();
      // Another program may have left it wanting its parameters in UCS-2.
      await this.#answers.ask('AT+CSCS="GSM"\r', ANSWER_MS);
      const { centre } = this.settings;
      await this.#require("AT+CMGF=0");
      if (centre) await this.#require(`AT+CSCA="${centre}"`);
      await this.#require(...ANNOUNCING);
      await this.#checkRoom();
    });
    await this.calls.greet();
  }

  receive(bytes: Uint8Array): void {
    for (const line of this.#reader.push(bytes)) {
      const [, store, index] = /^\+CMTI: *"(\w+)", *(\d+)/.exec(line) ?? [];
      if (index) {
        this.#turns.take(() => this.#fetch(store!, index).finally(() => this.#checkRoom())).catch(() =>
          this.settings.onTrouble("An SMS could not be read.")
        );
      } else if (/^(RING$|\+CRING:)/.test(line) || (NO_CALL.test(line) && !this.#connecting)) {
        this.calls.follow();
      } else {
        this.#lines = [...this.#lines.slice(-20), line];
        if (FINAL.test(line) || NO_CALL.test(line)) this.#answers.give(this.#lines.splice(0));
      }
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

  /** One of the commands must be taken. */
  async #require(...commands: string[]): Promise<void> {
    for (const command of commands) if ((await this.#answers.ask(`${command}\r`, SIM_MS)).at(-1) === "OK") return;
    throw new Refusal(`The modem does not take ${commands[0]} yet. If this stays, it cannot be used for SMS.`);
  }

  /** The last of the stores is the one for new messages. When that is full, nothing tells of them. */
  async #checkRoom(): Promise<void> {
    const answer = (await this.#answers.ask("AT+CPMS?\r", SIM_MS)).join("\n");
    const [, used, room] = /^\+CPMS:.*, *(\d+), *([1-9]\d*)$/m.exec(answer) ?? [];
    if (Number(used) >= Number(room)) {
      this.settings.onTrouble("The store for SMS is full, so no more can come. Delete some with the card in a phone.");
    }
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
    const part = readDeliverPdu(lines.findLast((line) => /^[\da-f]+$/i.test(line)) ?? "");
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
    this.#connecting = /^AT[DA]/.test(text);
    const lines = await this.#answers.ask(text + end, ms).finally(() => this.#connecting = false);
    if (lines.at(-1) === expected) return lines;
    throw new Refusal(`the modem says ${lines.at(-1)}. Check its reception, and the SIM card's credit.`);
  }
}
