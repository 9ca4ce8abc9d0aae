/** The page's one way to make sound. Browsers keep a page silent until someone has touched it or pressed a key. */
import { computed, signal } from "@preact/signals";
import { RATE } from "../../models/sound_stream.ts";
import { fileUrl, send } from "./api.ts";

/** Whether the model on the page has asked for sound. */
export const soundWanted = signal(false);
const suspended = signal(false);
/** True while a widget wants sound and the browser does not allow it yet. The desktop page then says so. */
export const soundBlocked = computed(() => soundWanted.value && suspended.value);

let context: AudioContext | undefined;
const decoded = new Map<string, Promise<AudioBuffer>>();
const KEPT_SOUNDS = 64;
/** How long a context that is allowed to run may take to begin. */
const STARTUP_MS = 400;

/** Call it as soon as a widget knows that it will make sound, so that the notice comes before a sound is missed. */
export function audioContext(): AudioContext {
  soundWanted.value = true;
  if (context) return context;
  // At another rate, the pieces of a streamed sound would click where they meet.
  const made = context = new AudioContext({ sampleRate: RATE });
  const report = () => suspended.value = made.state !== "running";
  made.onstatechange = report;
  setTimeout(report, STARTUP_MS);
  for (const type of ["pointerup", "keydown"]) {
    addEventListener(type, () => made.state === "running" || made.resume(), { capture: true });
  }
  return made;
}

/** Plays a file of the data folder, unless `signal` aborts. While sound is blocked it is dropped, not kept for later. */
export async function playFile(path: string, { signal }: { signal?: AbortSignal } = {}): Promise<void> {
  const audio = audioContext();
  const buffer = await load(audio, path);
  if (audio.state !== "running" || signal?.aborted) return;
  const source = new AudioBufferSourceNode(audio, { buffer });
  source.connect(audio.destination);
  source.start();
  signal?.addEventListener("abort", () => source.stop());
}

/** Speaks with one of the device's own voices, never one that sends the text away. False if it has none. */
export function speak(text: string): boolean {
  const voices = globalThis.speechSynthesis?.getVoices().filter(({ localService }) => localService) ?? [];
  const fitting = voices.filter(({ lang }) => lang.startsWith(navigator.language.slice(0, 2)));
  // The device's default is the one that its owner has chosen.
  const voice = fitting.find((one) => one.default) ?? fitting.find(({ lang }) => lang === navigator.language) ??
    fitting[0] ?? voices[0];
  if (!voice) return false;
  speechSynthesis.cancel();
  speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice }));
  return true;
}

function load(audio: AudioContext, path: string): Promise<AudioBuffer> {
  if (!decoded.has(path)) {
    if (decoded.size >= KEPT_SOUNDS) decoded.clear();
    const loading = send(fileUrl(path)).then((reply) => reply.arrayBuffer()).then((data) =>
      audio.decodeAudioData(data)
    );
    loading.catch(() => decoded.delete(path));
    decoded.set(path, loading);
  }
  return decoded.get(path)!;
}

// Asking once makes the browser load its voices.
globalThis.speechSynthesis?.getVoices();
