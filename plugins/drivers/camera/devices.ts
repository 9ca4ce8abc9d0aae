/** The cameras of this machine, and how ffmpeg opens them. */
import { findProgram } from "../programs.ts";

export interface Device {
  name: string;
  /** What ffmpeg takes as its input. */
  input: string;
}

/** ffmpeg's name for this platform's cameras. */
export const DEVICE_FORMAT = Deno.build.os === "windows"
  ? "dshow"
  : Deno.build.os === "darwin"
  ? "avfoundation"
  : "v4l2";

export async function listDevices(): Promise<Device[]> {
  if (DEVICE_FORMAT === "v4l2") return linuxDevices();
  const ffmpeg = findProgram("ffmpeg");
  if (!ffmpeg) return [];
  const args = ["-hide_banner", "-f", DEVICE_FORMAT, "-list_devices", "true", "-i", ""];
  const { stderr } = await new Deno.Command(ffmpeg, { args, stdin: "null" }).output();
  return devicesInListing(new TextDecoder().decode(stderr));
}

/** A webcam has a second node for metadata, whose index is not 0. */
export function linuxDevices(folder = "/sys/class/video4linux"): Device[] {
  const read = (node: string, file: string): string => Deno.readTextFileSync(`${folder}/${node}/${file}`).trim();
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name)
      .filter((node) => /^video\d+$/.test(node) && read(node, "index") === "0")
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
      .map((node) => ({ name: read(node, "name"), input: `/dev/${node}` }));
  } catch {
    // There is no such folder before the first camera, and a node goes when its camera is unplugged.
    return [];
  }
}

/** The cameras in what `-list_devices` prints on Windows (from ffmpeg 5 on) or macOS. */
export function devicesInListing(listing: string): Device[] {
  const windows = [...listing.matchAll(/\] "(.+)" \(video[,)]/g)].map(([, name]) => ({
    name: name!,
    input: `video=${name}`,
  }));
  const macVideo = /AVFoundation video devices:([^]*?)(?:AVFoundation audio devices:|$)/.exec(listing)?.[1] ?? "";
  const mac = [...macVideo.matchAll(/\] \[(\d+)\] (?!Capture screen)(.+)/g)].map(([, index, name]) => ({
    name: name!.trim(),
    input: `${index}:none`,
  }));
  return [...windows, ...mac];
}
