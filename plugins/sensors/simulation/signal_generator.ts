import { choice, definePlugin, double, number, whole } from "../../sdk/mod.ts";

/** The original sends each sample this long after the moment that it stands for. */
const LAG_MS = 10;

export default definePlugin({
  id: "asterics.SignalGenerator",
  category: "Simulation",
  summary: "Makes a test signal: noise, a sine, a sawtooth or a rectangle.",
  details: "The sine swings by `amplitude` to both sides of `offset`. The other forms run from `offset` up to " +
    "`offset` plus `amplitude`. The rectangle starts high and takes no notice of `phaseShift`.",
  outputs: { out: double("The signal") },
  properties: {
    sendInterval: whole(20, "Milliseconds between samples", { min: 1, whenMissing: 10 }),
    waveForm: choice(["random", "sine", "sawtooth", "rectangle"], "sine", "The shape of the signal"),
    frequency: number(2, "Cycles a second"),
    amplitude: number(100, "The height of the signal"),
    phaseShift: number(0, "Milliseconds by which the wave is ahead"),
    offset: number(0, "What is added to every sample"),
  },
  create({ properties, send, clock, random }) {
    let time = 0;
    let edges = 0;

    function wave(): number {
      const { amplitude, frequency, phaseShift } = properties;
      switch (properties.waveForm) {
        case "random":
          return random() * amplitude;
        case "sine":
          return amplitude * Math.sin((time + phaseShift) / 1000 * frequency * 2 * Math.PI);
        case "sawtooth":
          return Math.trunc((time + phaseShift) * frequency) % 1000 * amplitude / 1000;
        case "rectangle":
          // As in the original, at most one edge a sample, so a wave that is too fast alternates instead of aliasing.
          if (time >= Math.trunc(500 * edges / frequency) || edges === 0) edges++;
          return edges % 2 === 0 ? 0 : amplitude;
      }
    }

    function sample(): void {
      const value = properties.offset + wave();
      time += properties.sendInterval;
      clock.after(properties.sendInterval, sample);
      send.out(value);
    }

    return {
      start() {
        time = edges = 0;
        clock.after(LAG_MS, sample);
      },
      changed(property) {
        if (property === "waveForm") edges = Math.trunc(time * properties.frequency / 500);
      },
    };
  },
});
