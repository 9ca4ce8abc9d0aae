import { choice, definePlugin, flag, integer, type Timer, whole } from "../../sdk/mod.ts";

const HOLD = "once and continue time output";
const MEASURE = "measure time from start to stop";
/** A longer period is no dwell time, and a sensor that comes and goes must not put it off for ever. */
const LONGEST_DWELL_MS = 10_000;

export default definePlugin({
  id: "asterics.Timer",
  category: "Simulation",
  summary: "Counts milliseconds and raises an event when a period is over, as for a dwell click.",
  details: `Time moves in steps of \`resolution\`, counted from the start, and a period ends on the first step that
reaches it. Each step sends the time of the step before.

| Mode | After the period |
|---|---|
| one shot | It stops. |
| repeat n times | It begins again, until \`repeatCounter\` periods are over. |
| endless loop | It begins again. |
| ${HOLD} | It sends \`timePeriod\` on every step until \`stop\`. |
| ${MEASURE} | It runs on. The time is sent only on \`stop\`. |

When a paused model resumes, a running timer begins its period afresh. Unlike in AsTeRICS, an idle one stays idle.
A period of up to ten seconds also begins afresh when a lost sensor that leads here is back, so a dwell is never cut short.`,
  inputs: { period: integer("Replaces timePeriod, if it is above 0") },
  outputs: { time: integer("Milliseconds since the start, less waitPeriod") },
  listeners: {
    start: "Starts the timer, or resets it if it is running",
    stop: "Stops the timer",
    reset: "Sets the time back to 0, without starting or stopping",
  },
  triggers: { periodFinished: "The period is over" },
  properties: {
    mode: choice(["one shot", "repeat n times", "endless loop", HOLD, MEASURE], "one shot", "What follows a period"),
    repeatCounter: whole(1, "How many periods to run in the mode that repeats", { min: 0, whenMissing: 0 }),
    timePeriod: whole(2000, "The period in milliseconds", { min: 1 }),
    resolution: whole(50, "Milliseconds between steps", { min: 1 }),
    waitPeriod: whole(0, "Milliseconds at the beginning of a period in which no time is sent", { min: 0 }),
    autostart: flag(false, "Whether it starts with the model"),
  },
  create({ properties, send, raise, clock }) {
    let running = false;
    let pending: Timer | undefined;
    let began = 0;
    let lastStep = 0;
    /** The time as of the last step. As in the original, a reset leaves it for the next step to send. */
    let elapsed = 0;
    let periods = 0;
    /** The period is over, in a mode that runs on. */
    let overrun = false;
    let measuring = false;

    function schedule(): void {
      pending?.cancel();
      if (!running) return;
      const { resolution, timePeriod } = properties;
      measuring = properties.mode === MEASURE;
      if (measuring && overrun) return;
      // A measurement sends nothing on its steps, so it sleeps through all but the one that ends the period.
      const steps = measuring ? Math.max(1, Math.ceil(Math.round(began + timePeriod - lastStep) / resolution)) : 1;
      pending = clock.after(lastStep + steps * resolution - clock.now(), step);
    }

    function catchUp(): void {
      if (!running || !measuring) return;
      const steps = Math.floor((clock.now() - lastStep) / properties.resolution);
      if (steps < 1) return;
      lastStep += steps * properties.resolution;
      elapsed = Math.round(lastStep - began);
    }

    function step(): void {
      const { mode, timePeriod, waitPeriod } = properties;
      const previous = elapsed;
      lastStep = clock.now();
      if (overrun && mode === HOLD) {
        // As in the original, a reset does not end the hold. Only a stop or a longer period does.
        overrun = elapsed >= timePeriod;
        schedule();
        if (overrun) send.time(timePeriod);
        return;
      }
      elapsed = Math.round(lastStep - began);
      const finished = elapsed >= timePeriod;
      if (finished) finishPeriod();
      // The state is settled before anything is sent, so that a receiver may start or stop this very timer.
      schedule();
      if (previous > waitPeriod && mode !== MEASURE) send.time(previous - waitPeriod);
      if (!finished) return;
      raise.periodFinished();
      if (mode === HOLD && overrun && running) send.time(timePeriod);
    }

    function finishPeriod(): void {
      const { mode } = properties;
      overrun = mode === HOLD || mode === MEASURE;
      if (overrun) return;
      if (mode === "one shot" || (mode === "repeat n times" && ++periods >= properties.repeatCounter)) return halt();
      began = lastStep;
      elapsed = 0;
    }

    function begin(): void {
      running = true;
      overrun = false;
      began = lastStep = clock.now();
      elapsed = periods = 0;
      schedule();
    }

    function halt(): void {
      catchUp();
      running = false;
      pending?.cancel();
    }

    function reset(): void {
      catchUp();
      periods = 0;
      began = clock.now();
      if (properties.mode !== MEASURE) return send.time(0);
      overrun = false;
      schedule();
    }

    function replan(): void {
      if (!measuring && properties.mode !== MEASURE) return;
      catchUp();
      schedule();
    }

    return {
      inputs: {
        period(value) {
          if (value <= 0) return;
          properties.timePeriod = value;
          replan();
        },
      },
      listeners: {
        start: () => running ? reset() : begin(),
        stop() {
          halt();
          if (properties.mode === MEASURE) send.time(elapsed - properties.waitPeriod);
        },
        reset,
      },
      changed: replan,
      start: () => properties.autostart && begin(),
      resume: () => running && begin(),
      regained() {
        if (!running || overrun || properties.mode === MEASURE || properties.timePeriod > LONGEST_DWELL_MS) return;
        began = lastStep = clock.now();
        elapsed = 0;
        schedule();
      },
      stop: halt,
    };
  },
});
