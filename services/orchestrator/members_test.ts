import assert from "node:assert/strict";
import { test } from "node:test";
import { connectBroker } from "../../broker/connection.ts";
import { RELEASE } from "../../broker/release.ts";
import { announce, serve } from "../../broker/requests.ts";
import { HOST_REQUESTS } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { startMesh } from "../../tests/fixtures/mesh.ts";
import { until } from "../../tests/fixtures/until.ts";
import { Members } from "./members.ts";

test("A runner that has ended is brought back neither by its host's late answer nor by a late beat", async () => {
  await using mesh = await startMesh({ gateway: false, hosts: [] });
  await mesh.kill("orchestrator");
  const { nats } = mesh;
  const ignore = () => {};
  const events = { hostsChanged: ignore, runnersChanged: ignore, runnerEnded: ignore };
  const broker = await connectBroker(mesh.brokerUrl, "members");
  await using _closed = { [Symbol.asyncDispose]: () => broker.close() };
  const members = new Members(broker, { add: ignore }, events);
  await broker.nats.flush();
  const launched = ["dead", "alive"];
  serve(nats, subjects.host("h"), HOST_REQUESTS, {
    describe: () => ({ plugins: [] }),
    launch() {
      const runner = launched.shift();
      if (runner === "dead") announce(nats, subjects.runnerExit, { runner, cause: "hung" });
      return { runner };
    },
  });
  announce(nats, subjects.hostBeat, { id: "h", name: "home", release: RELEASE, offers: [] });
  const host = await until(() => members.usable[0]);
  host.plugins.set("Type", { group: "logic" });
  assert.equal((await members.runnerFor(host, "Type", "logic")).runner, "alive");

  for (const runner of ["dead", "other"]) announce(nats, subjects.runnerBeat, { runner, host: "h", parts: [] });
  await until(() => members.runners.has("other"));
  assert.deepEqual([...members.runners.keys()], ["alive", "other"]);
});
