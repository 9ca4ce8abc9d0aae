/** Word prediction from a dictionary and from what the person has written. */
import { OSKA_FOLDER } from "../../../models/boards/board_file.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { childOf, childrenOf, readXml } from "../../../models/xml.ts";
import { messageOf, quoted, type Services } from "../../sdk/mod.ts";
import { firstFile, OSKA_FOLDERS } from "./shelf.ts";

export const WORD = /^\p{L}[\p{L}\p{M}'’-]{0,39}$/u;
/** Only this much of the end of the learned words is read, so old habits fade. It is some 40,000 words. */
const RECENT_BYTES = 512 * 1024;
/** The commonest word of a dictionary counts as much as this many uses. */
const DICTIONARY_WEIGHT = 4;
/** One use after the same word counts as much as this many uses anywhere. */
const PAIR_WEIGHT = 20;

export class Vocabulary {
  /** By lower-case spelling. */
  readonly #words = new Map<string, { spelling: string; weight: number }>();
  readonly #followers = new Map<string, Map<string, number>>();

  /** The dictionary has its commonest word first. */
  constructor(dictionary: string[] = []) {
    dictionary.forEach((word, rank) => this.#add(word, DICTIONARY_WEIGHT / (1 + rank / 10)));
  }

  learn(word: string, previous: string): void {
    this.#add(word, 1);
    const [key, before] = [word.toLowerCase(), previous.toLowerCase()];
    const followers = this.#followers.get(before) ?? new Map<string, number>();
    this.#followers.set(before, followers.set(key, (followers.get(key) ?? 0) + 1));
    // A word that was ever written small only had its capital from the start of a sentence.
    if (word === key) this.#words.get(key)!.spelling = word;
  }

  /** The likeliest words that begin so, after the word before. */
  suggest(beginning: string, previous: string, count: number): string[] {
    const start = beginning.toLowerCase();
    const followers = this.#followers.get(previous.toLowerCase());
    const best: { spelling: string; score: number }[] = [];
    for (const [key, { spelling, weight }] of this.#words) {
      if (!key.startsWith(start)) continue;
      const score = weight + PAIR_WEIGHT * (followers?.get(key) ?? 0);
      if (best.length === count && score <= best.at(-1)!.score) continue;
      best.splice(best.findLastIndex((other) => other.score >= score) + 1, 0, { spelling, score });
      best.length = Math.min(best.length, count);
    }
    return best.map(({ spelling }) => spelling);
  }

  #add(spelling: string, weight: number): void {
    const known = this.#words.get(spelling.toLowerCase());
    if (known) known.weight += weight;
    else this.#words.set(spelling.toLowerCase(), { spelling, weight });
  }
}

/** A vocabulary that keeps what it learns in a plain file, one line for each word, with the word before it. */
export class Prediction {
  vocabulary = new Vocabulary();
  #journal: string | undefined;
  #loads = 0;

  constructor(private readonly context: Services) {}

  /** Takes the name of a dictionary in the `prediction` folder. One that is missing leaves only the learned words. */
  async load(name: string): Promise<void> {
    const { files, log } = this.context;
    const load = ++this.#loads;
    const language = /^predict\.xml$/i.test(name) ? "english" : /\p{L}+/u.exec(name)?.[0].toLowerCase() ?? "english";
    const journal = `${OSKA_FOLDER}/prediction/learned/${language}.txt`;
    const warn = (error: unknown): string[] => {
      log.warn(`Word prediction could not read everything: ${messageOf(error)}`);
      return [];
    };
    const [dictionary, learned] = await Promise.all([
      this.#dictionary([name, `${language}.txt`]).catch(warn),
      files.stat(journal).then(async (entry) => {
        if (!entry) return [];
        const offset = Math.max(0, entry.size - RECENT_BYTES);
        const text = new TextDecoder().decode(await files.read(journal, { offset, length: RECENT_BYTES }));
        return text.split("\n").slice(offset > 0 ? 1 : 0);
      }).catch(warn),
    ]);
    if (load !== this.#loads) return;
    this.vocabulary = new Vocabulary(dictionary);
    this.#journal = journal;
    for (const line of learned) {
      const [word = "", previous = ""] = line.trim().split(/\s+/).reverse();
      if (WORD.test(word)) this.vocabulary.learn(word, previous);
    }
  }

  learn(word: string, previous: string): void {
    if (!WORD.test(word) || !this.#journal) return;
    this.vocabulary.learn(word, previous);
    this.context.files.append(this.#journal, `${previous} ${word}\n`.trimStart()).catch((error) =>
      this.context.status.warning(`Learned words will be forgotten at the next start: ${messageOf(error)}`)
    );
  }

  async #dictionary(names: string[]): Promise<string[]> {
    const { files, log } = this.context;
    const path = await firstFile(files, names.flatMap((name) => OSKA_FOLDERS.map((at) => `${at}/prediction/${name}`)));
    if (!path) {
      log.warn(`The dictionary ${quoted(names[0]!)} is missing. Put it in ${OSKA_FOLDER}/prediction.`);
      return [];
    }
    const bytes = await files.read(path);
    const words = /\.xml$/i.test(path)
      ? childrenOf(readXml(bytes), "word")
        .sort((a, b) => (Number(b.attributes.score) || 0) - (Number(a.attributes.score) || 0))
        .map((word) => childOf(word, "text")?.text.trim() ?? "")
      : decodeText(bytes).normalize().split(/[^\p{L}\p{M}'’-]+/u);
    return words.filter((word) => WORD.test(word));
  }
}
