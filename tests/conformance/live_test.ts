import assert from "node:assert/strict";
import { after, test } from "node:test";
import { decodeSamples } from "../../broker/samples.ts";
import { portOfSubject, subjects } from "../../broker/subjects.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ABLEMESH, ablemesh, SEALED, startMesh } from "../fixtures/mesh.ts";
import { type Sketch, sketch } from "../fixtures/model.ts";
import { Program } from "../fixtures/program.ts";
import { withReference } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";
import { componentsOf, isSame, loadTraces, portOf, type Row, type Step, type Trace } from "./traces.ts";

const mesh = await startMesh({
  gateway: false,
  hosts: [{ name: "home", home: true }, { name: "far", offers: ["network"] }],
});
after(() => mesh[Symbol.asyncDispose]());
const env = { ...SEALED, NATS_URL: mesh.brokerUrl };

/** Everything that each component of a slot sends from now on. */
async function observe(slot: string) {
  const rows = new Map<string, (Row & { from?: string })[]>();
  mesh.nats.subscribe(`${subjects.model(slot)}.>`, {
    callback(_error, { subject, data }) {
      const { component, side, port } = portOfSubject(subject)!;
      const { values, from } = decodeSamples(data);
      if (side !== "out" && side !== "trigger") return;
      rows.getOrInsert(component, []).push(
        ...values.map((value) => side === "out" ? { output: port, value, from } : { trigger: port, from }),
      );
    },
  });
  await mesh.nats.flush();
  return (component: string) => rows.get(component) ?? [];
}

/** Observers get each port's samples in order, but not the order between ports. */
function byPort<T extends Row>(rows: T[]): T[] {
  return rows.toSorted((a, b) => `${"value" in a}${portOf(a)}`.localeCompare(`${"value" in b}${portOf(b)}`));
}

/** Components that pass on what they get, unchanged. */
const RELAYS = {
  event: { type: "EventBlock", into: "input", out: "output", properties: {} },
  text: { type: "StringExpander", into: "input", out: "output", properties: {} },
  number: { type: "Amplifier", into: "sigIn", out: "sigOut", properties: { factor: 1 } },
};

test("A trace of each untimed plugin matches with its sender in another process", withReference, async () => {
  const { plugins } = await mesh.api("plugins/list", {});
  // Curve files are in the reference's folder, dates depend on the time zone, and settings take another route.
  const usable = loadTraces().filter(({ timed, type, steps, expect }) =>
    !timed && !/AdjustmentCurve|DateToDouble/.test(type) && expect.length > 0 && steps.length > 0 &&
    !steps.some((step) => "property" in step)
  );
  const traces = [...Map.groupBy(usable, ({ type, sync }) => type + (sync.length > 0)).values()].map((all) =>
    all.at(-1)!
  );
  const relayOf = ({ id, type }: Trace, step: Step) => {
    const port = "input" in step ? step.input : (step as { listener: string }).listener;
    const input = "input" in step &&
      plugins.find((plugin) => plugin.id === type)!.inputs.find(({ id }) => id === port)!;
    const kind = !input ? "event" : input.type === "string" ? "text" : "number";
    return { ...RELAYS[kind], id: `${kind} for ${id} ${port}`, target: `${id}.${port}`, isEvent: !input };
  };
  const relays = [
    ...new Map(
      traces.flatMap((trace) => trace.steps.map((step) => relayOf(trace, step))).map((relay) => [relay.id, relay]),
    ).values(),
  ];
  const wires = (events: boolean) =>
    relays.filter(({ isEvent }) => isEvent === events).map(({ id, out, target }) => `${id}.${out} > ${target}`);
  const components: Sketch["components"] = {
    ...componentsOf(traces),
    ...Object.fromEntries(relays.map((relay) => [relay.id, relay])),
  };

  const slot = "traces";
  await Promise.all(traces.map(({ id }) => mesh.api("hosts/pin", { slot, component: id, host: "far" })));
  const sent = await observe(slot);
  await mesh.deploy(sketch({ components, channels: wires(false), events: wires(true) }), { slot });
  const counted = ({ id, ignore = [] }: Trace) => byPort(sent(id).filter((row) => !ignore.includes(portOf(row))));
  await Promise.all(traces.map(async (trace) => {
    for (const step of trace.steps) {
      const { id, into } = relayOf(trace, step);
      await ("value" in step ? mesh.feed(id, into, step.value, slot) : mesh.fire(id, into, slot));
    }
    await until(() => counted(trace).length >= trace.expect.length, { what: `the outputs of ${trace.id}` });
  }));
  await mesh.command("stop", slot);

  assert.ok(traces.length >= 40, `${traces.length} traces`);
  for (const trace of traces) {
    const [wanted, found] = [byPort(trace.expect), counted(trace)];
    assert.equal(found.length, wanted.length, trace.id);
    wanted.forEach((row, index) =>
      assert.ok(isSame(trace, row, found[index]!), `${trace.id}: ${JSON.stringify([row, found[index]])}`)
    );
    assert.notEqual(
      found[0]!.from,
      sent(relayOf(trace, trace.steps[0]!).id)[0]!.from,
      `${trace.id} ran beside its sender`,
    );
  }
});

test("A recording of a live run, simulated, gives the outputs of that run", async () => {
  using folder = temporaryFolder();
  const [script, saved] = [`${folder.path}/run.jsonl`, `${folder.path}/run.acs`];
  const noise = (sendInterval: number) => ({
    type: "SignalGenerator",
    properties: { waveForm: 0, amplitude: 100, sendInterval },
  });
  const model = sketch({
    components: {
      "Kopf ü.x": noise(10),
      "Kopf ü.y": noise(17),
      Sum: { type: "MathEvaluator", properties: { expression: "a-b" } },
      Level: { type: "Threshold", properties: { thresholdLow: 0, thresholdHigh: 0, eventCondition: 2 } },
      Count: { type: "EventCounter" },
      Say: { type: "TextSender" },
    },
    channels: ["Kopf ü.x.out > Sum.inA", "Kopf ü.y.out > Sum.inB", "Sum.out > Level.in"],
    events: ["Level.eventPosEdge > Count.increase"],
  });
  const live = await observe("main");
  await mesh.deploy(model, { start: false });
  await using recorder = new Program(Deno.execPath(), [...ABLEMESH, "record", script, "--save-model", saved], { env });
  await recorder.printed(/Recording Kopf ü.x, Kopf ü.y once the model starts/);
  await mesh.command("start");
  await until(() => live("Count").length >= 4);
  await mesh.command("pause");
  await mesh.command("start");
  await mesh.api("properties/set", { component: "Say", property: "text", value: 'Grüße "€"' });
  await mesh.fire("Say", "sendText");
  await until(() => live("Count").length >= 8 && live("Say").length > 0);
  await mesh.command("stop");
  const [, end] = await recorder.printed(/--until (\d+)/);
  assert.equal((await recorder.status).code, 0);

  const { stdout, stderr } = await ablemesh([
    "simulate",
    saved,
    "--script",
    script,
    "--until",
    end!,
    "--data",
    folder.path,
  ]);
  const simulated: (Row & { component: string })[] = stdout.trim().split("\n").map((line) => JSON.parse(line));
  const plain = (rows: Row[]) => byPort(rows).map((row) => [portOf(row), row.value]);
  for (const { id } of model.components) {
    assert.deepEqual(plain(simulated.filter(({ component }) => component === id)), plain(live(id)), `${id} ${stderr}`);
  }
});

test("record joins a running model for a set time, and refuses to overwrite or to record nothing", async () => {
  using folder = temporaryFolder({ "old.jsonl": "precious" });
  await mesh.deploy(sketch({ components: { Wave: { type: "SignalGenerator" } } }), { slot: "other" });
  const [timed, existing, empty] = await Promise.all([
    ablemesh(["record", "--slot", "other", "--seconds", "1"], env),
    ablemesh(["record", `${folder.path}/old.jsonl`], env),
    ablemesh(["record", `${folder.path}/new.jsonl`, "--slot", "none"], env),
  ]);
  assert.match(timed.stdout, /^(\{"at":[\d.]+,"component":"Wave","output":"out","value":[^}]+\}\n)+$/);
  assert.deepEqual([timed.code, existing.code, empty.code], [0, 1, 1]);
  assert.match(existing.stderr, /exists already/);
  assert.match(empty.stderr, /no model in the slot "none"/);
  assert.deepEqual(
    [...Deno.readDirSync(folder.path)].map(({ name }) => Deno.readTextFileSync(`${folder.path}/${name}`)),
    ["precious"],
  );
});
