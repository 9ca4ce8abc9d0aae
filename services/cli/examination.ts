/** What `ablemesh doctor` looks at. It loads each driver as a model would, but opens no camera, microphone or port. */
import { accessSync, constants, existsSync, statfsSync } from "node:fs";
import { hostname } from "node:os";
import { dirname } from "node:path";
import { optionsOfAddress } from "../../broker/address.ts";
import { takesLogin } from "../../broker/connection.ts";
import { messageOf } from "../../models/refusal.ts";
import { listDevices } from "../../plugins/drivers/camera/devices.ts";
import { desktopAddress, openDriver } from "../../plugins/drivers/desktop/platforms.ts";
import { findProgram } from "../../plugins/drivers/programs.ts";
import { findPlayer } from "../../plugins/drivers/sound/speaker.ts";
import { HostSettings } from "../../plugins/sdk/host_settings.ts";
import { loginItemPath } from "./login_item.ts";
import { loadMembership } from "./membership.ts";

export interface Finding {
  topic: string;
  /** With `missing`, Ablemesh runs without it. With `broken`, it does not run. */
  state: "ok" | "missing" | "broken";
  detail: string;
  remedy?: string;
}

type Outcome = Omit<Finding, "topic">;
const ok = (detail: string): Outcome => ({ state: "ok", detail });
const missing = (detail: string, remedy?: string): Outcome => ({ state: "missing", detail, remedy });
const broken = (detail: string, remedy?: string): Outcome => ({ state: "broken", detail, remedy });

const host = new HostSettings(hostname(), (name) => Deno.env.get(name));

function install(debian: string, homebrew: string, winget: string): string {
  const { os } = Deno.build;
  if (os === "windows") return `winget install ${winget}`;
  return os === "darwin" ? `brew install ${homebrew}` : `sudo apt install ${debian}`;
}

function mayUse(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Linux gives devices to a group. */
function devices(kind: string, paths: string[], group: string): Outcome {
  const closed = Deno.build.os === "linux" ? paths.filter((path) => !mayUse(path)) : [];
  if (closed.length === 0) return ok(paths.join(", ") || `No ${kind} is plugged in.`);
  return missing(`This user may not open ${closed.join(", ")}.`, `sudo usermod -aG ${group} $USER, and log in again`);
}

const TOPICS: Record<string, (data: string) => Outcome | Promise<Outcome>> = {
  "data folder"(data) {
    let nearest = data;
    while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
    if (!Deno.statSync(nearest).isDirectory || !mayUse(nearest)) {
      return broken(`${data} cannot be written.`, "choose another with --data");
    }
    const { bavail, bsize } = statfsSync(nearest);
    const free = bavail * bsize / 1e9;
    return free > 0.1
      ? ok(`${data}, ${free.toFixed(1)} GB free`)
      : broken(`${data} is on a full disk.`, "free some space");
  },
  async broker(data) {
    const joined = await loadMembership(data).catch((error: Error) => error);
    if (joined instanceof Error) return broken(joined.message);
    if (!joined) {
      return ok(findProgram("nats-server") ?? "Ablemesh fetches nats-server at its first start, and keeps it.");
    }
    const as = `${optionsOfAddress(joined.broker).servers} as "${joined.name}"`;
    return await takesLogin(joined.broker).then(
      (taken) => taken ? ok(`joined ${as}`) : broken(`The login at ${as} is revoked.`, "join this machine again"),
      (error) => broken(`No login at ${as}: ${messageOf(error)}`, "check that the server runs, and its firewall"),
    );
  },
  async desktop() {
    const address = desktopAddress(host);
    if (address.driver === "x11" && !address.display) {
      return missing("There is no display.", "start Ablemesh in a graphical session, or join the user's computer");
    }
    (await openDriver(address)).close();
    return ok(`mouse and keyboard by ${address.driver}`);
  },
  async camera() {
    const source = host.setting("camera");
    if (source === "browser") return ok("a browser's camera");
    if (!findProgram("ffmpeg")) return missing("ffmpeg is not installed.", install("ffmpeg", "ffmpeg", "Gyan.FFmpeg"));
    if (source) return ok(`set to ${source.replace(/\/\/.*@/, "//").replace(/\?.*/, "")}`);
    const cameras = await listDevices();
    if (cameras.length === 0) return missing("No camera is plugged in.", "plug one in, or start with --camera");
    return devices("camera", cameras.map(({ input }) => input), "video");
  },
  async vision() {
    const wanted = host.setting("visionProvider") ?? "cpu";
    const { provider, warning } = await (await import("../../plugins/drivers/vision/face_networks.ts")).faceNetworks(
      wanted,
    );
    return warning ? missing(warning, "see docs/head-mouse.md") : ok(`face tracking on ${provider}`);
  },
  async serial() {
    const ports = await (await import("../../plugins/drivers/serial/port_list.ts")).listPorts();
    return devices("serial device", ports.map(({ path }) => path), "dialout");
  },
  async hid() {
    try {
      const { nativeBus } = await import("../../plugins/drivers/hid/native_bus.ts");
      return ok(`${(await nativeBus.list()).length} devices`);
    } catch (error) {
      const remedy = Deno.build.os === "linux" ? "sudo apt install libudev1 libusb-1.0-0" : undefined;
      return missing(messageOf(error).split("\n")[0]!, remedy);
    }
  },
  async speaker() {
    if (host.setting("sound") === "page") return ok("that of a browser with the desktop page");
    const player = await findPlayer();
    if (player) return ok(`this machine's, by ${player.program}`);
    const programs = install("pulseaudio-utils alsa-utils", "ffmpeg", "Gyan.FFmpeg");
    return missing("Only a browser with the desktop page can play sound.", `connect a speaker, and run: ${programs}`);
  },
  speech() {
    if (!findProgram("espeak-ng")) {
      return missing("eSpeak NG is not installed.", install("espeak-ng", "espeak-ng", "eSpeak-NG.eSpeak-NG"));
    }
    if (findProgram("pocketsphinx_batch")) return ok("speaks, and hears commands");
    const remedy = Deno.build.os === "linux" ? "sudo apt install pocketsphinx pocketsphinx-en-us" : "join a Linux host";
    return missing("It speaks, but cannot hear commands.", remedy);
  },
  "start at login"() {
    const path = loginItemPath();
    return path ? ok(path) : missing("Ablemesh does not start by itself.", "ablemesh autostart on");
  },
};

export async function* examine(data: string): AsyncGenerator<Finding> {
  for (const [topic, look] of Object.entries(TOPICS)) {
    yield { topic, ...await Promise.try(look, data).catch((error) => missing(messageOf(error).split("\n")[0]!)) };
  }
}
