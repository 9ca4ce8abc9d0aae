import assert from "node:assert/strict";
import { test } from "node:test";
import { connect } from "nats";
import { eventually } from "../fixtures/eventually.ts";
import { ABLEMESH, SEALED, startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { Program } from "../fixtures/program.ts";
import { until } from "../fixtures/until.ts";

const amplifier = (factor) => ({ type: "Amplifier", properties: { factor } });

test("Several hosts", async (t) => {
  await using mesh = await startMesh({
    gateway: false,
    hosts: [{ name: "home", home: true }, { name: "shed", offers: [] }],
  });
  const hostOf = async (id) =>
    (await mesh.api("hosts/list", {})).hosts.find(({ components }) =>
      components.some(({ component }) => component === id)
    )?.name;
  for (const component of ["Far", "Far2"]) await mesh.api("hosts/pin", { component, host: "shed" });

  await t.test("each plugin type is a NATS service", async () => {
    const [info] = await until(async () =>
      await Array.fromAsync(await mesh.nats.services.client().info("asterics_Threshold"))
    );
    assert.deepEqual(info.endpoints.map(({ name }) => name), ["deploy", "state", "remove", "get", "set", "choices"]);
    for (const verb of ["PING", "STATS"]) {
      assert.equal(
        (await mesh.nats.request(`$SRV.${verb}.asterics_Threshold`, "", { timeout: 20_000 })).json().id,
        info.id,
      );
    }
  });

  await t.test("another host gets a fan-out in the order of the file, and a burst whole", async () => {
    await mesh.deploy(sketch({
      components: { A: amplifier(1), B: amplifier(10), C: amplifier(100), Far: amplifier(1) },
      channels: [
        "A.sigOut > B.sigIn",
        "A.sigOut > Far.sigIn",
        "A.sigOut > C.sigIn",
        "B.sigOut > Far.sigIn",
        "C.sigOut > Far.sigIn",
      ],
    }));
    assert.deepEqual([await hostOf("A"), await hostOf("Far")], ["home", "shed"]);
    const out = await mesh.watch("Far", "sigOut");
    const burst = Array.from({ length: 5000 }, (_, n) => n);
    await mesh.feed("A", "sigIn", burst);
    await until(() => out.length >= 15_000);
    assert.deepEqual(out, burst.flatMap((n) => [10 * n, n, 100 * n]));
  });

  await t.test("a loop through two hosts is cut and reported, also one that branches", async () => {
    for (const back of [["Far.sigOut > A.sigIn"], ["Far.sigOut > A.sigIn", "Far.sigOut > A.sigIn"]]) {
      await mesh.deploy(
        sketch({ components: { A: amplifier(1), Far: amplifier(1) }, channels: ["A.sigOut > Far.sigIn", ...back] }),
      );
      await mesh.feed("A", "sigIn", 1);
      await until(async () => /endless feedback loop/.test(JSON.stringify(await mesh.api("slots/status", {}))));
    }
  });

  await t.test("a component that no host can run says what is missing", async () => {
    const { warnings, status } = await mesh.deploy(sketch({ components: { "Mouse.1": { type: "Mouse" } } }));
    assert.match(warnings[0].message, /no host offers a desktop\. Start Ablemesh in a graphical session/);
    assert.deepEqual(status.components.map(({ component, level }) => [component, level]), [["Mouse.1", "waiting"]]);
  });

  await t.test("a plugin that is run alone takes over its type, and gives it back", async () => {
    await mesh.deploy(sketch({ components: { A: amplifier(2) } }));
    {
      const env = { ...SEALED, NATS_URL: mesh.brokerUrl };
      await using _alone = new Program(Deno.execPath(), [...ABLEMESH, "plugin", "amplifier"], { env });
      await until(async () => /^Amplifier on /.test(await hostOf("A")));
    }
    await eventually(() => hostOf("A"), "home");
  });

  await t.test("a service that speaks only the documented subjects is a plugin", async () => {
    const { username: user, password: pass, host: servers } = new URL(mesh.brokerUrl);
    const nats = await connect({ servers, user, pass });
    const json = (message) => JSON.stringify({ protocol: 1, ...message });
    const port = (id) => [{ id, type: "double" }];
    const plugins = [{ id: "example.Negate", kind: "processor", inputs: port("in"), outputs: port("out") }];
    let plan, parts = [];
    const beat = () => nats.publish("ablemesh.mesh.runner", json({ runner: "negate1", plugins, parts }));
    const answers = {
      deploy(request) {
        plan = request;
        nats.subscribe("ablemesh.model.main.A.out.sigOut.double", {
          callback: (_, message) =>
            nats.publish("ablemesh.model.main.Not.out.out.double", String(-message.json().values[0])),
        });
      },
      state: ({ slot, part, state }) => parts = [{ slot, part, state, run: plan.run }],
      remove: () => parts = [],
    };
    nats.subscribe("ablemesh.service.negate1.*.*", {
      callback(_, message) {
        answers[message.subject.split(".").at(-1)](message.json());
        beat();
        message.respond(json({}));
      },
    });
    const pulse = setInterval(beat, 200);
    try {
      await until(async () => (await mesh.api("plugins/list", { types: ["example.Negate"] })).plugins.length);
      await mesh.deploy(sketch({
        components: { A: amplifier(2), Not: { type: "example.Negate" }, B: amplifier(10) },
        channels: ["A.sigOut > Not.in", "Not.out > B.sigIn"],
      }));
      const out = await mesh.watch("B", "sigOut");
      await mesh.feed("A", "sigIn", 3);
      await eventually(() => out, [-60]);
    } finally {
      clearInterval(pulse);
      await nats.close();
    }
  });

  await t.test("a host of another protocol version is listed with what is wrong", async () => {
    const { problem } = await until(async () => {
      mesh.nats.publish("ablemesh.mesh.host", JSON.stringify({ protocol: 99, name: "future", release: "9.0.0" }));
      return (await mesh.api("hosts/list", {})).hosts.find(({ name }) => name === "future");
    });
    assert.match(problem, /protocol version 99.*Install the same release/);
  });

  await t.test("a file beyond the broker's message limit goes there and back", async () => {
    const content = Uint8Array.from({ length: 3_000_000 }, (_, n) => n % 251).toBase64();
    await mesh.api("files/write", { path: "data/large.bin", content });
    assert.ok((await mesh.api("files/read", { path: "DATA\\Large.bin" })).content === content);
  });
});
