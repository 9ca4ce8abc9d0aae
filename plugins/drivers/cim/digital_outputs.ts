/** The relays and open-collector outputs of a module. They rest high, and whatever they work is on while they are low. */
import { quoted, type Services, type Timer } from "../../sdk/mod.ts";
import { withBit } from "../bits.ts";
import { CimLink, type CimOptions } from "./link.ts";

const FEATURE = { levels: 0x10, pullUps: 0x11 };
const PRESS_MS = 500;
const VERBS = ["set", "clear", "toggle", "press"] as const;

export const OUTPUT_DETAILS =
  `Action strings are \`@DIGITALOUT:set,1\`, and likewise \`clear\`, \`toggle\` and \`press\`
(low for half a second). \`@GPIO:\` means the same.

Outputs rest high. Those that this component has made low go high again when the model pauses or stops, or its sensor is
lost, so that no motor is left running. A command that comes while the module is unplugged is dropped.`;

interface OutputOptions extends Pick<CimOptions, "device" | "types"> {
  count: number;
  /** A bit for each output whose pull-up resistor is on. */
  pullUps(): number;
}

export class DigitalOutputs {
  readonly link: CimLink;
  /** The outputs that this component has made low. */
  #mine = 0;
  #pullUps = 0;
  readonly #presses = new Map<number, Timer>();

  constructor(private readonly context: Services & { properties: object }, private readonly options: OutputOptions) {
    this.link = new CimLink(context, {
      device: options.device,
      types: options.types,
      reset: () => this.#release(),
      release: () => this.#mine && this.#release(),
      configure: () => {
        // All that the module's components ask for together, as one byte holds them.
        const others = (this.link.shared.get("pullUps") ?? 0) & ~this.#pullUps;
        this.#pullUps = options.pullUps();
        this.link.shared.set("pullUps", others | this.#pullUps);
        this.link.write(FEATURE.pullUps, [others | this.#pullUps]);
      },
    });
  }

  /** Outputs count from 1. */
  perform(verb: typeof VERBS[number], output: number): void {
    if (!this.link.accepts()) return;
    const bit = output - 1;
    const low = verb === "toggle" ? (this.#low >> bit & 1) === 0 : verb !== "set";
    this.#presses.get(bit)?.cancel();
    if (verb === "press") this.#presses.set(bit, this.context.clock.after(PRESS_MS, () => this.#drive(bit, false)));
    this.#drive(bit, low);
  }

  /** Text with another prefix is for another plugin. */
  command(text: string): void {
    const [, rest] = /^@(?:DIGITALOUT|GPIO):(.*)/s.exec(text) ?? [];
    if (rest === undefined) return;
    const [, word, digits] = /^\s*([a-z]+)[,\s]+(\d+)[,\s]*$/.exec(rest.toLowerCase()) ?? [];
    const [verb, output, { count }] = [VERBS.find((verb) => verb === word), Number(digits), this.options];
    if (verb && output >= 1 && output <= count) return this.perform(verb, output);
    this.context.log.warn(`${quoted(text)} is not understood. Use ${VERBS.join(", ")}, a comma, and 1 to ${count}.`);
  }

  get #low(): number {
    return this.link.shared.get("low") ?? 0;
  }

  #drive(bit: number, low: boolean): void {
    this.#mine = withBit(this.#mine, bit, low);
    this.#write(withBit(this.#low, bit, low));
  }

  #release(): void {
    for (const press of this.#presses.values()) press.cancel();
    this.#write(this.#low & ~this.#mine);
    this.#mine = 0;
  }

  #write(low: number): void {
    this.link.shared.set("low", low);
    this.link.write(FEATURE.levels, [~low]);
  }
}
