/** Listens for spoken commands: from the microphone, through utterances, to the recognizer. */
import type { Services } from "../../sdk/mod.ts";
import { keepConnected } from "../reconnect.ts";
import { listen, SYSTEM_DEFAULT } from "../sound/microphone.ts";
import { type Recognizer, startRecognizer, type Vocabulary } from "./recognizer.ts";
import { SPEECH_RATE, type Utterance, utteranceCutter } from "./utterances.ts";

/** A command that took longer than this to recognize may no longer be wanted. */
const STALE_MS = 10_000;
const MOST_WAITING = 3;

export interface CommandListening extends Vocabulary {
  signal: AbortSignal;
  /** Whether to heed an utterance that began at this time and has just ended. */
  heeds(beganAt: number): boolean;
  /** Gets the phrases that sound like what was said. There is at least one. */
  onHeard(phrases: string[]): void;
  /** Gets undefined when that part works again. */
  onProblem(part: "microphone" | "recognizer" | "noise", problem: string | undefined): void;
}

export function listenForCommands(context: Services, listening: CommandListening): void {
  const { clock, guard, log } = context, { signal, onProblem } = listening;
  const recognizer = keepConnected<Recognizer>({
    signal,
    firstWaitMs: 1000,
    longestWaitMs: 10_000,
    connect: (drop, signal) => startRecognizer(listening, signal, drop),
    onUp: guard(() => onProblem("recognizer", undefined)),
    onDown: guard((reason) => onProblem("recognizer", reason)),
  });
  const waiting: (Utterance & { endedAt: number })[] = [];

  async function work(): Promise<void> {
    for (; waiting[0]; waiting.shift()) {
      const { samples, isClear, endedAt } = waiting[0];
      const phrases = await recognizer.current?.recognize(samples) ?? [];
      if (signal.aborted || phrases.length === 0) continue;
      onProblem("noise", isClear ? undefined : "A command was too faint to be sure of. Bring the microphone closer.");
      if (clock.now() - endedAt > STALE_MS) log.warn("A command was ignored, because recognizing it took too long.");
      else if (isClear) listening.onHeard(phrases);
    }
  }
  const newCutter = () =>
    utteranceCutter(guard((utterance) => {
      const endedAt = clock.now();
      if (!listening.heeds(endedAt - utterance.ageMs) || waiting.length >= MOST_WAITING) return;
      if (waiting.push({ ...utterance, endedAt }) === 1) return work();
    }));

  let cut = newCutter();
  listen(context, {
    device: SYSTEM_DEFAULT,
    rate: SPEECH_RATE,
    signal,
    onSamples: (samples) => cut(samples),
    onProblem(problem) {
      // Half a sentence from before an outage must not pass for a command after it.
      cut = newCutter();
      onProblem("microphone", problem);
    },
  });
}
