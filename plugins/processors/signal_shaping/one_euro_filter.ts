import { choice, definePlugin, double, number } from "../../sdk/mod.ts";

/** The spacing to assume until two samples have come at different times. */
const FIRST_SPACING_S = 1 / 30;

/** The share of a new sample in a first-order low pass. */
const share = (cutoffHz: number, seconds: number): number => 1 / (1 + 1 / (2 * Math.PI * cutoffHz * seconds));

export default definePlugin({
  id: "ablemesh.OneEuroFilter",
  category: "Signal Shaping",
  summary:
    "Takes tremor out of a position: it smooths strongly while the movement is slow, and little while it is fast.",
  details: `This is the 1€ filter of Casiez, Roussel and Vogel. The two axes are filtered separately, so either can be
used alone.

To tune it, set \`beta\` to 0 and lower \`minCutoff\` until the pointer is steady while the person holds still. Then
raise \`beta\` (try 0.001, 0.01, 0.1) until the pointer keeps up with quick movements.

A face tracker or a mouse sends movements, not positions: set \`signal\` to \`movements\` for these. They are then added
up, filtered and sent as movements again, so that no distance is lost.`,
  inputs: { inX: double("The horizontal signal", { required: true }), inY: double("The vertical signal") },
  outputs: { outX: double("The steadied horizontal signal"), outY: double("The steadied vertical signal") },
  listeners: { reset: "Forgets the past, so that the next position passes as it is" },
  properties: {
    signal: choice(["positions", "movements"], "positions", "What the inputs are"),
    minCutoff: number(1, "The cutoff in hertz at rest. Lower is steadier, and lags more", { min: 0.001 }),
    beta: number(0.007, "Hertz added to the cutoff for each unit a second of speed. Higher lags less", { min: 0 }),
    speedCutoff: number(1, "The cutoff in hertz with which the speed is smoothed", { min: 0.001 }),
    sampleRate: number(0, "The signal's samples a second, or 0 to go by when they arrive", { min: 0 }),
  },
  create({ properties, send, clock }) {
    function axis(): (value: number) => number {
      let lastAt: number | undefined;
      let seconds = FIRST_SPACING_S;
      let [position, steadied, speed] = [0, 0, 0];
      return (value) => {
        // It would stay in the filter for ever.
        if (!Number.isFinite(value)) return value;
        const movements = properties.signal === "movements";
        const now = clock.now();
        position = movements ? position + value : value;
        if (lastAt === undefined && !movements) steadied = position;
        if (properties.sampleRate > 0) seconds = 1 / properties.sampleRate;
        else if (lastAt !== undefined && now > lastAt) seconds = (now - lastAt) / 1000;
        lastAt = now;

        const gap = position - steadied;
        speed += share(properties.speedCutoff, seconds) * (gap / seconds - speed);
        const step = share(properties.minCutoff + properties.beta * Math.abs(speed), seconds) * gap;
        steadied += step;
        return movements ? step : steadied;
      };
    }

    let [x, y] = [axis(), axis()];
    const reset = (): unknown => [x, y] = [axis(), axis()];
    return {
      inputs: { inX: (value) => send.outX(x(value)), inY: (value) => send.outY(y(value)) },
      listeners: { reset },
      changed: (property) => property === "signal" && reset(),
      start: reset,
      resume: reset,
    };
  },
});
