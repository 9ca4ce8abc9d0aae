import { datePattern, formatDate } from "../../../models/java_dates.ts";
import { javaDoubleToString } from "../../../models/java_numbers.ts";
import { label } from "../../actuators/graphical_user_interface/trace.ts";
import { rowsOf } from "../../drivers/rows.ts";
import { SYSTEM_LINE_END, TextSink } from "../../drivers/text_files/text_sink.ts";
import {
  choice,
  colour,
  definePlugin,
  double,
  hex,
  number,
  numbered,
  numbers,
  Refusal,
  string,
  text,
  type Timer,
  whole,
} from "../../sdk/mod.ts";
import { Exercise, type ExerciseTraces, loadMovement, savedMovements } from "./exercise.ts";

export interface ExerciseView extends ExerciseTraces {
  caption: string;
  fontSize: number;
  colours: { grid: string; wanted: string; made: string; background: string };
  state: string;
}

export default definePlugin({
  id: "asterics.MotionAnalysis",
  category: "DSP and Feature Detection",
  summary: "Records a movement, draws it for someone to repeat, and says how well they did.",
  details:
    `The movement is the sum of the connected channels. To record one: \`Save\`, \`Start\`, move, \`Stopsave\`. To
practise: \`Load\`, \`Start\`, and follow the curve. \`Load\` opens no dialog: it takes the file that \`filename\` names,
or else the newest that was recorded under that name.`,
  inputs: numbered("channel", 1, 4, (n) => double(`Part ${n} of the movement`)),
  outputs: {
    result: string("At the end, the percentage of samples that were close enough"),
    percent: double("How much of the exercise is done"),
  },
  listeners: {
    Start: "Begins recording or practising, or goes on after Stop",
    Stop: "Takes a break",
    Save: "Gets ready to record",
    Stopsave: "Ends the recording",
    Load: "Gets ready to practise",
  },
  triggers: { Inrange: "The result has reached the limitation" },
  properties: {
    displayBuffer: whole(3, "How many samples may arrive without a redraw", { whenMissing: 0 }),
    drawingMode: choice(
      ["autoupdate min and max", "crop to min and max"],
      "autoupdate min and max",
      "Whether the scale grows with the movement, or is fixed",
    ),
    displayMode: choice(
      ["redraw on incoming sample", "draw periodically"],
      "redraw on incoming sample",
      "Whether the exercise moves on with each sample, or with time",
    ),
    drawingInterval: whole(100, "Milliseconds between points when it draws periodically"),
    min: number(-100, "The bottom of a fixed scale"),
    max: number(100, "The top of a fixed scale"),
    gridColor: colour("black", "The colour of the grid and the labels"),
    loadchannelColor: colour("blue", "The colour of the recorded movement"),
    drawchannelColor: colour("red", "The colour of the movement being made"),
    backgroundColor: colour("white", "The colour behind them"),
    fontSize: whole(14, "The size of the labels"),
    caption: text("Exercise", "The title"),
    filename: text("Example", "The name of the movement, or of one recording of it", { dynamic: true }),
    filepath: text("./data/processor.motionanalysis/", "The folder of the recordings", {
      whenMissing: "data/actuator.motionanalysis",
    }),
    diviation: number(20, "How far off a sample may be, in percent of the movement's range"),
    limitation: number(80, "The percentage of samples that must be close enough"),
  },
  widget: { kind: "exercise", size: { width: 6000, height: 3000 } },
  create(context) {
    const { properties, send, raise, clock, files, status, redraw } = context;
    let exercise = new Exercise();
    let sink: TextSink | undefined;
    let sweep: Timer | undefined;
    let [running, latest, undrawn, state] = [false, 0, 0, ""];
    const isFixed = (): boolean => properties.drawingMode === "crop to min and max";

    function show(text: string, isRunning = false): void {
      [state, running] = [text, isRunning];
      redraw();
    }

    function step(): void {
      if (!running) return;
      exercise.add(latest);
      if (++undrawn > properties.displayBuffer) undrawn = 0;
      if (undrawn === 0) redraw();
      if (sink) return sink.add(javaDoubleToString(latest) + SYSTEM_LINE_END);
      const { progress } = exercise;
      const score = progress === 100 ? exercise.score(properties.diviation, isFixed()) : undefined;
      if (score !== undefined) show(`${label(score)} % matched`);
      send.percent(progress);
      if (score === undefined) return;
      send.result(javaDoubleToString(score));
      if (score >= properties.limitation) raise.Inrange();
    }

    const rows = rowsOf(numbers(1, 4).map((n) => `channel${n}` as const), context.isConnected, (row) => {
      const sum = row.reduce((a, b) => a + b);
      if (Number.isFinite(sum)) latest = sum;
      if (!sweep) step();
    });

    function setSweep(): void {
      sweep?.cancel();
      const periodic = properties.displayMode === "draw periodically";
      sweep = periodic ? clock.every(Math.max(5, properties.drawingInterval), step) : undefined;
    }

    /** The file is made at `Start`, so that a recording of nothing never hides the last real one. */
    let toRecord = false;
    /** Outlasts its sink, so that a `Load` straight after `Stopsave` finds the whole recording. */
    let closing: Promise<void> | undefined;

    function reset(text: string): Promise<void> {
      closing = Promise.all([closing, sink?.close()]).then(() => {});
      [sink, toRecord, exercise] = [undefined, false, new Exercise()];
      show(text);
      return closing;
    }

    function begin(): void {
      if (toRecord) {
        const stamp = formatDate(datePattern("yyyyMMddHHmmss"), clock.date());
        const name = properties.filename.replace(/_\d{14}(\.csv)?$/i, "");
        sink ??= new TextSink(context, `${properties.filepath.trim() || "data"}/${name}_${stamp}.csv`);
        return show("Recording", true);
      }
      if (exercise.wanted.length === 0) return show("Load a movement first");
      if (exercise.progress === 100) exercise = new Exercise(exercise.wanted);
      show("Follow the curve", true);
    }

    async function load(): Promise<void> {
      reset("Loading");
      const before = exercise;
      try {
        await closing;
        const wanted = await loadMovement(files, properties.filepath, properties.filename);
        if (exercise !== before || toRecord) return;
        exercise = new Exercise(wanted);
        status.ok();
        show("Ready");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        status.warning(error.message);
        show("Nothing is loaded");
      }
    }

    return {
      choices: { filename: () => savedMovements(files, properties.filepath) },
      start: () => (rows.clear(), latest = 0, setSweep(), reset("")),
      stop: () => reset(""),
      changed: setSweep,
      inputs: rows.inputs,
      listeners: {
        Start: begin,
        Stop: () => running && show("Stopped"),
        Save(): Promise<void> | undefined {
          reset("Ready to record");
          toRecord = true;
          return closing;
        },
        Stopsave: () => toRecord && reset(sink ? "Saved" : ""),
        Load: load,
      },
      view: (): ExerciseView => ({
        caption: properties.caption,
        fontSize: properties.fontSize,
        colours: {
          grid: hex(properties.gridColor),
          wanted: hex(properties.loadchannelColor),
          made: hex(properties.drawchannelColor),
          background: hex(properties.backgroundColor),
        },
        state,
        ...exercise.traces(isFixed() ? properties : undefined),
      }),
    };
  },
});
