/** Mono sound from a microphone of the host, or of a browser that shows the desktop page. */
import { quoted, Refusal, type Services } from "../../sdk/mod.ts";
import { type Closable, keepConnected } from "../reconnect.ts";
import { startChild } from "./child.ts";
import { defaultInputs, listMicrophones } from "./microphone_devices.ts";
import { PAGE_ID_BYTES, RATE, sampleReader } from "./sound.ts";

export const SYSTEM_DEFAULT = "System Default";
const BROWSER = "browser";
const STALL_MS = 4000, PAGE_STALL_MS = 1000;

export interface Hearing {
  device: string;
  rate: number;
  /** Ends the listening. */
  signal: AbortSignal;
  onSamples(samples: Int16Array): void;
  /** Gets the reason when there is no sound to be had, and undefined once it comes. */
  onProblem(problem: string | undefined): void;
}

export async function microphoneNames(): Promise<string[]> {
  const found = await listMicrophones(AbortSignal.timeout(4000)).catch(() => []);
  return [SYSTEM_DEFAULT, BROWSER, ...found.map(({ name }) => name)];
}

/** Whether pages are to send their microphone. */
export function isFromPage({ host }: Services, device: string): boolean {
  return nameOf(host, device).toLowerCase() === BROWSER;
}

/** Listens until the signal aborts, and finds the microphone again whenever it was lost. */
export function listen(context: Services, hearing: Hearing): void {
  const { signal } = hearing;
  const onSamples = context.guard((samples: Int16Array) => signal.aborted || hearing.onSamples(samples));
  const onProblem = context.guard((problem?: string) => signal.aborted || hearing.onProblem(problem));
  if (isFromPage(context, hearing.device)) return followPage(context, { ...hearing, onSamples, onProblem });
  const name = nameOf(context.host, hearing.device);
  const absent = `The microphone ${quoted(name)} on host "${context.host.name}" gives no sound. ` +
    "Plug it in, or set ABLEMESH_MICROPHONE=browser there to use the desktop page's.";
  keepConnected({
    signal,
    firstWaitMs: 500,
    longestWaitMs: 5000,
    async connect(drop, signal) {
      for (const input of await inputsFor(name, signal)) {
        const capture = await open(input, { ...hearing, signal, onSamples }, () => drop(absent));
        if (capture) return capture;
      }
      throw new Refusal(absent);
    },
    onUp: () => onProblem(undefined),
    onDown: onProblem,
  });
}

function nameOf(host: Services["host"], device: string): string {
  const name = device.trim();
  return name && name !== SYSTEM_DEFAULT ? name : host.setting("microphone")?.trim() ?? SYSTEM_DEFAULT;
}

async function inputsFor(name: string, signal: AbortSignal): Promise<string[][]> {
  if (name === SYSTEM_DEFAULT) return await defaultInputs(signal);
  const fits = (await listMicrophones(signal)).filter((one) => one.name.toLowerCase().includes(name.toLowerCase()));
  return [fits.find((one) => one.name === name) ?? fits[0] ?? []].flat().map(({ input }) => input);
}

/** Resolves once sound comes, or with undefined if none does. */
function open(input: string[], { rate, signal, onSamples }: Hearing, onEnd: () => void): Promise<Closable | undefined> {
  const before = "-nostdin -loglevel error -probesize 32 -analyzeduration 1".split(" ");
  const after = `-ac 1 -ar ${rate} -flush_packets 1 -f s16le pipe:1`.split(" ");
  const child = startChild("ffmpeg", [...before, ...input, ...after], signal);
  const { promise, resolve } = Promise.withResolvers<Closable | undefined>();
  const read = sampleReader(1);
  (async () => {
    let watchdog = setTimeout(child.kill, 3 * STALL_MS), wasOpen = false;
    for await (const bytes of child.stdout) {
      clearTimeout(watchdog);
      watchdog = setTimeout(child.kill, STALL_MS);
      // The first piece is left out, so that none comes before the microphone is known to be there.
      const samples = read(bytes);
      if (wasOpen) onSamples(samples);
      else resolve({ close: () => child.ended });
      wasOpen = true;
    }
    clearTimeout(watchdog);
    if (wasOpen) onEnd();
    resolve(undefined);
  })();
  return promise;
}

/** Follows one page for as long as it sends, so that a second screen does not mix in. */
function followPage({ clock, stream }: Services, { rate, signal, onSamples, onProblem }: Hearing): void {
  let page = "", heardAt = clock.now(), state: "up" | "down" | undefined;
  let sum = 0, count = 0, due = 0;
  stream("microphone").onMessage((message) => {
    const sender = message.subarray(0, PAGE_ID_BYTES).join();
    if (signal.aborted || (state === "up" && sender !== page)) return;
    [page, heardAt] = [sender, clock.now()];
    if (state !== "up") onProblem(undefined);
    state = "up";
    const means: number[] = [];
    for (const sample of sampleReader(1)(message.subarray(PAGE_ID_BYTES))) {
      [sum, count, due] = [sum + sample, count + 1, due + rate];
      if (due < RATE) continue;
      means.push(sum / count);
      [sum, count, due] = [0, 0, due - RATE];
    }
    onSamples(Int16Array.from(means));
  });
  const watch = clock.every(PAGE_STALL_MS / 4, () => {
    if (state === "down" || clock.now() - heardAt < PAGE_STALL_MS) return;
    state = "down";
    onProblem("No browser sends its microphone. Open the desktop page (/are), touch it, and allow the microphone.");
  });
  signal.addEventListener("abort", () => watch.cancel());
}
