import { choice, definePlugin, double, integer, number, whole } from "../../sdk/mod.ts";

type Point = readonly [x: number, y: number];

/** How many values of one axis may wait for their partner. Beyond that the oldest go. */
const MOST_UNPAIRED = 11;

const round = (value: number): number => Math.sign(value) * Math.ceil(Math.abs(value) - 0.5);
const eachAxis = (work: (axis: 0 | 1) => number): Point => [work(0), work(1)];
const isFactor = (value: number): boolean => value > 0 && value < 1;

export default definePlugin({
  id: "asterics.BasicTRalgorithms",
  category: "Signal Shaping",
  summary: "Reduces tremor in a pointer's positions or movements, in one of three simple ways.",
  details: `Each x is paired with a y, and each pair gives one pair of whole numbers.

| Algorithm | What is sent |
|---|---|
| Arithmetic Mean | The mean of the latest \`bufferSize\` points. |
| Outlier-Reduction | The point, but no further than \`maxDistance\` from the one before. |
| Exponential Smoothing | \`factor\` times the point, and for the rest the latest \`degree\` results. |

OneEuroFilter smooths as well with less lag.`,
  inputs: {
    inputX: integer("The horizontal position or movement"),
    inputY: integer("The vertical position or movement"),
    bufferSize: integer("Replaces the property bufferSize, if it is 1 or more"),
    maxDistance: double("Replaces the property maxDistance, if it is 1 or more"),
    factor: double("Replaces the property factor, if it is between 0 and 1"),
  },
  outputs: { outputX: integer("The steadied x"), outputY: integer("The steadied y") },
  properties: {
    algorithm: choice(
      ["Arithmetic Mean", "Outlier-Reduction", "Exponential Smoothing"],
      "Arithmetic Mean",
      "How the points are steadied",
    ),
    eventsType: choice(["Absolute positions", "Relative movements"], "Absolute positions", "What the inputs are"),
    bufferSize: whole(20, "How many points the mean takes. Below 1 it counts as 20"),
    maxDistance: number(10, "The longest step that outlier reduction allows. Below 1 it counts as 10"),
    factor: number(0.5, "The weight of a new point in smoothing. Unless it is between 0 and 1, it counts as 0.5"),
    degree: whole(0, "How many earlier results smoothing draws on", { choices: ["1", "2", "3", "4"] }),
  },
  create({ properties, send }) {
    const unpaired: [number[], number[]] = [[], []];
    /** The newest first: inputs for the mean, results for the other two. */
    let history: Point[] = [];

    function trim(): void {
      const { algorithm, bufferSize, degree } = properties;
      const kept = algorithm !== "Arithmetic Mean" ? degree + 1 : bufferSize < 1 ? 20 : bufferSize;
      if (history.length > kept) history.length = kept;
    }

    function remember(point: Point): Point {
      history.unshift(point);
      trim();
      return point;
    }

    function mean(point: Point): Point {
      remember(point);
      return eachAxis((axis) => round(history.reduce((sum, earlier) => sum + earlier[axis], 0) / history.length));
    }

    function limited(point: Point): Point {
      const relative = properties.eventsType === "Relative movements";
      const from = relative ? [0, 0] as const : history[0] ?? point;
      const step = eachAxis((axis) => point[axis] - from[axis]);
      const length = Math.sqrt(step[0] ** 2 + step[1] ** 2);
      const longest = properties.maxDistance < 1 ? 10 : properties.maxDistance;
      if (length <= longest) return point;
      return eachAxis((axis) => {
        const value = from[axis] + step[axis] / length * longest;
        // As in the original, a negative position is cut off rather than rounded.
        return relative || value >= 0 ? round(value) : Math.trunc(value);
      });
    }

    function smoothed(point: Point): Point {
      if (history.length === 0) return point;
      const factor = isFactor(properties.factor) ? properties.factor : 0.5;
      // The oldest result takes whatever weight is left, so that the weights add up to 1.
      const weight = (age: number): number => (age < history.length - 1 ? factor : 1) * (1 - factor) ** (age + 1);
      return eachAxis((axis) =>
        round(history.reduce((sum, earlier, age) => sum + weight(age) * earlier[axis], 0) + factor * point[axis])
      );
    }

    const input = (axis: 0 | 1) => (value: number): void => {
      const partner = unpaired[1 - axis]!.shift();
      if (partner === undefined) {
        if (unpaired[axis].push(value) > MOST_UNPAIRED) unpaired[axis].shift();
        return;
      }
      const point: Point = axis === 0 ? [value, partner] : [partner, value];
      const [x, y] = properties.algorithm === "Arithmetic Mean"
        ? mean(point)
        : remember(properties.algorithm === "Outlier-Reduction" ? limited(point) : smoothed(point));
      send.outputX(x);
      send.outputY(y);
    };

    return {
      inputs: {
        inputX: input(0),
        inputY: input(1),
        bufferSize(size) {
          if (size >= 1) properties.bufferSize = size;
          trim();
        },
        maxDistance: (distance) => distance >= 1 && (properties.maxDistance = distance),
        factor: (factor) => isFactor(factor) && (properties.factor = factor),
      },
      changed: (property) => property === "algorithm" || property === "eventsType" ? history = [] : trim(),
    };
  },
});
