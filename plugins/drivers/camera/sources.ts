/** From what a host or a model calls its camera to what ffmpeg opens. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Choice } from "./choice.ts";
import { type Device, DEVICE_FORMAT, listDevices } from "./devices.ts";

export interface Source {
  /** For messages: it holds no password. */
  label: string;
  /** ffmpeg's options for the input, and the input. Sources with equal inputs are one camera. */
  options: string[];
  input: string;
  /** A device's own name. */
  device?: string;
}

const ADDRESS = /^(https?|rtsps?|rtmps?):\/\//i;
/** Without `file`, so that a playlist from the network cannot name one. */
const NETWORK_PROTOCOLS = "http,https,tcp,tls,udp,rtp,srtp,rtmp,rtmps,crypto";
const AT_ONCE = ["-flags", "low_delay", "-analyzeduration", "1", "-fpsprobesize", "0"];

/** `known` is the name that the device had before: plugged in again, it may have another number. */
export async function findSource({ text, byHost }: Choice, host: string, known?: string): Promise<Source> {
  if (ADDRESS.test(text)) {
    const address = URL.parse(text);
    if (!address) throw new Refusal("The camera's address is not a valid URL. Correct it.");
    const transport = address.protocol.startsWith("rtsp") ? ["-rtsp_transport", "tcp"] : ["-rw_timeout", "15000000"];
    const options = ["-protocol_whitelist", NETWORK_PROTOCOLS, ...transport, ...AT_ONCE];
    const input = text.replace(ADDRESS, (scheme) => scheme.toLowerCase());
    return { label: `${address.protocol}//${address.host}${address.pathname}`, options, input };
  }
  const isNode = text.startsWith("/dev/"), isNumber = /^\d+$/.test(text);
  if (byHost && !isNode && !isNumber && existsSync(text)) {
    return { label: text, options: ["-re", "-stream_loop", "-1"], input: `file:${resolve(text)}` };
  }
  const devices = await listDevices();
  const device = pickDevice(devices, text, known) ??
    (byHost && isNode && existsSync(text) && { name: text, input: text });
  if (device) {
    // macOS refuses ffmpeg's default of 29.97 frames a second, and the others choose the nearest that they have.
    const options = ["-f", DEVICE_FORMAT, "-framerate", "30", "-video_size", "640x480", ...AT_ONCE];
    return { label: device.name, options, input: device.input, device: device.name };
  }
  const others = devices.length ? ` It has ${devices.map(({ name }) => quoted(name)).join(", ")}.` : "";
  const which = known ? ` ${quoted(known)}` : text === "0" ? "" : isNumber ? ` number ${Number(text) + 1}` : undefined;
  throw new Refusal(
    `There is no camera${which ?? `${byHost ? " or video file" : ""} ${quoted(text)}`} on host ${quoted(host)}.` +
      `${others} Plug it in, or start that host with --camera and a device, a stream URL, a video file or "browser".`,
  );
}

/** The device that a number from 0, a path or a part of its name means. */
export function pickDevice(devices: Device[], text: string, known?: string): Device | undefined {
  const part = text.replace(/^video=/, "").toLowerCase();
  const meant = /^\d+$/.test(text)
    ? devices[Number(text)]
    : devices.find(({ input }) => input === text) ?? devices.find(({ name }) => name.toLowerCase().includes(part));
  return known === undefined || meant?.name === known ? meant : devices.find(({ name }) => name === known) ?? meant;
}
