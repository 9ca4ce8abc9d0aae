import { csvRows } from "../../drivers/text_files/csv.ts";
import { readLines } from "../../drivers/text_files/line_source.ts";
import { inOrder } from "../../sdk/in_order.ts";
import { definePlugin, quoted, Refusal, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.ReadCSV",
  category: "File System",
  summary: "Sends every row of a CSV file.",
  details: `AsTeRICS opens a dialog to choose the file. Here \`FilePath\` names it. If that is a folder, the CSV file
whose name comes last is read: of those that one WriteCSV made, the newest.

The file may be of any size, in UTF-8, UTF-16 or windows-1252, with any line ends. Blank rows and needless quotes
are left out. A file with semicolons and decimal commas is sent with commas and decimal points. Any other keeps its
separator. Titles and headers are rows like the rest.`,
  outputs: { Output: string("One row") },
  listeners: { read: "Sends all rows" },
  properties: { FilePath: text("./data/csv/", "The file or its folder", { format: "file" }) },
  create(context) {
    const { properties, send, files, status } = context;
    const turn = inOrder();

    async function chooseFile(path: string): Promise<string> {
      if (/\.csv$/i.test(path) || (await files.stat(path))?.folder === false) return path;
      const last = (await files.list(path)).findLast(({ name, folder }) => !folder && /\.csv$/i.test(name));
      if (!last) throw new Refusal(`There is no CSV file in ${quoted(path)}. Put one there, or change FilePath.`);
      return `${path.replace(/[\\/]+$/, "") || "."}/${last.name}`;
    }

    async function sendRows(signal: AbortSignal): Promise<void> {
      try {
        const path = await chooseFile(properties.FilePath);
        status.ok(`Last read: ${path}`);
        for await (const rows of csvRows(readLines(files, path, status.warning), path, status.warning)) {
          for (const row of rows) {
            if (signal.aborted) return;
            send.Output(row);
          }
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        status.error(error.message);
      }
    }

    return {
      listeners: {
        read() {
          const { signal } = context;
          return turn(() => sendRows(signal));
        },
      },
    };
  },
});
