import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { announce } from "../../broker/requests.ts";
import { subjects } from "../../broker/subjects.ts";
import { eventually } from "../fixtures/eventually.ts";
import { metric, rawRequest, relayXml, restPath, SENDER, stalledPage } from "../fixtures/gateway_clients.ts";
import type { Mesh } from "../fixtures/mesh.ts";
import { until } from "../fixtures/until.ts";

/** Well above what the system's socket buffers hold. */
const [ROUNDS, BULK] = [200, "x".repeat(200_000)];

/** The number of bytes that come until a text does. */
async function bytesUntil(socket: Deno.Conn, wanted: string): Promise<number> {
  const buffer = new Uint8Array(1 << 20);
  for (let total = 0, tail = "";;) {
    const count = await socket.read(buffer);
    assert.notEqual(count, null, `It closed before ${wanted}.`);
    total += count!;
    tail = tail.slice(-100) + new TextDecoder().decode(buffer.subarray(0, count!));
    if (tail.includes(wanted)) return total;
  }
}

/** A client that does not read holds nothing up, and the gateway keeps little for it. */
export async function slowClientSteps(t: TestContext, mesh: Mesh) {
  await mesh.deploy(relayXml());
  const half = ROUNDS * BULK.length / 2;

  await t.test("beside a page that does not read, another sees every view, and the slow one then gets the latest", async () => {
    using slow = await stalledPage(mesh.url);
    const quick = new WebSocket(`${mesh.url.replace("http", "ws")}/api/live`);
    let seen: unknown;
    let arrived = () => {};
    quick.onopen = () => quick.send(JSON.stringify({ type: "watch", views: true, samples: false }));
    quick.onmessage = ({ data }) => {
      const { view } = JSON.parse(data);
      if (view) seen = view.round, arrived();
    };
    const show = (round: unknown) =>
      announce(mesh.nats, subjects.widget("main", "Big", "view"), { view: { BULK, round } });
    await until(() => (show(-1), seen));
    for (const round of [...Array(ROUNDS).keys(), "the last"]) {
      show(round);
      while (seen !== round) await new Promise<void>((resolve) => arrived = resolve);
    }
    quick.close();
    assert.ok(await bytesUntil(slow.socket, "the last") < half);
  });

  await t.test("a stream that is not read is ended, and the model goes on", async () => {
    using slow = await rawRequest(mesh.url, restPath("/runtime/model/channels/data/{binding.0}/listener"));
    await mesh.feed(SENDER, "setText", BULK);
    for (let round = 0; round < ROUNDS; round++) await mesh.fire(SENDER, "sendText");
    await eventually(() => metric(mesh.url, 'ablemesh_connections{kind="stream"}'), 0);
    assert.ok(await bytesUntil(slow.socket, "\r\n0\r\n\r\n") < half);
  });
}
