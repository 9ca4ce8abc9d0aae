/** How well and how soon spoken commands are recognized. The voices are Flite's and a reader's, with added noise. */
import { startRecognizer } from "../../plugins/drivers/speech_recognition/recognizer.ts";
import { type Utterance, utteranceCutter } from "../../plugins/drivers/speech_recognition/utterances.ts";
import { readWav } from "../../plugins/drivers/sound/wav.ts";
import { inRoom, spoken } from "../fixtures/sound.ts";
import { median } from "./rig/statistics.ts";

const COMMANDS = [
  ...["call the nurse", "raise the bed", "lower the bed", "radio on", "radio off", "back to menu", "send a message"],
  ...["previous", "louder", "up", "down", "run"],
];
const TALK = [
  ...[
    "call my sister",
    "I am going to bed",
    "the radio is too loud",
    "raise",
    "come back",
    "how are you",
    "never mind",
  ],
  ...["sit down please", "later", "hello", "what a mess", "good"],
];
/** From Debian's pocketsphinx-testdata: a LibriVox reading, cut into pieces as short as commands. */
const READING = "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0870.wav";
const PIECE = 9000;

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  const ending = new AbortController();
  const vocabulary = { phrases: COMMANDS, language: "en-us", confidence: 0.5 };
  const recognizer = await startRecognizer(vocabulary, ending.signal, () => {});
  const times: number[] = [];
  async function hear(samples: Int16Array, noise: number): Promise<string[]> {
    const utterances: Utterance[] = [], heard: string[] = [];
    utteranceCutter((utterance) => utterance.isClear && utterances.push(utterance))(inRoom(samples, noise));
    for (const { samples } of utterances) {
      const start = performance.now();
      heard.push(...await recognizer.recognize(samples));
      times.push(performance.now() - start);
    }
    return heard;
  }

  const say = (phrases: string[]) =>
    Array.fromAsync(
      (quick ? phrases.slice(0, 2) : phrases).flatMap((phrase) =>
        (quick ? ["rms"] : ["rms", "awb", "slt"]).map((voice) => ({ phrase, voice }))
      ),
      async ({ phrase, voice }) => ({ phrase, samples: await spoken(phrase, voice) }),
    );
  const reading = readWav(await Deno.readFile(READING))!.samples;
  const pieces = Array.from({ length: quick ? 0 : 12 }, (_, n) => reading.subarray(n * PIECE, (n + 1) * PIECE));
  const commands = await say(COMMANDS), talk = [...(await say(TALK)).map(({ samples }) => samples), ...pieces];

  const results: Record<string, number> = {};
  for (const [room, noise] of quick ? [["Quiet", 40]] as const : [["Quiet", 40], ["Noisy", 300]] as const) {
    let right = 0, wrong = 0, taken = 0;
    for (const { phrase, samples } of commands) {
      const heard = await hear(samples, noise);
      if (heard.some((one) => one !== phrase)) wrong++;
      else if (heard.length > 0) right++;
    }
    for (const samples of talk) taken += Number((await hear(samples, noise)).length > 0);
    results[`speech${room}CommandsRightPercent`] = 100 * right / commands.length;
    results[`speech${room}CommandsWrongPercent`] = 100 * wrong / commands.length;
    results[`speech${room}TalkTakenForCommandPercent`] = 100 * taken / talk.length;
  }
  ending.abort();
  await recognizer.close();
  return { ...results, speechRecognitionP50Ms: median(times) };
}
