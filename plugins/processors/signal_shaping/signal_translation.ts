import { definePlugin, double, number } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.SignalTranslation",
  category: "Signal Shaping",
  summary: "Maps a signal from one range to another, and raises events when it leaves or enters its range.",
  details: "A value outside the input range counts as the nearer end. To turn a signal round, make `outMin` the " +
    "larger. Changing the property `inMin` or `inMax` maps the latest sample again; `setMin` and `setMax` do not.",
  inputs: { in: double("The signal"), setMax: double("Replaces inMax"), setMin: double("Replaces inMin") },
  outputs: { out: double("The signal in the output range") },
  triggers: {
    enterRange: "The signal has come into the input range",
    exitRangeBelow: "The signal has fallen below inMin",
    exitRangeAbove: "The signal has risen above inMax",
  },
  properties: {
    inMin: number(0, "The lower end of the input range"),
    inMax: number(1, "The upper end of the input range", { whenMissing: 0 }),
    outMin: number(0, "What inMin becomes"),
    outMax: number(10, "What inMax becomes", { whenMissing: 0 }),
  },
  create({ properties, send, raise }) {
    let latest: number | undefined;
    let inRange = false;

    function leave(exited: () => void): void {
      inRange = false;
      exited();
    }

    function translate(value: number): void {
      const previous = latest ?? NaN;
      latest = value;
      if (value > properties.inMax) {
        value = properties.inMax;
        if (previous <= value) leave(raise.exitRangeAbove);
      } else if (value < properties.inMin) {
        value = properties.inMin;
        if (previous >= value) leave(raise.exitRangeBelow);
      } else if (!inRange) {
        inRange = true;
        raise.enterRange();
      }
      const { inMin, inMax, outMin, outMax } = properties;
      send.out((value - inMin) / (inMax - inMin) * (outMax - outMin) + outMin);
    }

    return {
      inputs: {
        in: translate,
        setMax: (value) => properties.inMax = value,
        setMin: (value) => properties.inMin = value,
      },
      changed(property) {
        if (latest !== undefined && (property === "inMin" || property === "inMax")) translate(latest);
      },
    };
  },
});
