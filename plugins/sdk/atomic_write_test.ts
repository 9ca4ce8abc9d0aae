import assert from "node:assert/strict";
import { test } from "node:test";
import { readdirSync } from "node:fs";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { writeAtomically } from "./atomic_write.ts";

test("A reader sees the whole of one version, however writes overlap", async () => {
  const versions = [..."abcd"].map((letter) => letter.repeat(300_000));
  using root = temporaryFolder({ file: versions[0]! });
  let done = false;
  const writes = Promise.all(versions.slice(1).map((text) => writeAtomically(`${root.path}/file`, text))).finally(() =>
    done = true
  );
  while (!done) assert.ok(versions.includes(await Deno.readTextFile(`${root.path}/file`)));
  await writes;
  assert.notEqual(Deno.readTextFileSync(`${root.path}/file`), versions[0]);
  assert.deepEqual(readdirSync(root.path), ["file"]);
});

test("A write that fails leaves nothing behind", async () => {
  using root = temporaryFolder({ "folder/a": "" });
  await assert.rejects(writeAtomically(`${root.path}/folder`, "x"));
  assert.deepEqual(readdirSync(root.path), ["folder"]);
});

test("Folders are made, a long name fits, and a secret is for its owner alone", async () => {
  using root = temporaryFolder();
  const path = `${root.path}/a/b/${"n".repeat(250)}`;
  await writeAtomically(path, "x", 0o600);
  assert.equal(Deno.statSync(path).mode! & 0o777, 0o600);
});
