import assert from "node:assert/strict";
import { test } from "node:test";
import { connectBroker } from "../../broker/connection.ts";
import { announce, serve } from "../../broker/requests.ts";
import { HOST_REQUESTS } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";

test("A request to a host that gets no reply is repeated, and does not outlast the broker", async () => {
  await using mesh = await startMesh({ gateway: false });
  const { plugins } = await mesh.api("plugins/list", {});
  const offer = { description: plugins.find(({ id }) => id === "asterics.Amplifier"), group: "g", inseparable: false };
  const mute = await connectBroker(mesh.brokerUrl, "mute");
  await using stack = new AsyncDisposableStack();
  stack.defer(mute.close);
  let launches = 0;
  serve(mute.nats, subjects.host("mute"), HOST_REQUESTS, {
    describe: () => ({ plugins: [offer] }),
    launch: () => new Promise(() => launches++),
  });
  const beat = { id: "mute", name: "mute", release: "", offers: [] };
  const pulse = setInterval(() => announce(mute.nats, subjects.hostBeat, beat), 100);
  stack.defer(() => clearInterval(pulse));
  await mesh.parts.get("orchestrator").printed(/Host "mute" has joined/);

  await mesh.api("hosts/pin", { component: "Scale", host: "mute" });
  mesh.deploy(sketch({ components: { Scale: { type: "Amplifier" } } })).catch(() => {});
  await until(() => launches > 1);
  await mesh.kill("broker");
  mesh.launch("broker");
  const orchestrator = mesh.parts.get("orchestrator");
  await until(() => /Deployed/.test(orchestrator.output));
  assert.doesNotMatch(orchestrator.output, /does not answer/);
});
