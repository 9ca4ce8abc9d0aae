/** The boards, pictures and sounds in the data folder. */
import { computed, signal } from "@preact/signals";
import type { Board } from "../../../models/boards/board.ts";
import { readBoard, withNumberedPictures } from "../../../models/boards/board_file.ts";
import { dataPathParts } from "../../../models/data_path.ts";
import { LIMITS } from "../../../models/limits.ts";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import { api, fileUrl, send, uploadFile } from "../../client/api.ts";
import { announceSaved } from "../../client/board_saves.ts";
import { HOMES } from "../../editing/boards.ts";
import { ask } from "./messages.ts";

export const MEDIA = {
  picture: { folder: "data/pictures", endings: [".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".svg"] },
  sound: { folder: "data/sounds", endings: [".wav", ".mp3", ".ogg", ".flac"] },
};
export type Medium = keyof typeof MEDIA;

/** Every file's path. */
export const files = signal<string[]>([]);
const known = computed(() => new Set(files.value.map((path) => path.toLowerCase())));

export const boardPaths = computed(() =>
  files.value.filter((path) => /^(data\/cellboardkeyboards|(data\/)?oska\/keyboards|models)\/.*\.xml$/i.test(path))
);

export async function listFiles(): Promise<void> {
  const lists = ["data", "models", "oska"].map(async (path) =>
    (await api("files/list", { path, recursive: true })).entries.map(({ name }) => `${path}/${name}`)
  );
  files.value = (await Promise.all(lists)).flat();
}

export function exists(path: string): boolean {
  try {
    return known.value.has(dataPathParts(path).join("/").toLowerCase());
  } catch {
    return false;
  }
}

export function isMedium(path: string, medium: Medium): boolean {
  return MEDIA[medium].endings.some((ending) => path.toLowerCase().endsWith(ending));
}

/** The names of the files beside one. */
export function neighboursOf(path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1).toLowerCase();
  return files.value.filter((other) => other.toLowerCase().startsWith(folder)).map((other) =>
    other.slice(folder.length)
  );
}

export async function storedBoard(path: string): Promise<Board> {
  const bytes = new Uint8Array(await (await send(fileUrl(path))).arrayBuffer());
  return withNumberedPictures(parsed(path, bytes), path, neighboursOf(path));
}

/** Stores a file, and lets running models take it up. */
export async function store(path: string, content: Blob | string): Promise<void> {
  await uploadFile(path, content);
  if (!exists(path)) files.value = [...files.value, path].sort();
  await announceSaved(path);
}

/** Stores a file of this computer where plugins look for its kind. Returns its path, unless it was to be left. */
export async function upload(file: File): Promise<string | undefined> {
  if (file.size > LIMITS.dataFileBytes) throw new Refusal(`${quoted(file.name)} is larger than the limit of 64 MB.`);
  const path = `${await folderFor(file)}/${file.name}`;
  await listFiles();
  if (exists(path) && !await ask(`There is a file ${quoted(path)} already.`, "Replace it")) return undefined;
  await store(path, file);
  return path;
}

async function folderFor(file: File): Promise<string> {
  if (/\.xml$/i.test(file.name)) return HOMES[parsed(file.name, new Uint8Array(await file.arrayBuffer())).format];
  // A keyboard's numbered pictures.
  if (/\.\d+$/.test(file.name)) return HOMES.keyboard;
  const medium = (["picture", "sound"] as const).find((medium) => isMedium(file.name, medium));
  if (medium) return MEDIA[medium].folder;
  throw new Refusal(`${quoted(file.name)} is not a board (.xml), a picture (such as .png) or a sound (such as .wav).`);
}

function parsed(name: string, bytes: Uint8Array): Board {
  try {
    return readBoard(bytes);
  } catch (error) {
    throw new Refusal(`${quoted(name)} cannot be opened. ${messageOf(error)}`);
  }
}
