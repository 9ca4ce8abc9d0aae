/** Speech from text, made on the host by eSpeak NG. */
import { quoted, Refusal } from "../../sdk/mod.ts";
import { runChild } from "./child.ts";
import { Recording } from "./recording.ts";
import { readWav } from "./wav.ts";

export interface Voice {
  /** A language such as `de` or `en-us`, with or without a variant such as `+f3`. */
  name: string;
  /** 1 is the usual speed. */
  speed?: number;
  /** From 0 to 1. */
  volume?: number;
  /** The text is SSML. */
  hasTags?: boolean;
}

const WORDS_A_MINUTE = 165, MOST_CHARACTERS = 5000;
const NO_SAMPLES = { rate: 22_050, channels: 1, samples: new Int16Array(0) };

export async function speechOf(text: string, voice: Voice, signal: AbortSignal): Promise<Recording> {
  const { name, speed = 1, volume = 1, hasTags } = voice;
  if (text.length > MOST_CHARACTERS) throw new Refusal(`A text of over ${MOST_CHARACTERS} characters is not spoken.`);
  // eSpeak takes control characters as commands and [[...]] as phonemes, and its audio tag plays any file.
  const words = text.replace(/\p{Cc}/gu, " ").replace(/\[(?=\[)/g, "[ ");
  const safe = hasTags
    ? words.replace(/<(?!\/?(speak|s|p|break|emphasis|prosody|say-as|sub)[\s/>])[^>]*>?/gi, " ")
    : words;
  const args = ["--stdin", "--stdout", "-z", "-b", "1", "-v", name, "-s", String(Math.round(speed * WORDS_A_MINUTE))];
  const { output, success, errors } = await runChild(
    "espeak-ng",
    hasTags ? [...args, "-m"] : args,
    signal,
    `${safe}\n`,
  );
  if (!success) throw new Refusal(`The voice ${quoted(name)} cannot speak: ${errors.split("\n").at(-1)}`);
  const recording = new Recording(readWav(output) ?? NO_SAMPLES);
  recording.gain = volume;
  return recording;
}

/** The languages that eSpeak has on this host. */
export async function voiceNames(): Promise<string[]> {
  const { output } = await runChild("espeak-ng", ["--voices"], AbortSignal.timeout(10_000));
  const lines = new TextDecoder().decode(output).trim().split("\n").slice(1);
  return [...new Set(lines.map((line) => line.trim().split(/\s+/)[1]!.toLowerCase()))];
}
