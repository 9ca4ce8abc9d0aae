import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { serviceLog } from "./service_log.ts";

test("An entry is one line on the screen and one of JSON in the file, whatever its text", () => {
  using data = temporaryFolder();
  const shown: string[] = [];
  const entry = { level: "error", slot: "main", component: "Lamp", message: "a\n\x1b[2Jb" } as const;
  serviceLog("gateway", data.path, (line) => shown.push(line))({ at: 0, ...entry });
  const time = "1970-01-01T00:00:00.000Z";
  assert.deepEqual(shown, [`${time} error   [main] Lamp: a [2Jb`]);
  const stored = JSON.parse(Deno.readTextFileSync(join(data.path, "ablemesh/logs/gateway.jsonl")));
  assert.deepEqual(stored, { time, service: "gateway", ...entry });
});

test("The files stay within their bound, and keep the latest entries", () => {
  using data = temporaryFolder();
  const log = serviceLog("gateway", data.path, () => {});
  for (let n = 0; n < 2000; n++) log({ at: n, level: "info", message: `${n} ${"x".repeat(9000)}` });
  const folder = join(data.path, "ablemesh/logs");
  const texts = readdirSync(folder).sort().map((name) => Deno.readTextFileSync(join(folder, name)));
  assert.equal(texts.length, 2);
  assert.ok(texts.every(({ length }) => length < 2.01 * 2 ** 20));
  assert.match(texts[1], /"message":"1999 x+"}\n$/);
});

test("A log that cannot be written stops nothing", () => {
  using data = temporaryFolder({ ablemesh: "a file where the folder should be" });
  const shown: string[] = [];
  serviceLog("gateway", data.path, (line) => shown.push(line))({ at: 1e300, level: "info", message: "Still here." });
  assert.match(shown.join(), /Still here/);
});
