/** Tells which command an utterance is, if any, with PocketSphinx on this machine. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { quoted, Refusal } from "../../sdk/mod.ts";
import { findProgram } from "../programs.ts";
import { type Child, startChild } from "../sound/child.ts";
import { grammarOf } from "./grammar.ts";
import { type Dictionary, guessPronunciation, readDictionary, wordsOf } from "./pronunciation.ts";

const PROGRAM = "pocketsphinx_batch";
const OPTIONS =
  "-ctl /dev/stdin -hyp /dev/stdout -adcin yes -cepext .raw -remove_silence no -fwdflat no -bestpath no " +
  "-maxhmmpf 2000";
const MODEL_FOLDERS = ["/usr/share/pocketsphinx/model/en-us", "/usr/local/share/pocketsphinx/model/en-us"];

export interface Vocabulary {
  phrases: string[];
  /** An eSpeak voice. Any but `en-us` is heard as English ears would hear it. */
  language: string;
  confidence: number;
}

export interface Recognizer {
  /** The phrases that sound like the 16 kHz samples, from beginning to end. One call at a time. */
  recognize(samples: Int16Array): Promise<string[]>;
  close(): Promise<unknown>;
}

/** It runs until the signal aborts. `onEnd` is called if it ends, for whatever reason. */
export async function startRecognizer(
  { phrases, language, confidence }: Vocabulary,
  signal: AbortSignal,
  onEnd: (reason: string) => void,
): Promise<Recognizer> {
  const { model, english } = await installedModel();
  const words: Dictionary = new Map();
  for (const word of new Set(phrases.flatMap(wordsOf))) {
    const all = language === "en-us" && english.get(word) || [await guessPronunciation(word, language, signal)];
    if (!all[0]) throw new Refusal(`The word ${quoted(word)} cannot be pronounced. Spell it as it sounds.`);
    words.set(word, all);
  }
  const { dictionary, languageModel } = grammarOf(phrases.map(wordsOf), words, english, confidence);
  /** So that "right" and "write" are the same. */
  const soundOf = (phrase: string[]): string => phrase.map((word) => words.get(word)?.[0] ?? "?").join();

  const folder = Deno.makeTempDirSync({ prefix: "ablemesh-speech-" });
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  // At once, since the process may end right after a stop. So no write may be under way: all are synchronous.
  signal.addEventListener("abort", remove);
  const [dict, lm, utterance] = [join(folder, "dict"), join(folder, "lm"), join(folder, "utterance.raw")];
  const args = [...OPTIONS.split(" "), "-hmm", model, "-dict", dict, "-lm", lm, "-cepdir", folder];
  let child: Child;
  try {
    Deno.writeTextFileSync(dict, dictionary);
    Deno.writeTextFileSync(lm, languageModel);
    child = startChild(PROGRAM, args, signal);
  } catch (error) {
    remove();
    throw error;
  }
  const ended = child.ended.then(() => onEnd("The speech recognizer has ended. It is being started again.")).then(
    remove,
  );
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();

  return {
    async recognize(samples) {
      let line = "";
      try {
        Deno.writeFileSync(utterance, new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength));
        child.write(new TextEncoder().encode("utterance\n"));
        for (let piece; !line.endsWith("\n") && (piece = (await output.read()).value);) line += piece;
        Deno.removeSync(utterance);
      } catch {
        child.kill();
        return [];
      }
      const heard = soundOf(line.split("(")[0]!.trim().split(" "));
      return phrases.filter((phrase) => soundOf(wordsOf(phrase)) === heard);
    },
    close: () => ended,
  };
}

async function installedModel(): Promise<{ model: string; english: Dictionary }> {
  for (const folder of findProgram(PROGRAM) ? MODEL_FOLDERS : []) {
    const text = await Deno.readTextFile(join(folder, "cmudict-en-us.dict")).catch(() => "");
    if (text) return { model: join(folder, "en-us"), english: readDictionary(text) };
  }
  throw new Refusal("Spoken commands need a Linux host with the packages pocketsphinx and pocketsphinx-en-us.");
}
