import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import Nexus from "./nexus_connector.ts";

test("It binds to the component, sets its inputs, sends the outputs that change, and binds again", async () => {
  const [paths, changes, sockets] = [[] as string[], [] as unknown[], [] as WebSocket[]];
  const model = (outputs: object) => JSON.stringify({ inputs: {}, outputs });
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    paths.push(new URL(request.url).pathname);
    const { socket, response } = Deno.upgradeWebSocket(request);
    socket.onopen = () => socket.send(model({ out1d: 0, out2d: 2.5, out5s: "on" }));
    socket.onmessage = ({ data }) => changes.push(JSON.parse(data));
    sockets.push(socket);
    return response;
  });
  await using nexus = await connected(Nexus, { nexusHostname: "127.0.0.1", nexusPort: server.addr.port });
  assert.deepEqual(await taken(nexus, 2), ["out2d=2.5", "out5s=on"]);
  nexus.feed("in1d", NaN, 7).feed("in8s", 'say "ja"');
  await eventually(() => changes, [{ path: "inputs.in1d", value: 7 }, { path: "inputs.in8s", value: 'say "ja"' }]);
  for (const text of ["null", model({ out3d: "x", out2d: 2.5, out5s: "off" })]) sockets[0]!.send(text);
  assert.deepEqual(await taken(nexus, 1), ["out5s=off"]);

  sockets[0]!.close();
  assert.deepEqual(await taken(nexus, 1), ["out5s=on"]);
  await isUp(nexus);
  assert.deepEqual(paths, Array(2).fill("/bindModel/nexus.asterics/connector"));
});
