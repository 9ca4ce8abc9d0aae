import { definePlugin, double, flag, integer, type PropertySpec, string, whole } from "../../sdk/mod.ts";

const throws = (when: string): PropertySpec<boolean> => flag(false, `Throw an error ${when}`);
const blocks = (when: string): PropertySpec<number> =>
  whole(0, `For how many milliseconds to block its process ${when}; -1 is for ever`);

export default definePlugin({
  id: "asterics.EmulateFaultyPlugin",
  category: "Test",
  summary: "Throws errors or blocks on purpose, to show how the rest of a model copes.",
  details: "It blocks its whole process, as an endless loop would. After four seconds the host ends that process, " +
    "names the component, and starts it again.",
  process: "faulty",
  inputs: {
    inA: double("Blocks for inADuration"),
    inB: double("Blocks for inBDuration"),
    inC: string("Blocks for inCDuration"),
    inD: integer("Blocks for inDDuration"),
  },
  listeners: {
    eventA: "Blocks for eventADuration",
    eventB: "Blocks for eventBDuration",
    eventC: "Blocks for eventCDuration",
  },
  properties: {
    instantiationException: throws("when the model is deployed"),
    startException: throws("on start"),
    pauseException: throws("on pause"),
    resumeException: throws("on resume"),
    stopException: throws("on stop"),
    startDuration: blocks("on start"),
    pauseDuration: blocks("on pause"),
    resumeDuration: blocks("on resume"),
    stopDuration: blocks("on stop"),
    inADuration: blocks("for a value on inA"),
    inBDuration: blocks("for a value on inB"),
    inCDuration: blocks("for a value on inC"),
    inDDuration: blocks("for a value on inD"),
    eventADuration: blocks("on eventA"),
    eventBDuration: blocks("on eventB"),
    eventCDuration: blocks("on eventC"),
  },
  create({ properties }) {
    if (properties.instantiationException) throw new Error("instantiationException is set");
    const blocking = (name: `in${"A" | "B" | "C" | "D"}` | `event${"A" | "B" | "C"}`) => () =>
      block(properties[`${name}Duration`]);
    const step = (name: "start" | "pause" | "resume" | "stop") => () => {
      block(properties[`${name}Duration`]);
      if (properties[`${name}Exception`]) throw new Error(`${name}Exception is set`);
    };
    return {
      inputs: { inA: blocking("inA"), inB: blocking("inB"), inC: blocking("inC"), inD: blocking("inD") },
      listeners: { eventA: blocking("eventA"), eventB: blocking("eventB"), eventC: blocking("eventC") },
      start: step("start"),
      pause: step("pause"),
      resume: step("resume"),
      stop: step("stop"),
    };
  },
});

function block(ms: number): void {
  if (ms !== 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms < 0 ? Infinity : ms);
}
