import { clamp } from "../../../models/numbers.ts";
import { csvRows } from "../../drivers/text_files/csv.ts";
import { type Lines, readLines } from "../../drivers/text_files/line_source.ts";
import { inOrder } from "../../sdk/in_order.ts";
import { definePlugin, integer, messageOf, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.LineReader",
  category: "File System",
  summary: "Reads a text file one line at a time.",
  details: "The file may be of any size, in UTF-8, UTF-16 or windows-1252, with any line ends. One named `.csv` " +
    "is read by rows, as ReadCSV does. A file that cannot be read counts as empty, and the status says why.",
  inputs: { skipLines: integer("Passes over this many lines") },
  outputs: { actLine: string("The line, without its line end") },
  listeners: { readNextLine: "Sends the next line", resetToFirstLine: "Opens the file afresh" },
  triggers: { endOfFile: "A line was asked for, and none is left" },
  properties: { fileName: text("test.txt", "The file, counted from the data folder", { format: "file" }) },
  create(context) {
    const { properties, send, raise, files, status } = context;
    const turn = inOrder();
    let source: Lines | undefined;
    let batch: string[] = [];
    let index = 0;

    async function refill(): Promise<void> {
      const next = await source?.next().catch((error) => status.error(messageOf(error)));
      [batch, index] = [next?.value ?? [], 0];
      if (batch.length === 0) source = undefined;
    }

    function open(): Promise<void> {
      const path = properties.fileName;
      const lines = readLines(files, path, status.warning);
      source = /\.csv\s*$/i.test(path) ? csvRows(lines, path, status.warning) : lines;
      status.ok();
      return refill();
    }

    function sendLine(signal: AbortSignal): void | Promise<void> {
      if (signal.aborted) return;
      if (index < batch.length) send.actLine(batch[index++]!);
      else if (source) return refill().then(() => sendLine(signal));
      else raise.endOfFile();
    }

    function skip(count: number): void | Promise<void> {
      const skipped = clamp(count, 0, batch.length - index);
      index += skipped;
      if (skipped < count && source) return refill().then(() => skip(count - skipped));
    }

    return {
      inputs: { skipLines: (count) => turn(() => skip(count)) },
      listeners: {
        readNextLine() {
          const { signal } = context;
          return turn(() => sendLine(signal));
        },
        resetToFirstLine: () => turn(open),
      },
      start: () => turn(open),
    };
  },
});
