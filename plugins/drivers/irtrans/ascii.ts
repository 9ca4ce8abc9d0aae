/** The text interface of IRTrans modules and of irserver: a line for each command, answer and received code. */
import { clamp } from "../../../models/numbers.ts";
import { Refusal } from "../../../models/refusal.ts";
import { LineFramer } from "../framing.ts";
import { Answers, type Conversation, type Wire } from "../link/conversation.ts";

const ANSWER_MS = 3000;
/** irserver copies a command into 2048 bytes without looking. */
const MAX_COMMAND_BYTES = 2000;

export class IrTransText implements Conversation {
  readonly #lines = new LineFramer(undefined, 8192);
  readonly #answers: Answers<string>;

  constructor(wire: Wire, private readonly onReceived: (line: string) => void) {
    this.#answers = new Answers(wire);
  }

  /** "ASCI" chooses the text interface. The question emits nothing, and a module without a database may ignore it. */
  async greet(): Promise<void> {
    await this.#answers.attempt("ASCIAgetremotes 0\n", 1000);
  }

  receive(bytes: Uint8Array): void {
    for (const line of this.#lines.push(bytes)) {
      if (/^(\*\*\d+ )?RCV_/.test(line)) this.onReceived(line);
      else this.#answers.give(line);
    }
  }

  /** Gives the answer as it came, such as `**00018 RESULT OK`. */
  async command(text: string): Promise<string> {
    const command = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
    if (new TextEncoder().encode(command).length > MAX_COMMAND_BYTES) throw new Refusal("it is too long.");
    // Learning waits for a key of the remote: ten seconds, or as many as the option W says, up to 60.
    const seconds = /^learn/i.test(command) ? clamp(Number(/w(\d+)/i.exec(command)?.[1] ?? 0), 10, 60) : 0;
    return await this.#answers.ask(`A${command}\n`, seconds * 1000 + ANSWER_MS);
  }
}
