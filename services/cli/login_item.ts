/** Starting at login, in each system's own way and without an administrator's rights. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { messageOf, Refusal } from "../../models/refusal.ts";
import { ROOT } from "./dependencies.ts";

export interface LoginItem {
  path: string;
  content(command: string[]): string;
  /** A link to the file, which is how systemd enables a unit. */
  link?: string;
  note?: string;
}

const lines = (...all: string[]): string => `${all.join("\n")}\n`;
const configFolder = (): string => Deno.env.get("XDG_CONFIG_HOME") || join(homedir(), ".config");

export const LOGIN_ITEMS = {
  /** A Linux desktop gives its own programs the display. Exec is unescaped twice: as a string, then as words. */
  desktop: (): LoginItem => ({
    path: join(configFolder(), "autostart/ablemesh.desktop"),
    content(command): string {
      const words = command.map((word) => `"${word.replace(/["`$\\]/g, "\\$&")}"`).join(" ");
      const exec = words.replace(/[\\%]/g, "$&$&");
      return lines("[Desktop Entry]", "Type=Application", "Name=Ablemesh", `Exec=${exec}`, "Terminal=false");
    },
  }),
  systemd: (): LoginItem => ({
    path: join(configFolder(), "systemd/user/ablemesh.service"),
    link: join(configFolder(), "systemd/user/default.target.wants/ablemesh.service"),
    note: 'To start it with the machine, with nobody logged in, run "loginctl enable-linger".',
    content(command): string {
      const words = command.map((word) => `"${word.replace(/["\\]/g, "\\$&").replace(/[%$]/g, "$&$&")}"`).join(" ");
      const service = [`ExecStart=${words}`, "Restart=on-failure", "RestartSec=5", "KillMode=mixed"];
      return lines("[Unit]", "Description=Ablemesh", "[Service]", ...service, "[Install]", "WantedBy=default.target");
    },
  }),
  darwin: (): LoginItem => ({
    path: join(homedir(), "Library/LaunchAgents/ablemesh.plist"),
    content(command): string {
      const string = (text: string): string =>
        `<string>${text.replace(/[<&>]/g, (c) => `&#${c.charCodeAt(0)};`)}</string>`;
      return lines(
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<plist version="1.0"><dict>',
        `<key>Label</key>${string("ablemesh")}`,
        `<key>ProgramArguments</key><array>${command.map(string).join("")}</array>`,
        // launchd's own PATH would not find ffmpeg.
        `<key>EnvironmentVariables</key><dict><key>PATH</key>${string(Deno.env.get("PATH") ?? "")}</dict>`,
        `<key>ProcessType</key>${string("Interactive")}`,
        "<key>RunAtLoad</key><true/>",
        "<key>KeepAlive</key><dict><key>SuccessfulExit</key><false/></dict>",
        "</dict></plist>",
      );
    },
  }),
  windows: (): LoginItem => ({
    path: join(Deno.env.get("APPDATA") ?? "", "Microsoft/Windows/Start Menu/Programs/Startup/Ablemesh.cmd"),
    content(command): string {
      // A backslash before the closing quote would escape it.
      const words = command.map((word) => `"${word.replace(/%|"|\\+$/g, "$&$&")}"`).join(" ");
      return lines("@echo off", "chcp 65001 >nul", `start "Ablemesh" /min ${words}`).replaceAll("\n", "\r\n");
    },
  }),
};

/** Every way that this system has, the fitting one first. */
function itemsHere(): LoginItem[] {
  const { os } = Deno.build;
  if (os === "windows" || os === "darwin") return [LOGIN_ITEMS[os]()];
  const items = [LOGIN_ITEMS.desktop(), LOGIN_ITEMS.systemd()];
  return Deno.env.get("DISPLAY") || Deno.env.get("WAYLAND_DISPLAY") ? items : items.reverse();
}

/** The npm package's launcher stays in its place through an update, so it is preferred. */
function ablemeshCommand(): string[] {
  const launcher = Deno.env.get("ABLEMESH_LAUNCHER");
  return launcher ? JSON.parse(launcher) : [Deno.execPath(), "run", "-A", join(ROOT, "services/cli/main.ts")];
}

/** Runs `ablemesh` with these arguments from the next login on. Returns what to tell the user. */
export async function startAtLogin(args: string[]): Promise<string> {
  const command = [...ablemeshCommand(), ...args];
  if (/\p{Cc}/u.test(command.join(""))) throw new Refusal("A command with a line break cannot be started at login.");
  const { path, link, content, note } = itemsHere()[0]!;
  try {
    await stopStartingAtLogin();
    await Deno.mkdir(dirname(link ?? path), { recursive: true });
    await Deno.writeTextFile(path, content(command), { mode: 0o600 });
    if (link) await Deno.symlink(path, link);
  } catch (error) {
    throw new Refusal(`The start at login could not be set up: ${messageOf(error)}`);
  }
  return `"ablemesh ${args[0]}" starts at every login, by ${path}. ${note ?? ""}`.trim();
}

export async function stopStartingAtLogin(): Promise<string> {
  const was = loginItemPath();
  for (const path of itemsHere().flatMap(({ path, link }) => link ? [link, path] : [path])) {
    await Deno.remove(path).catch((error) => error instanceof Deno.errors.NotFound || Promise.reject(error));
  }
  return was ? "Ablemesh no longer starts at login." : "Ablemesh was not set to start at login.";
}

export function loginItemPath(): string | undefined {
  return itemsHere().map(({ path }) => path).find(existsSync);
}
