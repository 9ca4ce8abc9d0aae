import { datePattern, formatDate } from "../../../models/java_dates.ts";
import { javaDoubleToString } from "../../../models/java_numbers.ts";
import { withoutFormulas } from "../../drivers/text_files/csv.ts";
import { SYSTEM_LINE_END, TextSink } from "../../drivers/text_files/text_sink.ts";
import { choice, type Clock, definePlugin, double, flag, string, text } from "../../sdk/mod.ts";

const category = "File System";
const LINE_ENDS = { "System-Default": SYSTEM_LINE_END, "LF (\\n)": "\n", "CR+LF (\\r\\n)": "\r\n" };

function stamp(clock: Clock, pattern = "yyyyMMddHHmmss"): string {
  return `_${formatDate(datePattern(pattern), clock.date())}`;
}

export const FileWriter = definePlugin({
  id: "asterics.FileWriter",
  category,
  summary: "Writes a signal to a text file, one value a line.",
  inputs: { input: double("The value to write", { required: true }) },
  properties: {
    FileName: text("filewriter", "The file, counted from the data folder. The time of the start and .txt are added"),
  },
  create(context) {
    let sink: TextSink | undefined;
    return {
      inputs: { input: (value) => sink?.add(javaDoubleToString(value) + SYSTEM_LINE_END) },
      start: () => sink = new TextSink(context, `${context.properties.FileName}${stamp(context.clock)}.txt`),
      stop: () => sink?.close(),
    };
  },
});

export const LineWriter = definePlugin({
  id: "asterics.LineWriter",
  category,
  summary: "Writes each text as a line of a text file, in UTF-8.",
  details: "The file is opened when the model starts. Without `append` or `addTimeToFileName`, each start replaces it.",
  inputs: { actLine: string("The line to write") },
  properties: {
    fileName: text("outfile", "The file, counted from the data folder. .txt is added", { whenMissing: "outfile.txt" }),
    addTimeToFileName: flag(false, "Whether the date and time of the start are added to the name"),
    titleCaption: text("", "A line to write at each start"),
    timestamp: choice(
      ["no timestamp", "milliseconds"],
      "no timestamp",
      "Whether lines begin with the time since the start",
    ),
    lineEndMark: choice(["System-Default", "LF (\\n)", "CR+LF (\\r\\n)"], "System-Default", "What ends a line"),
    append: flag(false, "Whether an existing file is continued"),
  },
  create(context) {
    const { properties, clock } = context;
    let sink: TextSink | undefined;
    let [began, lineEnd] = [0, ""];
    return {
      inputs: {
        actLine(line) {
          const time = properties.timestamp === "milliseconds" ? `${Math.round(clock.now() - began)}, ` : "";
          sink?.add(time + line + lineEnd);
        },
      },
      start() {
        const { fileName, addTimeToFileName, append, titleCaption } = properties;
        [began, lineEnd] = [clock.now(), LINE_ENDS[properties.lineEndMark]];
        const path = `${fileName}${addTimeToFileName ? stamp(clock, "yyyy.MM.dd.HH.mm.ss") : ""}.txt`;
        sink = new TextSink(context, path, { replace: !append && !addTimeToFileName });
        if (titleCaption !== "") sink.add(titleCaption + lineEnd);
      },
      stop: () => sink?.close(),
    };
  },
});

export const WriteCSV = definePlugin({
  id: "asterics.WriteCSV",
  category,
  summary: "Writes each text as a row of a CSV file, in UTF-8.",
  details: "Writing begins when the model starts. Build the row with a StringFormatter. A cell that a spreadsheet " +
    "would run as a formula gets an apostrophe in front. Negative numbers do not.",
  inputs: { Input: string("The row, with its separators") },
  listeners: { StartWriting: "Begins a new file", StopWriting: "Closes the file. Rows are ignored until the next one" },
  properties: {
    FileName: text("fileName", "The file's name. The time at which it begins and .csv are added"),
    FilePath: text("./data/csv", "Its folder, counted from the data folder"),
  },
  create(context) {
    const { properties, clock } = context;
    let sink: TextSink | undefined;
    let closed: Promise<unknown> | undefined;

    function end(): Promise<unknown> {
      closed = Promise.all([closed, sink?.close()]).then(() => {});
      sink = undefined;
      return closed;
    }

    let last: TextSink | undefined;
    function begin(): void {
      const path = `${properties.FilePath || "."}/${properties.FileName}${stamp(clock)}.csv`;
      end();
      // Within one second the name is the same, and one sink keeps the rows in order.
      sink = last = last?.path === path ? last : new TextSink(context, path);
    }

    return {
      inputs: { Input: (row) => sink?.add(withoutFormulas(row) + SYSTEM_LINE_END) },
      listeners: { StartWriting: begin, StopWriting: end },
      start: begin,
      stop: end,
    };
  },
});

export default [FileWriter, LineWriter, WriteCSV];
