import assert from "node:assert/strict";
import { test } from "node:test";
import { readdirSync } from "node:fs";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { DataFolder } from "./data_folder.ts";

const text = async (bytes: Promise<Uint8Array>) => new TextDecoder().decode(await bytes);

test("Files are found in any slashes, letter case and spelling of accents", async () => {
  using root = temporaryFolder({ "data/Töne/A.txt": "abcdef" });
  const files = new DataFolder(root.path);
  assert.equal(await text(files.read("DATA\\to\u0308ne\\a.TXT", { offset: 4, length: 9 })), "ef");
  assert.equal(await text(files.read("data/Töne/A.txt", { offset: 99, length: 9 })), "");
  await files.write("Data/töne/a.txt", "new");
  assert.deepEqual(await files.list(".", { recursive: true }), [{ name: "data/Töne/A.txt", folder: false, size: 3 }]);
  assert.deepEqual([await files.stat("data/Töne/A.txt/b"), await files.list("none")], [undefined, []]);
});

test("Calls on one file take effect in their order, even after one fails", async () => {
  using root = temporaryFolder();
  const files = new DataFolder(root.path);
  const calls = [
    files.read("a/b"),
    files.write("a/b", "12"),
    files.append("A\\b", "34"),
    files.append("a/b", "x", { offset: 1 }),
  ];
  const settled = Promise.allSettled(calls);
  assert.equal(await text(files.read("a/b")), "1x34");
  assert.deepEqual((await settled).map(({ status }) => status), ["rejected", "fulfilled", "fulfilled", "fulfilled"]);
});

test("Bundled files show through, and are never changed", async () => {
  using root = temporaryFolder({ "own/b": "mine", "bundled/a": "1", "bundled/b": "2" });
  const files = new DataFolder(`${root.path}/own`, new DataFolder(`${root.path}/bundled`));
  assert.deepEqual((await files.list("")).map(({ name, size }) => [name, size]), [["a", 1], ["b", 4]]);
  await assert.rejects(files.remove("a"), /comes with Ablemesh/);
  await files.remove("b");
  assert.equal(await text(files.read("b")), "2");
});

test("Neither a path nor a link leads outside, or to the private folder", async () => {
  using root = temporaryFolder({ "outside/a": "x", "own/ablemesh/a": "x", "own/data/a": "inside" });
  for (
    const [link, target] of [
      ["out", "../outside"],
      ["private", "ablemesh"],
      ["dangling", "../outside/b"],
      ["up", "."],
      ["in", "data"],
    ]
  ) {
    Deno.symlinkSync(target!, `${root.path}/own/${link}`);
  }
  const files = new DataFolder(`${root.path}/own`);
  for (
    const path of [
      "../outside/a",
      "out/a",
      "OUT/a",
      "dangling",
      "private/a",
      "up/ablemesh/a",
      "Ablemesh./a",
      "data/../ablemesh/a",
    ]
  ) {
    for (
      const call of [
        () => files.read(path),
        () => files.write(path, ""),
        () => files.append(path, ""),
        () => files.remove(path),
      ]
    ) {
      await assert.rejects(call, /outside the data folder/, path);
    }
  }
  assert.equal(await text(files.read("in/a")), "inside");
  assert.deepEqual((await files.list("")).map(({ name }) => name), ["data"]);
  assert.deepEqual(readdirSync(`${root.path}/outside`), ["a"]);
});

test("A file of over 64 MB is refused whole, and can be read in parts", async () => {
  using root = temporaryFolder({ big: "" });
  Deno.truncateSync(`${root.path}/big`, 64 * 1024 * 1024 + 1);
  const files = new DataFolder(root.path);
  await assert.rejects(files.read("big"), /limit of 64 MB/);
  await assert.rejects(files.write("other", new Uint8Array(64 * 1024 * 1024 + 1)), /limit of 64 MB/);
  await assert.rejects(files.write("other", "€".repeat(22 * 1024 * 1024)), /limit of 64 MB/);
  assert.equal((await files.read("big", { offset: 64 * 1024 * 1024, length: 5 })).length, 1);
});

test("A failure names the model's path, not the machine's", async () => {
  using root = temporaryFolder({ "a/b": "" });
  await assert.rejects(
    new DataFolder(root.path).write("a", ""),
    ({ name, message }: Error) =>
      name === "Refusal" && message.startsWith('"a" could not be saved') && !message.includes(root.path),
  );
});
