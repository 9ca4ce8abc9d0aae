/** The plugins that send at a steady rate, however their input comes. */
import { type Clock, definePlugin, double, flag, integer, number, type Timer, whole } from "../../sdk/mod.ts";

const samplingRate = number(10, "Samples a second, up to 1000. The time between them is cut to whole milliseconds");

interface Beat {
  /** Beats at once and then on, unless it is beating already. */
  start(): void;
  stop(): void;
}

function steadyBeat(clock: Clock, properties: { samplingRate: number }, beat: () => void): Beat {
  let pending: Timer | undefined;

  function tick(): void {
    // As in the original, a rate of 0 or above 1000 counts as 10.
    const period = Math.trunc(1000 / Math.abs(properties.samplingRate || 10)) || 100;
    pending = clock.after(period, tick);
    beat();
  }

  return {
    start: () => void (pending ??= clock.after(0, tick)),
    stop() {
      pending?.cancel();
      pending = undefined;
    },
  };
}

const Sampler = definePlugin({
  id: "asterics.Sampler",
  category: "Basic Math",
  summary: "Repeats the latest value of a signal at a steady rate.",
  details: "It begins with the first sample, or with `sendNullSamples` when the model starts. Use it to keep a " +
    "pointer moving while a joystick, which reports only changes, is held still.",
  inputs: { input: double("The signal") },
  outputs: { output: double("The latest value") },
  properties: {
    samplingRate,
    responseTime: whole(0, "Milliseconds without input after which the value lapses, or 0 for never"),
    sendNullSamples: flag(false, "Whether it sends 0, instead of nothing, while it has no value"),
  },
  create({ properties, send, clock }) {
    let latest = 0;
    let lapsing: Timer | undefined;
    const beat = steadyBeat(clock, properties, () => send.output(latest));

    function lapse(): void {
      latest = 0;
      if (properties.sendNullSamples) beat.start();
      else beat.stop();
    }

    function halt(): void {
      lapsing?.cancel();
      beat.stop();
    }

    return {
      inputs: {
        input(value) {
          latest = value;
          beat.start();
          lapsing?.cancel();
          if (properties.responseTime !== 0) lapsing = clock.after(Math.abs(properties.responseTime), lapse);
        },
      },
      start: lapse,
      resume: lapse,
      pause: halt,
      stop: halt,
    };
  },
});

const AXES = ["X", "Y", "Z"] as const;

const RelativeMoveSampler = definePlugin({
  id: "asterics.RelativeMoveSampler",
  category: "Basic Math",
  summary: "Adds up movements along three axes, and sends the sums at a steady rate.",
  inputs: {
    inputX: integer("A movement along x"),
    inputY: integer("A movement along y"),
    inputZ: integer("A movement along z"),
  },
  outputs: {
    outputX: integer("The movement along x since the last sum"),
    outputY: integer("The movement along y since the last sum"),
    outputZ: integer("The movement along z since the last sum"),
  },
  properties: { samplingRate },
  create({ properties, send, clock }) {
    const sums = { X: 0, Y: 0, Z: 0 };
    const beat = steadyBeat(clock, properties, () => {
      for (const axis of AXES) {
        send[`output${axis}`](sums[axis]);
        sums[axis] = 0;
      }
    });

    function begin(): void {
      sums.X = sums.Y = sums.Z = 0;
      beat.start();
    }

    return {
      inputs: { inputX: (move) => sums.X += move, inputY: (move) => sums.Y += move, inputZ: (move) => sums.Z += move },
      start: begin,
      resume: begin,
      pause: beat.stop,
      stop: beat.stop,
    };
  },
});

export default [Sampler, RelativeMoveSampler];
