/** What both board formats need in order to be read. */
import { readNumber } from "../property_values.ts";
import { quoted, Refusal } from "../refusal.ts";
import { childrenOf, type XmlElement } from "../xml.ts";

/** Texts by name, from which the known ones are taken out in any letter case. What is left is kept for saving. */
export class Fields {
  readonly #left: Map<string, [name: string, text: string]>;

  constructor(entries: [string, string][]) {
    this.#left = new Map(entries.map((entry) => [entry[0].toLowerCase(), entry]));
  }

  /** The texts of an element's children, other than its buttons. */
  static of(parent: XmlElement): Fields {
    return new Fields(
      childrenOf(parent).filter((child) => !isButton(child))
        // An empty element is often written with its end tag on the next line. A lone space is meant.
        .map(({ name, text }) => [name, /^\s*$/.test(text) && text.includes("\n") ? "" : text]),
    );
  }

  take(name: string): string | undefined {
    const text = this.#left.get(name.toLowerCase())?.[1];
    this.#left.delete(name.toLowerCase());
    return text;
  }

  /** A whole number up to `largest`. Anything else is refused by name. */
  count(name: string, smallest: number, largest: number, whenMissing?: number): number {
    const text = this.take(name)?.trim() ?? "";
    const value = text === "" ? whenMissing : readNumber(text);
    if (value !== undefined && Number.isInteger(value) && value >= smallest && value <= largest) return value;
    throw new Refusal(`${name} must be a whole number from ${smallest} to ${largest}, but is ${quoted(text)}.`);
  }

  rest(): Record<string, string> {
    return Object.fromEntries(this.#left.values());
  }
}

export function isButton({ name }: XmlElement): boolean {
  return name.toLowerCase() === "button";
}
