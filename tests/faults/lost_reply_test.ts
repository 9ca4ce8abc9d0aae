import assert from "node:assert/strict";
import { test } from "node:test";
import { connectBroker } from "../../broker/connection.ts";
import { announce, serve } from "../../broker/requests.ts";
import { HOST_REQUESTS, SERVICE_REQUESTS } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

test("A request is asked anew when either side's link has dropped, without waiting for its timeout", async () => {
  await using mesh = await startMesh({ gateway: false });
  const { plugins } = await mesh.api("plugins/list", {});
  const offer = { description: plugins.find(({ id }) => id === "asterics.Amplifier"), group: "g", inseparable: false };
  const mute = await connectBroker(mesh.brokerUrl, "mute");
  await using stack = new AsyncDisposableStack();
  stack.defer(mute.close);
  let [launches, deploys] = [0, 0];
  serve(mute.nats, subjects.host("mute"), HOST_REQUESTS, {
    describe: () => ({ plugins: [offer] }),
    launch: () => ++launches < 3 ? new Promise(() => {}) : { runner: "r" },
  });
  serve(mute.nats, subjects.service("r", "asterics.Amplifier"), SERVICE_REQUESTS, {
    deploy: () => new Promise(() => deploys++),
  });
  let countsReconnects = true;
  const pulse = setInterval(() => {
    const reconnects = countsReconnects ? mute.reconnects : undefined;
    announce(mute.nats, subjects.hostBeat, { id: "mute", name: "mute", release: "", offers: [], reconnects });
    if (launches >= 3) announce(mute.nats, subjects.runnerBeat, { runner: "r", host: "mute", group: "g", reconnects });
  }, 100);
  stack.defer(() => clearInterval(pulse));
  const orchestrator = mesh.parts.get("orchestrator");
  await orchestrator.printed(/Host "mute" has joined/);
  await mesh.api("hosts/pin", { component: "Scale", host: "mute" });
  mesh.deploy(sketch({ components: { Scale: { type: "Amplifier" } } })).catch(() => {});

  await until(() => launches === 1);
  countsReconnects = false;
  await mesh.kill("broker");
  mesh.launch("broker");
  await until(() => launches === 2);

  countsReconnects = true;
  await until(() => deploys > 0);
  const before = deploys;
  await mute.nats.reconnect();
  await until(() => deploys > before);
  assert.match(orchestrator.output, /The service of asterics.Amplifier was cut off/);
  assert.doesNotMatch(orchestrator.output, /does not answer/);
});
