import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { outputOf } from "../../../tests/fixtures/program.ts";

/** In a process of its own, for a temporary folder of its own. It prints the utterance's size at the stop. */
const STOPPER = `
  import { globSync, statSync } from "node:fs";
  import { startRecognizer } from "${import.meta.resolve("./recognizer.ts")}";
  const stop = new AbortController();
  const vocabulary = { phrases: ["left"], language: "en-us", confidence: 0.5 };
  const recognizer = await startRecognizer(vocabulary, stop.signal, () => {});
  const [folder] = globSync(Deno.env.get("TMPDIR") + "/ablemesh-speech-*");
  const heard = recognizer.recognize(new Int16Array(160_000));
  console.log(String(statSync(folder + "/utterance.raw").size));
  stop.abort();
  await Promise.all([heard, recognizer.close()]);
`;

test("A recognizer has no write under way that a stop could overtake, and leaves no file", async () => {
  using folder = temporaryFolder();
  assert.equal(await outputOf(Deno.execPath(), ["eval", STOPPER], { env: { TMPDIR: folder.path } }), "320000\n");
  assert.deepEqual(readdirSync(folder.path), []);
});
