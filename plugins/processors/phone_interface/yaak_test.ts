import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, isDown, isUp, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { lineServer } from "../../../tests/fixtures/line_server.ts";
import Yaak from "./yaak.ts";

test("It triggers the keyboard and gets its actions, and keeps no trigger over an outage", async () => {
  await using app = await lineServer();
  await using yaak = await connected(Yaak, { hostname: "127.0.0.1", port: app.port });
  yaak.fire("trigger");
  await eventually(() => app.lines, ["trigger"]);
  app.send("@KNX:Tür\r\nnext\n");
  assert.deepEqual(await taken(yaak, 2), ["action=@KNX:Tür", "action=next"]);

  await app.stop();
  (await isDown(yaak)).fire("trigger");
  await using again = await lineServer(app.port);
  await (await isUp(yaak)).fire("trigger").until(() => again.lines.length > 0);
  await yaak.stop();
  await eventually(() => [again.sockets.size, again.lines], [0, ["trigger"]]);
});
