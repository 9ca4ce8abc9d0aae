import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { benchWithPage, measure, nextSound } from "../../../tests/fixtures/sound.ts";
import type { Bench } from "../../sdk/bench.ts";
import AcousticScanning from "./acoustic_scanning.ts";

/** Longer than any item takes to say, and half as long as the wait after it. */
const ITEM_MS = 3000;
const SETTINGS = { language: "en", delayTime: 2 * ITEM_MS };

/** Lets a set be read out up to an item, chooses it, and gives what that sent. */
async function choose(scanner: Bench, set: number, item: number): Promise<string[]> {
  scanner.fire(`selectionSet${set}`);
  for (let count = 1; count <= item; count++) assert.ok(measure(await nextSound(scanner, ITEM_MS)).peak > 0.1);
  const sent = scanner.fire("select").take();
  await nextSound(scanner, 2 * ITEM_MS);
  return sent;
}

test("A text is written, mended and sent by ear", async () => {
  await using scanner = await benchWithPage(AcousticScanning, { ...SETTINGS, selectionSet4: "send#commit" });
  assert.deepEqual(scanner.fire("select").take(), []);
  assert.deepEqual(await choose(scanner, 1, 2), ["selectionPreview=b"]);
  assert.deepEqual(await choose(scanner, 5, 3), ["selectionPreview=b{ENTER}"]);
  assert.deepEqual(await choose(scanner, 5, 1), ["selectionPreview=b"]);
  assert.deepEqual(await choose(scanner, 6, 1), ["event1", "selectionPreview=b"]);
  assert.deepEqual(await choose(scanner, 4, 1), ["selection=b", "selectionPreview="]);
});

test("Nothing can be chosen after the last item, or after a pause", async () => {
  await using scanner = await benchWithPage(AcousticScanning, { ...SETTINGS, selectionSet1: "yes" });
  await nextSound(scanner.fire("selectionSet1"), 3 * ITEM_MS);
  await nextSound(scanner.fire("select").fire("selectionSet1"), ITEM_MS);
  assert.deepEqual(scanner.pause().resume().fire("select").take(), []);
});

test("Sets come from a file, and stay when the next file is missing", async () => {
  using data = temporaryFolder({ "data/sets.txt": "\ufeffyes,no\r\nlight#Licht für mich \r\n" });
  await using scanner = await benchWithPage(AcousticScanning, SETTINGS, { data: data.path });
  await scanner.feed("loadSetFile", "data\\sets.txt").pass();
  assert.match((await scanner.feed("loadSetFile", "gone.txt").pass()).status.message, /"gone.txt"/);
  assert.deepEqual(await choose(scanner, 2, 1), ["selectionPreview=Licht für mich"]);
});
