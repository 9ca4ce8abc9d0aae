import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { bench } from "../../sdk/bench.ts";
import OscServer from "../../sensors/communication/osc_server.ts";
import OscOutClient from "./osc_out_client.ts";

test("What OscOutClient sends, OscServer picks by address and argument", async () => {
  const Port = freePort();
  const picks = {
    AddressCH1: "/xy",
    AddressCH2: "/xy",
    ArgNrCH2: 3,
    AddressCH9: "/say",
    ArgNrCH9: 0,
    AddressCH3: "/say",
  };
  await using server = await connected(OscServer, { Port, ...picks });
  await using client = bench(OscOutClient, { Port, AddressCh1: "/xy", AddressStringCh: "/say" }, { realTime: true });
  client.feed("CH2", 1.5).feed("CH4", -2).feed("StringIN", "grüß\0dich");
  assert.deepEqual(await taken(server, 5), ["CH1=1.5", "CH2=0", "CH1=1.5", "CH2=-2", "CH9=grüß dich"]);
  assert.deepEqual(server.logs, ['Argument 1 of "/say" is no number. Check ArgNrCH3: the first is 0.']);

  await client.set("AddressCh1", "xy").feed("CH1", 1).until(() =>
    /"xy" is not an OSC address/.test(client.logs.join())
  );
  await using rival = bench(OscServer, { Port }, { realTime: true });
  await rival.until(() => /Cannot listen on 127.0.0.1/.test(rival.status.message));
  await server.stop();
  await rival.until(() => rival.status.level === "ok");
});
