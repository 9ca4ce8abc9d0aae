import { rowsOf } from "../../drivers/rows.ts";
import { TRAINING_FOLDER, trialName } from "../../drivers/ssvep/training.ts";
import { SYSTEM_LINE_END, TextSink } from "../../drivers/text_files/text_sink.ts";
import { definePlugin, integer, numbered, numbers, string, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.SSVEPFileWriter",
  category: "Brain Computer Interface",
  summary: "Records four channels of EEG with the frequency that flickers, for SSVEPDetect to learn from.",
  details: `A trial goes to \`${TRAINING_FOLDER}/NAME_FREQUENCY.txt\`, in place of an earlier one of that name and
frequency. Each line has the four channels and the frequency, which is 0 during a rest, with tabs between them.`,
  inputs: {
    filename: string("Replaces DefaultFileName, for example with the person's name"),
    ...numbered("channel", 1, 4, (n) => integer(`Channel ${n}`)),
    StimulationFrequency: integer("The frequency that the person looks at"),
  },
  listeners: {
    StartTrial: "Begins a file",
    StopTrial: "Ends it",
    StartStimulation: "Marks the lines from now on with the frequency",
    StopStimulation: "Marks them with 0",
  },
  properties: { DefaultFileName: text("ssveptrial.txt", "The name that files start with") },
  create(context) {
    const { properties } = context;
    let sink: TextSink | undefined;
    let [hertz, stimulating] = [0, false];

    const rows = rowsOf(
      numbers(1, 4).map((n) => `channel${n}` as const),
      context.isConnected,
      (row) => sink?.add([...row, stimulating ? hertz : 0].join("\t") + SYSTEM_LINE_END),
    );

    let closing: Promise<void> | undefined;
    function close(): Promise<void> {
      closing = Promise.all([closing, sink?.close()]).then(() => {});
      sink = undefined;
      return closing;
    }

    return {
      start: () => (rows.clear(), [hertz, stimulating] = [0, false]),
      stop: close,
      inputs: {
        ...rows.inputs,
        filename: (name) => properties.DefaultFileName = name,
        StimulationFrequency: (value) => hertz = value,
      },
      listeners: {
        StartTrial(): Promise<void> {
          const { stem, ending } = trialName(properties.DefaultFileName);
          const path = `${TRAINING_FOLDER}/${stem}${hertz > 0 ? `_${hertz}` : ""}${ending}`;
          const closed = close();
          stimulating = false;
          sink = new TextSink(context, path, { replace: true });
          return closed;
        },
        StopTrial: close,
        StartStimulation: () => stimulating = true,
        StopStimulation: () => stimulating = false,
      },
    };
  },
});
