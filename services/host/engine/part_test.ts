import assert from "node:assert/strict";
import { test } from "node:test";
import { plannedComponents, wiringOf } from "../../../models/wiring.ts";
import { delayLine } from "../../../plugins/sdk/delay_line.ts";
import { describePlugin } from "../../../plugins/sdk/description.ts";
import { HostSettings } from "../../../plugins/sdk/host_settings.ts";
import { definePlugin, double, integer, string, text } from "../../../plugins/sdk/mod.ts";
import { VirtualTimeline } from "../../../plugins/sdk/timeline.ts";
import Timer from "../../../plugins/sensors/simulation/timer.ts";
import { sketch } from "../../../tests/fixtures/model.ts";
import { until } from "../../../tests/fixtures/until.ts";
import { STALE } from "./dispatch.ts";
import { Part } from "./part.ts";

/**
 * Runs a model of probes. Each notes what reaches it and passes it on, unless `own` gives it other handlers.
 * A component named Hand acts, one named Eye is a sensor with a device, and those named Far run elsewhere.
 */
async function run({ channels = [], events = [], sync = {}, own = {}, machineTime }) {
  const [seen, contexts, timeline] = [[], {}, new VirtualTimeline()];
  const probe = (id, more) =>
    definePlugin({
      id: `probe.${id}`,
      category: "",
      summary: "",
      inputs: { in: double(""), b: double(""), whole: integer("") },
      outputs: { out: double(""), words: string("") },
      listeners: { go: "" },
      triggers: { went: "" },
      properties: { key: text("hunter2", "", { secret: true }) },
      ...more,
      create(context) {
        const note = (what) => seen.push(`${context.id} ${what}`);
        contexts[context.id] = context;
        return {
          inputs: {
            in: (value) => (note(value), context.send.out(value)),
            b: (value) => note(`b${value}`),
            whole: note,
          },
          listeners: { go: () => (note("go"), context.raise.went()) },
          release: more.acts ? () => note("released") : undefined,
          ...own[context.id]?.(context, note),
        };
      },
    });
  const plugins = {
    Hand: probe("Hand", { acts: true }),
    Eye: probe("Eye", { needs: ["camera"] }),
    any: probe("any", {}),
  };
  const ids = new Set([...channels, ...events].flatMap((line) => line.split(" > ").map((end) => end.split(".")[0])));
  const components = Object.fromEntries(
    [...ids].map((id) => [id, { type: (plugins[id] ?? plugins.any).id, sync: sync[id] }]),
  );
  const model = sketch({ components, channels, events });
  const descriptions = new Map(
    Object.values(plugins).map((plugin) => [plugin.id, describePlugin(plugin, plugin.needs ? "sensor" : "processor")]),
  );
  const far = (wires) => (value) => wires.forEach(({ target }) => seen.push(`to ${target.component} ${value}`));
  const part = new Part(
    plannedComponents(model, descriptions).filter(({ id }) => !id.startsWith("Far")),
    wiringOf(model, descriptions),
    {
      timeline,
      machineTime,
      host: new HostSettings("test", () => undefined),
      running: new Int32Array(1),
      firstMarker: 1,
      plugin: ({ id }) => plugins[id] ?? plugins.any,
      memory() {},
      slot() {},
      publisher: (_outlet, first) => far(first),
      leg: (_outlet, wire) => far([wire]),
      log() {},
      changed() {},
      redraw() {},
    },
  );
  await part.enter("started");
  const advance = (ms) => {
    for (const end = timeline.now() + ms; timeline.step(end););
  };
  const status = (id) => part.statuses.find(({ component }) => component === id);
  return { part, seen, contexts, timeline, advance, status, taken: () => seen.splice(0) };
}

test("Delivery is depth first, in the order of the channels, for other processes too", async () => {
  const { part, seen } = await run({
    channels: ["A.out > Far1.in", "A.out > C.in", "A.out > Far2.in", "A.out > B.in", "C.out > D.in", "D.out > Far3.in"],
  });
  part.feed("A", "in", 1);
  assert.deepEqual(seen, ["A 1", "to Far1 1", "C 1", "D 1", "to Far3 1", "to Far2 1", "B 1"]);
});

test("A repeated event channel fires once", async () => {
  const { part, seen } = await run({ events: ["A.went > B.go", "A.went > B.go"] });
  part.fire("A", "go");
  assert.deepEqual(seen, ["A go", "B go"]);
});

test("Each channel converts by itself, and a value without meaning is counted for its target alone", async () => {
  const { contexts, seen, status } = await run({ channels: ["A.words > B.whole", "A.words > C.b"] });
  for (const words of ["2.7", "two"]) contexts.A.send.words(words);
  assert.deepEqual(seen, ["B 2", "C b2.7"]);
  assert.match(status("B").message, /"two", which has no meaning/);
  assert.equal(status("B").discarded, 1);
});

test("A text beyond the limit is not passed on", async () => {
  const { contexts, seen, status } = await run({ channels: ["A.words > Far.in"] });
  contexts.A.send.words("€".repeat(180_000));
  assert.deepEqual(seen, []);
  assert.match(status("A").message, /limit of 512 kB/);
});

test("Synchronized inputs wait for a full row, of which each slot holds the newest value", async () => {
  const { part, seen } = await run({ channels: ["A.out > Z.b"], sync: { A: ["in", "b"] } });
  for (const [input, value] of [["b", 1], ["b", 2], ["whole", 3], ["in", 4], ["in", 5]]) part.feed("A", input, value);
  assert.deepEqual(seen, ["A 3", "A b2", "A 4", "Z b4"]);
});

test("What is sent during start is delivered once every component has started", async () => {
  const { seen } = await run({
    channels: ["A.out > B.b"],
    own: {
      A: ({ send }) => ({ start: () => send.out(7) }),
      B: (_, note) => ({ start: async () => note(await "started") }),
    },
  });
  assert.deepEqual(seen, ["B started", "B b7"]);
});

test("A component that throws is named, lets go downstream, and is restarted, while the others go on", async () => {
  const fail = ({ properties }) => Promise.reject(new Error(`no luck with ${properties.key}`));
  for (const handler of [() => () => null.x, (context) => () => fail(context)]) {
    const { part, timeline, advance, taken, status } = await run({
      channels: ["A.out > B.b", "A.out > C.b", "B.out > Hand.b"],
      own: { B: (context, note) => ({ inputs: { b: handler(context), in: note } }) },
    });
    part.feed("A", "in", 1);
    await until(() => timeline.pending > 0);
    assert.deepEqual(taken(), ["A 1", "C b1", "Hand released"]);
    assert.equal(status("B").level, "error");
    assert.match(status("B").message, /failed: (Cannot read|no luck with \*\*\*)/);
    advance(100);
    await until(() => /was restarted/.test(status("B").message));
    part.feed("B", "in", 2);
    assert.deepEqual(taken(), ["B 2"]);
  }
});

test("A stop cancels the restart", async () => {
  const { part, timeline } = await run({ channels: ["A.out > B.b"], own: { B: () => ({ start: () => null.x }) } });
  await until(() => timeline.pending > 0);
  await part.enter("stopped");
  assert.equal(timeline.pending, 0);
});

test("An endless loop is cut and reported, also one that branches or is very long", async () => {
  const ring = Array.from({ length: 1500 }, (_, n) => `N${n}.out > N${(n + 1) % 1500}.in`);
  for (const channels of [["N0.out > N0.in"], ["N0.out > B.in", "B.out > N0.in", "B.out > N0.in"], ring]) {
    const { part } = await run({ channels });
    part.feed("N0", "in", 1);
    await until(() => part.statuses.some(({ message }) => /endless feedback loop/.test(message)));
  }
});

test("A loop that ends and a chain of 5,000 are not cut", async () => {
  const counting = await run({
    channels: ["A.out > A.in"],
    own: { A: ({ send }, note) => ({ inputs: { in: (n) => n < 400 ? send.out(n + 1) : note(n) } }) },
  });
  counting.part.feed("A", "in", 0);
  assert.deepEqual(counting.seen, ["A 400"]);

  const { part, seen } = await run({ channels: Array.from({ length: 4999 }, (_, n) => `N${n}.out > N${n + 1}.in`) });
  part.feed("N0", "in", 1);
  assert.deepEqual([seen.length, seen.at(-1), part.statuses], [5000, "N4999 1", []]);
});

test("A lost sensor lets go, and no timer downstream of it acts until it is back", async () => {
  const { part, contexts, advance, taken, status } = await run({
    channels: ["Eye.out > Dwell.b"],
    events: ["Dwell.went > Hand.go", "Switch.went > Hand.go"],
    own: { Dwell: ({ clock, raise }) => ({ start: () => clock.every(1000, raise.went) }) },
  });
  contexts.Eye.lost(true);
  assert.deepEqual(taken(), ["Hand released"]);
  advance(2000);
  assert.deepEqual([taken(), status("Hand").discarded], [[], 2]);
  assert.deepEqual([2000, 1999].map(contexts.Switch.lostWithin), [true, false]);
  part.fire("Switch", "go");
  assert.deepEqual(taken(), ["Switch go", "Hand go"]);
  contexts.Eye.lost(false);
  advance(1000);
  assert.deepEqual(taken(), ["Hand go"]);
});

test("A dwell takes its full time after a sensor's return, here or on another host", async () => {
  const properties = { mode: "one shot", timePeriod: 1000, resolution: 50, waitPeriod: 0 };
  const { part, contexts, advance, taken } = await run({
    events: ["Eye.went > Dwell.go", "Far.went > Dwell.go", "Dwell.went > Hand.go"],
    own: {
      Dwell({ clock, raise }) {
        const timer = Timer.create({ properties, clock, send: { time() {} }, raise: { periodFinished: raise.went } });
        return { ...timer, listeners: { go: timer.listeners.start } };
      },
    },
  });
  const losses = [contexts.Eye.lost, (isLost) => part.setLostElsewhere(isLost ? ["Far"] : [])];
  for (const [lost, period, left] of [[losses[0], 1000, 1000], [losses[1], 1000, 1000], [losses[0], 60_000, 59_100]]) {
    properties.timePeriod = period;
    contexts.Eye.raise.went();
    advance(300);
    lost(true);
    advance(600);
    lost(false);
    advance(left - 1);
    assert.deepEqual(taken(), ["Hand released"]);
    advance(1);
    assert.deepEqual(taken(), ["Hand go"]);
  }
});

test("What a lost sensor sends into a delay does not act after its return, and a loop of delays recovers", async () => {
  const { contexts, advance, taken } = await run({
    events: ["Eye.went > Delay.go", "Delay.went > Hand.go", "Delay.went > Delay.go"],
    own: { Delay: ({ clock, raise }) => ({ listeners: { go: () => clock.after(500, raise.went) } }) },
  });
  contexts.Eye.lost(true);
  contexts.Eye.raise.went();
  contexts.Eye.lost(false);
  advance(500);
  assert.deepEqual(taken(), ["Hand released"]);
  advance(500);
  assert.deepEqual(taken(), ["Hand go"]);
});

test("Of the values that wait in a delay, only those from the time of a loss are kept from acting", async () => {
  const { contexts, advance, taken } = await run({
    channels: ["Eye.out > Delay.in", "Delay.out > Hand.b"],
    own: { Delay: ({ clock, send }) => ({ inputs: { in: delayLine(clock, () => 500, send.out).add } }) },
  });
  for (const [value, isLost] of [[1, false], [2, true], [3, true], [4, false]]) {
    contexts.Eye.lost(isLost);
    contexts.Eye.send.out(value);
    advance(10);
  }
  advance(500);
  assert.deepEqual(taken(), ["Hand released", "Hand b1", "Hand b4"]);
});

test("Stale input reaches nothing that leads to an action, but does reach a display", async () => {
  const { part, seen, status } = await run({ channels: ["A.out > Hand.b", "B.out > Display.b"] });
  part.feed("A", "in", 1, STALE);
  part.feed("B", "in", 2, STALE);
  await until(() => seen.includes("Hand released"));
  assert.deepEqual([seen, status("A").discarded], [["B 2", "Display b2", "Hand released"], 1]);
});

test("What is held up for over a second on its way through one process does not act", async () => {
  let now = 0;
  const { part, seen, status } = await run({
    channels: ["Slow.out > Hand.b", "Slow.out > Display.b"],
    own: { Slow: ({ send }) => ({ inputs: { in: (ms) => (now += ms, send.out(ms)) } }) },
    machineTime: () => now,
  });
  for (const ms of [1000, 1001, 5]) part.feed("Slow", "in", ms);
  await until(() => seen.includes("Hand released"));
  assert.deepEqual(seen.filter((line) => line.startsWith("Hand")), ["Hand b1000", "Hand b5", "Hand released"]);
  assert.deepEqual([seen.includes("Display b1001"), status("Hand").discarded], [true, 1]);
});

test("A pause lets go and holds the timers, and nothing acts until the model resumes", async () => {
  const { part, advance, taken } = await run({
    channels: ["A.out > Hand.b"],
    own: { A: ({ clock, send }) => ({ start: () => clock.after(10, () => send.out(9)) }) },
  });
  await part.enter("paused");
  part.feed("A", "in", 1);
  advance(50);
  assert.deepEqual(taken(), ["Hand released", "A 1"]);
  await part.enter("started");
  advance(10);
  assert.deepEqual(taken(), ["Hand b9"]);
});
