import { z } from "zod";
import { clamp } from "../../../models/numbers.ts";
import { choice, definePlugin, double, flag, messageOf, number, string, text, whole } from "../../sdk/mod.ts";
import { type CurvePoint, heightAt, readCurve } from "./curve.ts";
import { loadCurve, saveCurve } from "./curve_files.ts";

const point = z.object({ x: z.number(), y: z.number() });
const index = z.int().min(0);
const gestures = z.union([
  z.object({ add: point }),
  z.object({ move: index, to: point }),
  z.object({ remove: index }),
  z.object({ save: z.literal(true) }),
]);
export type AdjustmentCurveGesture = z.infer<typeof gestures>;

export interface AdjustmentCurveView {
  hidden: boolean;
  caption: string;
  fontSize: number;
  /** The name that the curve is saved under. */
  name: string;
  /** It has been edited since it was loaded or saved. */
  unsaved: boolean;
  /** From left to right. A point cannot be moved past its neighbours, and the last one cannot be removed. */
  points: CurvePoint[];
  /** The axes. They take in every point. */
  inMin: number;
  inMax: number;
  outMin: number;
  outMax: number;
  /** The latest sample, kept within the axes, and what it became. */
  input: number;
  output: number;
}

const FROM_FILE = "use file and GUI";
const PERCENT = "use property curvePoints (percent values)";
const GROW = "autoupdate min and max";

export default definePlugin({
  id: "asterics.AdjustmentCurve",
  category: "Signal Shaping",
  summary: "Maps a signal through a curve that can be drawn while the model runs, such as a pointer's acceleration.",
  details: `The curve is straight between its points and level beyond its ends. With fewer than two points it gives 0.

Curves are kept in \`data/processor.adjustmentcurve/\`. Saving writes \`NAME.txt\`, with the points as in \`curvePoints\`.
Where there is no such file, the \`NAME.ser\` of AsTeRICS is read. That is never changed, so AsTeRICS does not see
what is saved here. If a curve cannot be loaded, the one in use stays.`,
  inputs: {
    in: double("The signal", { required: true }),
    curveName: string("Replaces filename, and loads that curve"),
  },
  outputs: { out: double("The curve's height at the signal") },
  listeners: {
    displayGui: "Shows the curve",
    hideGui: "Hides the curve",
    loadCurve: "Loads the curve from its file again",
    saveCurve: "Saves the curve",
  },
  properties: {
    filename: text("curve1", "The name of the curve's file, without an extension"),
    displayGui: flag(true, "Whether the curve is shown. A curve from curvePoints never is"),
    inMin: number(0, "The left end of the drawing, and the input at 0%"),
    inMax: number(1000, "The right end of the drawing, and the input at 100%"),
    outMin: number(0, "The bottom of the drawing, and the output at 0%"),
    outMax: number(1000, "The top of the drawing, and the output at 100%"),
    mode: choice(["clip to min and max", GROW], GROW, "Whether the drawing widens for a signal beyond its ends"),
    fontSize: whole(14, "The size of the drawing's text"),
    caption: text("signal mapper", "The drawing's title", { whenMissing: "dotMeter" }),
    operationMode: choice(
      [FROM_FILE, PERCENT, "use property curvePoints (absolute values)"],
      FROM_FILE,
      "Where the curve comes from",
    ),
    curvePoints: text("(10,0),(10,10),(100,100)", "The points as (x,y), from left to right", {
      whenMissing: "",
      check: readCurve,
    }),
  },
  widget: { kind: "adjustment-curve", size: { width: 5000, height: 5000 }, gestures },
  create({ properties, send, files, status, redraw, guard }) {
    let points: CurvePoint[] = [];
    /** The points in the signal's own units. */
    let curve = points;
    let unsaved = false;
    /** The settings that the curve was taken from, so that stopping and starting keeps an unsaved one. */
    let source: string | undefined;
    let latest = 0;
    let [lowest, highest] = [Infinity, -Infinity];
    /** What has arrived since a file was asked for. It waits, so that it meets the new curve. */
    let waiting: (() => unknown)[] | undefined;

    const currentSource = (): string => `${properties.operationMode} ${properties.filename} ${properties.curvePoints}`;
    const inTurn = (work: () => unknown): unknown => waiting ? waiting.push(work) : work();

    function use(newPoints: CurvePoint[]): void {
      const { inMin, inMax, outMin, outMax } = properties;
      const within = (percent: number, min: number, max: number): number =>
        clamp(percent, 0, 100) * (max - min) / 100 + min;
      curve = points = newPoints;
      if (properties.operationMode === PERCENT) {
        curve = points.map(({ x, y }) => ({ x: within(x, inMin, inMax), y: within(y, outMin, outMax) }));
      }
      redraw();
    }

    function adopt(newPoints: CurvePoint[]): void {
      use(newPoints);
      unsaved = false;
      status.ok();
    }

    function load(name: string): Promise<void> {
      const held: (() => unknown)[] = waiting = [];
      const finish = guard((outcome: () => void) => {
        waiting = undefined;
        outcome();
        held.forEach(inTurn);
      });
      return loadCurve(files, name).then(
        (loaded) => finish(() => adopt(loaded)),
        (error) => finish(() => status.warning(messageOf(error))),
      );
    }

    function requestLoad(): void {
      const name = properties.filename;
      inTurn(() => load(name));
    }

    function save(): void {
      const saved = points;
      const done = guard(() => saved === points && adopt(saved));
      saveCurve(files, properties.filename, saved).then(done, guard((error) => status.warning(messageOf(error))));
    }

    function map(value: number): void {
      if (Number.isFinite(value)) {
        latest = value;
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        if (properties.displayGui) redraw();
      }
      send.out(heightAt(curve, value));
    }

    function show(shown: boolean): void {
      properties.displayGui = shown;
      redraw();
    }

    return {
      inputs: {
        in: (value) => inTurn(() => map(value)),
        curveName(name) {
          properties.filename = name;
          requestLoad();
        },
      },
      listeners: {
        displayGui: () => show(true),
        hideGui: () => show(false),
        loadCurve: requestLoad,
        saveCurve: () => inTurn(save),
      },
      start() {
        waiting = undefined;
        latest = (properties.inMin + properties.inMax) / 2;
        [lowest, highest] = [Infinity, -Infinity];
        if (unsaved && source === currentSource()) return use(points);
        if (properties.operationMode === FROM_FILE) return load(properties.filename);
        adopt(readCurve(properties.curvePoints));
      },
      stop: () => source = currentSource(),
      changed(property) {
        const fromFile = properties.operationMode === FROM_FILE;
        if (property === "filename" || (property === "operationMode" && fromFile)) return requestLoad();
        const isNew = !fromFile && (property === "operationMode" || property === "curvePoints");
        inTurn(() => isNew ? adopt(readCurve(properties.curvePoints)) : use(points));
      },
      gesture(gesture) {
        if ("save" in gesture) return inTurn(save);
        if (properties.operationMode !== FROM_FILE) return;
        unsaved = true;
        use(edited(points, gesture));
      },
      view(): AdjustmentCurveView {
        const xs = [properties.inMin, properties.inMax, ...curve.map(({ x }) => x)];
        const ys = [properties.outMin, properties.outMax, ...curve.map(({ y }) => y)];
        if (properties.mode === GROW && lowest <= highest) xs.push(lowest, highest);
        const [inMin, inMax] = span(xs);
        const [outMin, outMax] = span(ys);
        return {
          hidden: !properties.displayGui || properties.operationMode !== FROM_FILE,
          caption: properties.caption,
          fontSize: properties.fontSize,
          name: properties.filename,
          unsaved,
          points: curve,
          ...{ inMin, inMax, outMin, outMax },
          input: clamp(latest, inMin, inMax),
          output: heightAt(curve, latest),
        };
      },
    };
  },
});

function span(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function edited(points: CurvePoint[], gesture: Exclude<AdjustmentCurveGesture, { save: true }>): CurvePoint[] {
  if ("add" in gesture) return points.toSpliced(points.findLastIndex(({ x }) => x < gesture.add.x) + 1, 0, gesture.add);
  if ("remove" in gesture) return points.length > 1 ? points.toSpliced(gesture.remove, 1) : points;
  const { move, to } = gesture;
  const x = clamp(to.x, points[move - 1]?.x ?? -Infinity, points[move + 1]?.x ?? Infinity);
  return move < points.length ? points.with(move, { x, y: to.y }) : points;
}
