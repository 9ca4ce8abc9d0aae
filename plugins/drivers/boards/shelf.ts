/** Finding and reading boards in the data folder. */
import type { Board } from "../../../models/boards/board.ts";
import { CELL_BOARD_FOLDER, OSKA_FOLDER, readBoard, withNumberedPictures } from "../../../models/boards/board_file.ts";
import { dataPathParts } from "../../../models/data_path.ts";
import { type Files, messageOf, quoted, Refusal, type Services } from "../../sdk/mod.ts";

export interface BoardFile {
  /** Undefined for a board that a model's properties make up. */
  path?: string;
  board: Board;
}

/** A user's copy of the original's OSKA folder may lie in either place. */
export const OSKA_FOLDERS = ["oska", OSKA_FOLDER];
const LARGEST_FILE = 4 * 1024 * 1024;

/** Whether an error says that the data folder could not be asked, as while the orchestrator restarts. */
export function isOutage(error: unknown): boolean {
  return error instanceof Refusal && "code" in error && error.code === "unreachable";
}

/** The first of the paths at which there is a file. An outage is thrown, since it says nothing of the files. */
export async function firstFile(files: Files, paths: string[]): Promise<string | undefined> {
  const found = await Promise.all(
    paths.map((path) => files.stat(path).catch((error) => isOutage(error) ? Promise.reject(error) : undefined)),
  );
  const index = found.findIndex((entry) => entry && !entry.folder);
  return index < 0 ? undefined : dataPathParts(paths[index]!).join("/");
}

/** A path as it counts from the OSKA folder, wherever the model thought that to be. */
export function belowOska(name: string): string {
  return name.trim().replace(/^(?:.*[\\/])?oska[\\/]/i, "");
}

/** Where a board that a model or the board at `from` names may lie, most likely first. */
function placesOf(name: string, format: Board["format"], from?: string): string[] {
  const file = /\.xml$/i.test(name.trim()) ? name.trim() : `${name.trim()}.xml`;
  const beside = from ? [`${from}/../${file}`] : [];
  if (format === "cell board") return [`${CELL_BOARD_FOLDER}/${file}`, name, ...beside];
  const inOska = OSKA_FOLDERS.flatMap((folder) =>
    ["", "keyboards/"].map((sub) => `${folder}/${sub}${belowOska(file)}`)
  );
  // The original's default keyboard is not ours to ship.
  const standIn = /(^|[\\/])default\.xml$/i.test(file) ? [`${OSKA_FOLDER}/keyboards/ablemesh/qwerty.xml`] : [];
  return [...beside, ...inOska, file, `data/${file}`, `${CELL_BOARD_FOLDER}/${file}`, ...standIn];
}

/** Refuses, naming the file, one that is missing or is no board. */
export async function fetchBoard(
  { files, log }: Pick<Services, "files" | "log">,
  name: string,
  format: Board["format"],
  from?: string,
): Promise<BoardFile> {
  const path = await firstFile(files, placesOf(name, format, from));
  if (!path) {
    const home = format === "keyboard" ? `${OSKA_FOLDER}/keyboards` : CELL_BOARD_FOLDER;
    throw new Refusal(`The board ${quoted(name)} is missing. Put it in ${home}, or upload it in the board editor.`);
  }
  try {
    const bytes = await files.read(path, { offset: 0, length: LARGEST_FILE + 1 });
    if (bytes.length > LARGEST_FILE) throw new Refusal("It is larger than the limit of 4 MB.");
    const board = readBoard(bytes, { onWarning: (warning) => log.warn(`${path}: ${warning}`) });
    const neighbours = board.format === "keyboard" ? await files.list(`${path}/..`) : [];
    return { path, board: withNumberedPictures(board, path, neighbours.map(({ name }) => name)) };
  } catch (error) {
    if (isOutage(error)) throw error;
    throw new Refusal(`The board ${quoted(path)} cannot be opened. ${messageOf(error)}`);
  }
}

/** The files below the folders that end as given, each named from its folder with `prefix` in front. */
export async function filesBelow(files: Files, folders: string[], ending: string, prefix = ""): Promise<string[]> {
  const entries = await Promise.all(folders.map((folder) => files.list(folder, { recursive: true })));
  return [
    ...new Set(
      entries.flat().filter(({ name }) => name.toLowerCase().endsWith(ending)).map(({ name }) => prefix + name),
    ),
  ];
}
