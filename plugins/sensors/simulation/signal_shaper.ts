import { choice, definePlugin, double, number, numbered, numbers, type Timer, whole } from "../../sdk/mod.ts";

interface Line {
  from: number;
  to: number;
  ms: number;
}

/** A signal as its number of samples, and the value of each. */
interface Shape {
  length: number;
  at(index: number): number;
}

function shapeOf(lines: Line[], interval: number): Shape {
  const length = Math.ceil(lines.reduce((sum, { ms }) => sum + ms, 0) / interval) + 1;
  return {
    length,
    at(index) {
      let time = index * interval;
      for (const { from, to, ms } of index < length - 1 ? lines : []) {
        if (ms > 0 && time <= ms) return from + (to - from) * time / ms;
        time -= ms;
      }
      return lines.at(-1)!.to;
    },
  };
}

export default definePlugin({
  id: "asterics.SignalShaper",
  category: "Simulation",
  summary: "Plays a signal made of up to five straight lines, such as a fade for a lamp.",
  details: "The last sample is always the end value of the last line. A line of no duration is passed over. As in " +
    "AsTeRICS, changes to the lines take effect when the model next starts or resumes. A pause ends the signal.",
  outputs: { output: double("The signal") },
  listeners: { start: "Plays the signal from its beginning" },
  properties: {
    interval: whole(20, "Milliseconds between samples", { min: 1 }),
    numberOfLines: whole(0, "How many lines are played", { choices: ["1", "2", "3", "4", "5"] }),
    behaviourAfterFinish: choice(["do nothing", "repeat", "send the last value"], "do nothing", "What follows the end"),
    ...numbered("beginValue", 1, 5, (n) => number(0, `The value at which line ${n} begins`)),
    ...numbered("endValue", 1, 5, (n) => number(0, `The value at which line ${n} ends`)),
    ...numbered("time", 1, 5, (n) => whole(0, `The duration of line ${n} in milliseconds`, { min: 0 })),
  },
  create({ properties, send, clock }) {
    const currentShape = (): Shape =>
      shapeOf(
        numbers(1, 5).slice(0, properties.numberOfLines + 1).map((n) => ({
          from: properties[`beginValue${n}`],
          to: properties[`endValue${n}`],
          ms: properties[`time${n}`],
        })),
        properties.interval,
      );
    let shape = currentShape();
    let index = 0;
    let pending: Timer | undefined;
    /** Undefined until it has been started. */
    let lastBeat: number | undefined;

    function beat(): void {
      lastBeat = clock.now();
      pending = undefined;
      if (index >= shape.length) {
        if (properties.behaviourAfterFinish === "do nothing") return;
        index = properties.behaviourAfterFinish === "repeat" ? 0 : shape.length - 1;
      }
      pending = clock.after(properties.interval, beat);
      send.output(shape.at(index++));
    }

    /** As in the original, every later signal keeps to the beat of the first. */
    function wake(): void {
      const { interval } = properties;
      pending ??= clock.after(lastBeat === undefined ? 0 : interval - (clock.now() - lastBeat) % interval, beat);
    }

    function halt(): void {
      pending?.cancel();
      pending = lastBeat = undefined;
    }

    return {
      listeners: {
        start() {
          index = 0;
          wake();
        },
      },
      changed: () => lastBeat !== undefined && wake(),
      start: () => shape = currentShape(),
      resume: () => shape = currentShape(),
      pause: halt,
      stop: halt,
    };
  },
});
