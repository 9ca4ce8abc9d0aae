import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { test } from "node:test";
import * as fc from "fast-check";
import { bench } from "../../sdk/bench.ts";
import Lightscore, { lightscoreReadings } from "./lightscore.ts";

test("Lightscore passes on a datagram's values, and a second one waits for the port", async () => {
  // The port is fixed, so each run has a loopback address of its own.
  const pluginListen = `127.77.${Deno.pid >> 7 & 255}.${(Deno.pid & 127) + 1}`;
  await using first = bench(Lightscore, {}, { settings: { pluginListen } });
  await first.until(() => first.status.message.startsWith("Listening"));
  await using second = bench(Lightscore, {}, { settings: { pluginListen } });
  await second.until(() => second.status.message.startsWith("Cannot listen"));
  const sensor = createSocket("udp4");
  sensor.send("?0.5,s1r;x,s1g;-12 acc1x;90,eul1z\n", 3005, pluginListen, () => sensor.close());
  await first.until(() => first.sent.length);
  assert.deepEqual(first.take(), ["red=0.5", "accX=-12", "yaw=90"]);
  await first.stop();
  await second.until(() => second.status.level === "ok");
});

test("Garbage before a reading never crashes the parser or hides the reading", async () => {
  const value = fc.integer().map((tenths) => tenths / 10);
  const property = fc.property(fc.uint8Array({ maxLength: 200 }), value, (noise, white) => {
    const datagram = Uint8Array.from([...noise, ...new TextEncoder().encode(`;${white},s1w`)]);
    assert.deepEqual(lightscoreReadings(datagram).at(-1), ["white", white]);
  });
  await fc.assert(property, { seed: 1 });
});
