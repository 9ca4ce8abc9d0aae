import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { TcpDevice } from "../../../tests/fixtures/tcp_device.ts";
import { bench } from "../../sdk/bench.ts";
import NetConnection from "./net_connection.ts";

/** Event 10, the integer -2 on port 1, the double 1.5 on port 2 and "ä€" on port 5, as the original writes them. */
const FRAMES = "404e450a0000" + "404e49010004fffffffe" + "404e440200083ff8000000000000" + "404e5305000400e420ac";

test("NetConnection writes and reads the original's frames, and names a port that does not exist", async () => {
  let received = "";
  await using peer = await new TcpDevice(
    freePort(),
    (socket) => socket.on("data", (bytes: Uint8Array) => received += bytes.toHex()),
  )
    .start();
  await using net = await connected(NetConnection, { connectionType: "client", port: peer.port });
  net.fire("inputEvent10").feed("integerInputPort1", -2).feed("doubleInputPort2", 1.5).feed("stringInputPort5", "ä€");
  await net.until(() => received.replaceAll("404e41010000", "") === FRAMES);

  peer.send(Uint8Array.fromHex(`404e41000000404e53060000${FRAMES}`));
  assert.deepEqual(await taken(net, 4), [
    "outputEvent10",
    "integerOutputPort1=-2",
    "doubleOutputPort2=1.5",
    "stringOutputPort5=ä€",
  ]);
  assert.deepEqual(net.logs, ["There is no string port 6."]);
});

test("A server reaches all its clients, and they come back when it does", async () => {
  const port = freePort();
  await using server = bench(NetConnection, { port, multisession: true }, { realTime: true });
  await using first = await connected(NetConnection, { connectionType: "client", port });
  await using second = await connected(NetConnection, { connectionType: "client", port });
  await using rival = bench(NetConnection, { port }, { realTime: true });
  await rival.until(() => /Cannot listen/.test(rival.status.message));
  await rival.stop();

  await server.stop();
  await Promise.all([isDown(first), isDown(second)]);
  server.status.message = "";
  await server.start().until(() => /2 clients/.test(server.status.message));
  server.feed("stringInputPort1", "x".repeat(301));
  for (const client of [first, second]) {
    assert.deepEqual(await taken(client, 1), [`stringOutputPort1=${"x".repeat(300)}`]);
  }
  assert.match(server.logs.join(), /cut to 300/);
  (await isUp(second)).fire("inputEvent1");
  assert.deepEqual(await taken(server, 1), ["outputEvent1"]);
});
