/** What a keyboard remembers between keys: its modifiers, the word being written and the communicator line. */
import type { Modifier } from "../../../models/boards/board.ts";
import { keySteps } from "../desktop/key_strings.ts";
import { type Vocabulary, WORD } from "./prediction.ts";

const LONGEST_MESSAGE = 4000;
/** How much of what went to another program is remembered, for prediction after a few backspaces. */
const REMEMBERED = 200;
const graphemes = new Intl.Segmenter();

export interface WriterOutlet {
  /** Whether text goes to the communicator line, and not to `type`. */
  communicates(): boolean;
  type(keys: string): void;
  /** A word was finished. */
  wrote(word: string, previous: string): void;
}

export class Writer {
  readonly modifiers = new Set<Modifier>();
  message = "";
  #typed = "";

  constructor(private readonly outlet: WriterOutlet) {}

  toggle(modifier: Modifier): void {
    if (!this.modifiers.delete(modifier)) this.modifiers.add(modifier);
  }

  /** A letter as Shift and Caps Lock make it. */
  cased(letter: string): string {
    const capital = letter.toUpperCase();
    const shifted = this.modifiers.has("shift") !== this.modifiers.has("caps");
    return shifted && /^\p{L}$/u.test(letter) && capital.length === letter.length ? capital : letter;
  }

  /** Writes a key string with the modifiers that are on. All but Caps Lock then go off. */
  press(keys: string): void {
    const isLetter = /^\p{L}$/u.test(keys);
    const held = (["ctrl", "alt", "shift"] as const).filter((modifier) => this.modifiers.has(modifier));
    const chord = held.some((modifier) => modifier !== "shift") || (held.length > 0 && !isLetter && keys !== " ");
    const prefix = held.map((modifier) => `{${modifier.toUpperCase()}}`).join("");
    const written = chord && !this.outlet.communicates() ? prefix + keys : this.cased(keys);
    for (const modifier of held) this.modifiers.delete(modifier);
    this.#write(written);
  }

  /** The suggestions for the word being written, each as choosing it would write it. */
  suggestions(vocabulary: Vocabulary, count: number): string[] {
    const { word, previous } = this.#ending();
    const capital = word === "" ? this.modifiers.has("shift") : /^\p{Lu}/u.test(word);
    return vocabulary.suggest(word, previous, count).map((found) =>
      this.modifiers.has("caps") ? found.toUpperCase() : capital ? found[0]!.toUpperCase() + found.slice(1) : found
    );
  }

  /** Finishes the word being written, and adds a space. */
  complete(whole: string): void {
    const { word } = this.#ending();
    const rest = whole.startsWith(word) ? whole.slice(word.length) : "{BACKSPACE}".repeat([...word].length) + whole;
    this.modifiers.delete("shift");
    this.#write(`${rest} `);
  }

  erase(): void {
    this.message = withoutLast(this.message);
  }

  clear(): void {
    this.#finishWord();
    this.message = "";
  }

  get #text(): string {
    return this.outlet.communicates() ? this.message : this.#typed;
  }

  set #text(text: string) {
    if (this.outlet.communicates()) this.message = text.slice(0, LONGEST_MESSAGE);
    else this.#typed = text.slice(-REMEMBERED);
  }

  #write(keys: string): void {
    for (const step of keySteps(keys)) {
      const key = "chord" in step && step.chord.length === 1 ? step.chord[0] : undefined;
      const character = typeof key === "object" ? key.character : key === "enter" ? "\n" : undefined;
      if (key === "backspace") this.#text = withoutLast(this.#text);
      else if (character === undefined) this.#typed = ""; // The cursor may be anywhere now.
      else {
        if (/[\s.,;:!?]/.test(character)) this.#finishWord();
        this.#text += character;
      }
    }
    if (!this.outlet.communicates()) this.outlet.type(keys);
  }

  #finishWord(): void {
    const { word, previous } = this.#ending();
    // Letters that cling to digits or signs may be part of a password or an address.
    const alone = /(^|[\s"(])$/.test(this.#text.slice(0, this.#text.length - word.length));
    if (alone && WORD.test(word)) this.outlet.wrote(word, previous);
  }

  #ending(): { word: string; previous: string } {
    const [, previous = "", word = ""] = /(?:(?<!\S)([\p{L}\p{M}'’-]+) )?(\p{L}[\p{L}\p{M}'’-]*)?$/u
      .exec(this.#text.slice(-REMEMBERED))!;
    return { word, previous };
  }
}

function withoutLast(text: string): string {
  return text.slice(0, graphemes.segment(text).containing(text.length - 1)?.index ?? 0);
}
