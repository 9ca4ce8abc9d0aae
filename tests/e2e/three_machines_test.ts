import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { exampleModel } from "../fixtures/examples.ts";
import { faceVideo } from "../fixtures/face_video.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { encoded } from "../fixtures/gateway_clients.ts";
import { ABLEMESH, SEALED } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { startNamespace } from "../fixtures/namespace.ts";
import { relayInto } from "../fixtures/relay.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

/** The dwell-click tutorial, and a way to make the server's host send a right click. */
function headMouse() {
  const model = readModel(exampleModel("tutorial/3_dwell_click.acs"));
  const { components, eventChannels } = sketch({
    components: { Late: { type: "EventDelay", properties: { delay: 1 } } },
    events: ["Late.output > Mouse.rightClick"],
  });
  model.components.push(...components);
  model.eventChannels.push(...eventChannels);
  return writeModel(model);
}

test("A head mouse over a server, a desktop and a vision machine", async (t) => {
  using folder = temporaryFolder();
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using server = await startNamespace();
  const programs = [];
  const output = () => programs.map(({ output }) => output).join("\n---\n");
  const run = (machine, name, args, env = {}) => {
    const all = [...ABLEMESH, ...args, "--data", join(folder.path, name)];
    return programs[programs.push(machine.start(Deno.execPath(), all, { env: { ...SEALED, ...env } })) - 1];
  };
  const started = run(server, "server", ["start", "--machines"]).printed(/Ablemesh is at/, 180_000);
  // This head never rests, so any click is a false one.
  const video = await faceVideo(join(folder.path, "face.y4m"), { fps: 10 });
  await started;

  await using gateway = await relayInto(server, "127.0.0.1:8081");
  const send = async (method, path, body) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`http://${gateway.address}${path}`, { method, headers, body: JSON.stringify(body) });
    assert.ok(response.ok, await response.clone().text());
    return response;
  };
  const api = async (name, request = {}) => await (await send("POST", `/api/${name}`, request)).json();
  const fire = async (component, listener) =>
    await (await send("PUT", `/rest/runtime/model/components/${encoded(component)}/events/${encoded(listener)}`))
      .text();

  const links = {};
  const machines = { desktop: ["--offer=desktop,camera", `--camera=${video}`], vision: ["--offer=vision"] };
  for (const [index, [name, flags]] of Object.entries(machines).entries()) {
    const [machine, address] = [await server.neighbour(), `10.0.${index}.1`];
    links[name] = (await server.connect(`${address}/24`, machine, `10.0.${index}.2/24`)).here;
    const { command } = await api("machines/invite", { name, address });
    run(machine, name, [...command.split(" ").slice(1), ...flags], name === "desktop" ? display.env : {});
  }
  const set = (name, state) => server.ip(`link set ${links[name]} ${state}`);
  const hosts = async () => (await api("hosts/list")).hosts;
  const hostOf = async (id) =>
    (await hosts()).find((host) => host.components.some((one) => one.component === id))?.name;
  const statusOf = async (id) => (await api("slots/status")).components.find(({ component }) => component === id);
  const pointerMoves = async () => {
    const { x } = await display.pointer();
    await until(async () => (await display.pointer()).x !== x, { timeoutMs: 90_000 })
      .catch((cause) => Promise.reject(new Error(output(), { cause })));
  };
  const hold = async () => {
    await until(async () => (await fire("Mouse", "dragPress"), (await witness.held()).length > 0));
    await witness.clear();
  };
  const assertOnlyReleased = async () => {
    await witness.settle();
    assert.deepEqual([witness.buttons(), await witness.held()], [["-left"], []], output());
  };
  /** Every outage must be safe. A busy machine can hold up any one recovery, so a slow one gets two more tries. */
  const recovers = (title, outage) =>
    t.test(title, async (t) => {
      for (let tries = 1;; tries++) {
        await hold();
        const since = await outage().catch((cause) => Promise.reject(new Error(output(), { cause })));
        await pointerMoves();
        const ms = Math.round(performance.now() - since);
        await assertOnlyReleased();
        t.diagnostic(`The pointer moved again after ${ms} ms.`);
        if (ms < 5000) return;
        assert.ok(tries < 3, `It took ${ms} ms.`);
      }
    });

  await Promise.all(programs.slice(1).map((program) => program.printed(/offers/, 90_000)));
  await until(async () => (await hosts()).length === 3);
  await api("slots/deploy", { xml: headMouse(), start: true });
  await until(async () => await pointerMoves() ?? (await statusOf("Face"))?.level !== "waiting");
  await pointerMoves();
  assert.deepEqual(await Promise.all(["Mouse", "Face", "Late"].map(hostOf)), ["desktop", "vision", "home"]);

  await recovers("the desktop's link: it lets go, shows that it waits, and no click comes late", async () => {
    await set("desktop", "down");
    await fire("Late", "input");
    await eventually(witness.held, []);
    await until(async () => /waiting for host "desktop"/.test((await statusOf("Mouse")).message));
    await set("desktop", "up");
    return performance.now();
  });

  await recovers("the vision machine's link: the server takes over", async () => {
    await set("vision", "down");
    await eventually(witness.held, []);
    await eventually(() => hostOf("Face"), "home");
    await pointerMoves();
    await set("vision", "up");
    const since = performance.now();
    await eventually(() => hostOf("Face"), "vision");
    return since;
  });

  await recovers("the server's links, until both machines have given their connections up", async () => {
    const losses = () => programs.slice(1).map(({ output }) => output.split("Waiting for the broker").length);
    const before = losses();
    await Promise.all([set("desktop", "down"), set("vision", "down")]);
    await fire("Late", "input");
    await eventually(witness.held, []);
    await until(() => losses().every((count, index) => count > before[index]));
    await Promise.all([set("desktop", "up"), set("vision", "up")]);
    return performance.now();
  });

  await t.test("and a click that is not late still arrives", async () => {
    await until(async () => (await fire("Late", "input"), witness.buttons().includes("+right")));
  });
});
