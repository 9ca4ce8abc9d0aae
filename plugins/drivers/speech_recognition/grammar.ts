/**
 * What the recognizer may hear. With only the commands to choose from, it takes any speech for one of them. So it also
 * gets the shortest words of English as decoys, from which it can piece together whatever else is said.
 */
import type { Dictionary } from "./pronunciation.ts";

const MOST_DECOY_PHONES = 2;
/** Logarithms of likelihoods: of a command's next word, of one of its words out of place, and of an early end. */
const IN_ORDER = -0.5, OUT_OF_ORDER = -2.5, ENDING = -1;

/** The files that PocketSphinx takes. `confidence`, from 0 to 1, makes decoys likelier. */
export function grammarOf(commands: string[][], words: Dictionary, english: Dictionary, confidence: number) {
  const taken = new Set([...words.values()].flat());
  const decoys = [...new Set([...english.values()].flat())]
    .filter((phones) => phones.split(" ").length <= MOST_DECOY_PHONES && !taken.has(phones));
  const decoyName = (phones: string): string => `_${phones.replaceAll(" ", "_")}`;
  const dictionary = [
    ...[...words].flatMap(([word, all]) => all.map((phones, n) => `${word}${n > 0 ? `(${n + 1})` : ""} ${phones}`)),
    ...decoys.map((phones) => `${decoyName(phones)} ${phones}`),
  ];

  const singles = [
    "-99 <s> 0",
    `${ENDING} </s> 0`,
    ...[...words.keys()].map((word) => `${OUT_OF_ORDER} ${word} 0`),
    ...decoys.map((phones) => `${(3 * confidence - 4.5).toFixed(2)} ${decoyName(phones)} 0`),
  ];
  const pairs = new Set(
    commands.flatMap((words) => [...words, "</s>"].map((word, at) => `${IN_ORDER} ${words[at - 1] ?? "<s>"} ${word}`)),
  );
  const counts = ["\\data\\", `ngram 1=${singles.length}`, `ngram 2=${pairs.size}`];
  const model = [...counts, "", "\\1-grams:", ...singles, "", "\\2-grams:", ...pairs, "", "\\end\\"];
  return { dictionary: `${dictionary.join("\n")}\n`, languageModel: `${model.join("\n")}\n` };
}
