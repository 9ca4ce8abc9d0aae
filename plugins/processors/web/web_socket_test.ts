import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { doorkeeper } from "../../drivers/network/doorkeeper.ts";
import { HostSettings } from "../../sdk/host_settings.ts";
import Socket from "./web_socket.ts";

test("Components share the endpoint, foreign pages are turned away, and a stop frees the port", async () => {
  const settings = { socketPort: String(freePort()), socketOrigins: "https://board.example/" };
  const heard: string[] = [];
  const open = (origin?: string) =>
    new Promise<WebSocket | undefined>((resolve) => {
      const url = `ws://127.0.0.1:${settings.socketPort}/ws/astericsData`;
      const socket = new WebSocket(url, { headers: origin ? { origin } : {} } as never);
      socket.onopen = () => resolve(socket);
      socket.onerror = () => resolve(undefined);
      socket.onmessage = ({ data }) => heard.push(data);
    });
  await using first = await connected(Socket, {}, { settings });
  await using second = await connected(Socket, {}, { settings });
  const clients = await Promise.all([undefined, "http://localhost:8081", "https://board.example"].map(open));
  clients[0]!.send(new Uint8Array(1));
  clients[0]!.send("grüß dich");
  for (const component of [first, second]) assert.deepEqual(await taken(component, 1), ["OutA=grüß dich"]);
  second.feed("InA", "hello");
  await eventually(() => heard, ["hello", "hello", "hello"]);

  for (const origin of ["https://other.example", "null"]) assert.equal(await open(origin), undefined);
  assert.match(first.logs.join(), /not text.*other.example was turned away/);

  await Promise.all([first.stop(), second.stop()]);
  await eventually(() => clients.map((client) => client!.readyState), Array(3).fill(WebSocket.CLOSED));
  first.status.message = "";
  await isUp(first.start());
  (await open())!.send("again");
  assert.deepEqual(await taken(first, 1), ["OutA=again"]);
});

test("Only this machine and the listed ones reach a plugin that listens", () => {
  const logs: string[] = [];
  const keeper = (peers: string) =>
    doorkeeper({
      host: new HostSettings("test", () => peers),
      log: { warn: (line: string) => logs.push(line) },
      clock: { now: () => 0 },
    } as never);
  const callers = ["127.0.0.1", "::ffff:10.0.0.7", "10.0.1.9", "10.0.0.8", "fd00::1"];
  assert.deepEqual(callers.filter(keeper("10.0.0.7, 10.0.1.0/24")), callers.slice(0, 3));
  assert.match(logs[0]!, /10.0.0.8 was turned away/);
  assert.deepEqual(callers.filter(keeper("")), ["127.0.0.1"]);
  assert.throws(() => keeper("10.0.0.0/33"), /is not like 10.0.0.7/);
});
