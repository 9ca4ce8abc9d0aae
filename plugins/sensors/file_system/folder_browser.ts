import { dataPathParts } from "../../../models/data_path.ts";
import { inOrder } from "../../sdk/in_order.ts";
import { definePlugin, type FileEntry, flag, quoted, Refusal, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.FolderBrowser",
  category: "File System",
  summary: "Walks through folders by events and lists their files, as to choose an album.",
  details: "It never leaves the data folder, and paths count from there. Entries come in the order of their names.",
  outputs: {
    folderName: string("The name of the folder that was selected, entered or returned to"),
    folderPath: string("Its path"),
    fileNames: string("The name of each file, one after another"),
    filePaths: string("The path of each file, one after another"),
  },
  listeners: {
    next: "Selects the next subfolder",
    previous: "Selects the previous subfolder",
    enter: "Goes into the selected subfolder",
    exit: "Goes up one folder",
    current: "Sends the folder that it is in",
    listFiles: "Sends the files of the folder that it is in",
  },
  properties: {
    initialFolder: text(".", "The folder to begin in"),
    wrapAround: flag(true, "Whether the first subfolder follows the last"),
    exitInitialFolder: flag(false, "Whether it may go above the initial folder"),
    autoListFiles: flag(false, "Whether a folder's files are sent on arriving in it"),
    noFolderMessage: text("no subfolder available", "Sent in place of a folder when there is none"),
    noFileMessage: text("no file available", "Sent in place of files when the initial folder cannot be read"),
  },
  create(context) {
    const { properties, send, files, status } = context;
    const turn = inOrder();
    let here: { parts: string[]; folders: string[]; files: string[] } | undefined;
    let initialDepth = 0;
    let selected = -1;

    function sendFolder(parts: string[]): void {
      send.folderName(parts.at(-1) ?? ".");
      send.folderPath(parts.join("/") || ".");
    }

    function sendNoFolder(): void {
      send.folderName(properties.noFolderMessage);
      send.folderPath(properties.noFolderMessage);
    }

    function listFiles(): void {
      const { parts, files } = here ?? { parts: [], files: [properties.noFileMessage] };
      for (const name of files) {
        send.fileNames(name);
        send.filePaths([...parts, name].join("/"));
      }
    }

    /** Returns whether it arrived. */
    async function goTo(path: string): Promise<boolean> {
      const { signal } = context;
      let entries: FileEntry[];
      try {
        entries = await files.list(path);
        if (entries.length === 0 && !(await files.stat(path))?.folder) {
          throw new Refusal(`There is no folder ${quoted(path)} in the data folder.`);
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        status.error(error.message);
        return false;
      }
      if (signal.aborted) return false;
      const names = (folders: boolean): string[] =>
        entries.filter(({ folder }) => folder === folders).map(({ name }) => name);
      [here, selected] = [{ parts: dataPathParts(path), folders: names(true), files: names(false) }, -1];
      status.ok();
      if (properties.autoListFiles) listFiles();
      return true;
    }

    function step(by: 1 | -1): void {
      if (!here) return;
      const last = here.folders.length - 1;
      // As in the original, only a step back puts the message on both outputs.
      if (last < 0) return by < 0 ? sendNoFolder() : send.folderName(properties.noFolderMessage);
      selected += by;
      if (selected > last) selected = properties.wrapAround ? 0 : last;
      if (selected < 0) selected = properties.wrapAround ? last : 0;
      sendFolder([...here.parts, here.folders[selected]!]);
    }

    async function enter(): Promise<void> {
      if (!here || selected < 0) return;
      const parts = [...here.parts, here.folders[selected]!];
      if (await goTo(parts.join("/"))) sendFolder(parts);
    }

    async function exit(): Promise<void> {
      if (!here || (here.parts.length <= initialDepth && !properties.exitInitialFolder)) return;
      const left = here.parts.at(-1);
      if (left === undefined) return sendNoFolder();
      if (!await goTo(here.parts.slice(0, -1).join("/"))) return;
      selected = here.folders.findIndex((name) => name.toLowerCase() === left.toLowerCase());
      sendFolder(here.parts);
    }

    return {
      listeners: {
        next: () => turn(() => step(1)),
        previous: () => turn(() => step(-1)),
        enter: () => turn(enter),
        exit: () => turn(exit),
        current: () => turn(() => here ? sendFolder(here.parts) : sendNoFolder()),
        listFiles: () => turn(listFiles),
      },
      start: () =>
        turn(async () => {
          if (await goTo(properties.initialFolder)) initialDepth = here!.parts.length;
          else here = undefined;
        }),
    };
  },
});
