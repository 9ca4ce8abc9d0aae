/** The microphones of this machine, and how ffmpeg opens them. */
import { runChild } from "./child.ts";

export interface Microphone {
  name: string;
  /** ffmpeg's options for it, ending in its input. */
  input: string[];
}

const { os } = Deno.build;
const pulse = (id: string): string[] => ["-f", "pulse", "-name", "Ablemesh", "-fragment_size", "3840", "-i", id];
const alsa = (id: string): string[] => ["-f", "alsa", "-i", id];
const mac = (id: string): string[] => ["-f", "avfoundation", "-i", `none:${id}`];
const windows = (id: string): string[] => ["-f", "dshow", "-audio_buffer_size", "30", "-i", `audio=${id}`];

export async function listMicrophones(signal: AbortSignal): Promise<Microphone[]> {
  const ask = async (...args: string[]): Promise<string> => {
    const { output, errors } = await runChild("ffmpeg", ["-hide_banner", ...args], signal);
    return `${new TextDecoder().decode(output)}\n${errors}`;
  };
  if (os === "linux") {
    return microphonesInListing(`${await ask("-sources", "pulse")}\n${await ask("-sources", "alsa")}`);
  }
  const format = os === "windows" ? "dshow" : "avfoundation";
  return microphonesInListing(await ask("-f", format, "-list_devices", "true", "-i", ""));
}

/** The ways to open the system's own choice, to be tried in turn. */
export async function defaultInputs(signal: AbortSignal): Promise<string[][]> {
  if (os === "linux") return [pulse("default"), alsa("default")];
  // DirectShow has no default.
  return os === "darwin" ? [mac("default")] : (await listMicrophones(signal)).slice(0, 1).map(({ input }) => input);
}

/** The microphones in what ffmpeg prints of its devices, on any platform. */
export function microphonesInListing(listing: string): Microphone[] {
  const within = (section: RegExp, line: RegExp) => [...(section.exec(listing)?.[1] ?? "").matchAll(line)];
  const source = /^[ *] (\S+) \[(.*)\]/gm;
  return [
    ...within(/sources for pulse:([^]*?)(?:Auto-detected|$)/, source).map(([, id, name]) =>
      [name!, pulse(id!)] as const
    ),
    ...within(/sources for alsa:([^]*)/, source).filter(([, id]) => id!.startsWith("plughw:"))
      .map(([, id]) => [id!, alsa(id!)] as const),
    ...within(/([^]*)/, /\] "(.+)" \(audio[,)]/g).map(([, name]) => [name!, windows(name!)] as const),
    ...within(/AVFoundation audio devices:([^]*)/, /\] \[(\d+)\] (.+)/g).map(([, id, name]) =>
      [name!, mac(id!)] as const
    ),
  ].map(([name, input]) => ({ name: name.trim(), input }));
}
