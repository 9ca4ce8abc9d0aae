/** The protocol of the AsTeRICS phone server app for Android. It answers each command with a number, 0 for done. */
import { Answers, type Conversation, heartbeat, type Wire } from "../link/conversation.ts";
import { type Frame, frame, frameReader, textBytes, textOf } from "../network/asterics_frames.ts";
import type { Phone, PhoneEvents } from "./control.ts";

const ANSWER_MS = 5000;
/** The app hangs up after 40 silent seconds. */
const HEARTBEAT_MS = 5000;
const STATES = [undefined, "idle", "ring", "connected"] as const;

export class AndroidPhone implements Conversation, Phone {
  readonly #frames = frameReader("T", 32_767);
  readonly #answers: Answers<number>;

  constructor(private readonly wire: Wire, private readonly events: PhoneEvents) {
    this.#answers = new Answers(wire);
  }

  /** A port that adb forwards accepts a connection even when no phone is behind it. */
  async greet(): Promise<void> {
    await this.#ask("St");
    heartbeat(this.wire, HEARTBEAT_MS, () => this.#ask("St").catch(() => {}));
  }

  receive(bytes: Uint8Array): void {
    for (const frame of this.#frames.push(bytes)) this.#take(frame);
  }

  call(number: string): Promise<number> {
    return this.#ask("Cl", textBytes(number));
  }

  accept(): Promise<number> {
    return this.#ask("Ac");
  }

  drop(): Promise<number> {
    return this.#ask("DC");
  }

  sms(number: string, text: string): Promise<number> {
    return this.#ask("SM", Uint8Array.of(number.length * 2), textBytes(number + text));
  }

  #ask(code: string, ...parts: Uint8Array[]): Promise<number> {
    return this.#answers.ask(frame("T", code, ...parts), ANSWER_MS);
  }

  #take({ code, data }: Frame): void {
    const [first = 0, second = 0] = data;
    const state = STATES[first];
    if (code === "CS" && state) this.events.state(state, textOf(data.subarray(1)));
    else if (code === "NM" && data.length > first) {
      this.events.sms(textOf(data.subarray(1, 1 + first)), textOf(data.subarray(1 + first)));
    } // Some versions of the app mark a result as a greeting, which otherwise has no data.
    else if ((code === "Rt" || code === "St") && data.length === 2) {
      this.#answers.give((first << 24 | second << 16) >> 16);
    }
  }
}
