import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { create, WriteEntry } from "tar";
import { restoreBackup, writeBackup } from "../../services/cli/archive.ts";
import { startDisplay } from "../fixtures/display.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ablemesh } from "../fixtures/mesh.ts";

const FILES = {
  "models/Tür & Licht.acs": "a model",
  [`data/${"long ".repeat(40)}.txt`]: "a long name",
  "ablemesh/credentials.json": "passwords",
  "ablemesh/slots/main.json": "the running model",
};

test("A backup brings everything back, and what it replaces is kept", async (t) => {
  using old = temporaryFolder({ ...FILES, "ablemesh/logs/gateway.jsonl": "a log", "ablemesh/broker.url": "a login" });
  using data = temporaryFolder({ "models/newer.acs": "newer", "notes.txt": "mine", "ablemesh/machine.json": "joined" });
  const read = (path, root = data.path) => Deno.readTextFileSync(join(root, path));
  const file = join(old.path, "backup.tar.gz");
  Deno.chmodSync(join(old.path, "ablemesh/credentials.json"), 0o600);
  assert.match((await ablemesh(["backup", file, "--data", old.path])).stderr, /^Saved 5 files/);
  assert.equal(Deno.statSync(file).mode & 0o077, 0);

  await t.test("a bad one changes nothing", async () => {
    const whole = Deno.readFileSync(file);
    const label = (format) =>
      new WriteEntry({ path: "ablemesh/backup.json" }, JSON.stringify({ format, release: "9" }));
    const archive = (...entries) => create({ gzip: true, preservePaths: true }, entries);
    const bad = [
      [ReadableStream.from([whole.subarray(0, whole.length - 60)]), /cannot be restored/],
      [new Blob(["not an archive"]).stream(), /cannot be restored/],
      [archive(new WriteEntry({ path: "models/a.acs" }, "a")), /"ablemesh backup" did not make it/],
      [archive(label(2)), /needs Ablemesh 9,/],
      [archive(label(1), new WriteEntry({ path: "../../notes.txt" }, "other")), /cannot be restored/],
      [archive(label(1), new WriteEntry({ path: "data", type: "SymbolicLink", linkpath: ".." })), /is not a file/],
    ];
    for (const [stream, message] of bad) await assert.rejects(restoreBackup(data.path, stream), message);
    assert.deepEqual([read("models/newer.acs"), read("notes.txt")], ["newer", "mine"]);
  });

  await t.test("not while Ablemesh runs", async () => {
    using lock = Deno.openSync(join(data.path, "ablemesh/orchestrator.lock"), { create: true, write: true });
    lock.lockSync(true);
    assert.match((await ablemesh(["restore", file, "--data", data.path])).stderr, /is running on the data folder/);
  });

  const [, former] = /before is in (.*)\.\n/.exec((await ablemesh(["restore", file, "--data", data.path])).stdout);
  for (const [path, content] of Object.entries(FILES)) assert.equal(read(path), content);
  assert.equal(Deno.statSync(join(data.path, "ablemesh/credentials.json")).mode & 0o077, 0);
  const gone = ["models/newer.acs", "ablemesh/machine.json", "ablemesh/logs", "ablemesh/broker.url"];
  assert.deepEqual(gone.filter((path) => existsSync(join(data.path, path))), []);
  assert.deepEqual([read("models/newer.acs", former), read("notes.txt")], ["newer", "mine"]);
});

test("A backup is whole although files grow, are replaced and go while it is made", async () => {
  const [grows, replaced, goes] = [0, 1, 2].map(() => randomBytes(2 ** 20));
  using data = temporaryFolder({ "data/grows": grows, "data/replaced": replaced, "data/goes": goes, "data/empty": "" });
  using restored = temporaryFolder();
  const at = (name, root = data.path) => join(root, "data", name);
  const chunks = [];
  await writeBackup(data.path, {
    write(bytes) {
      Deno.writeTextFileSync(at("grows"), "more", { append: true });
      Deno.writeFileSync(at("../next"), replaced);
      Deno.renameSync(at("../next"), at("replaced"));
      if (chunks.push(bytes.slice()) === 1) Deno.removeSync(at("goes"));
      return Promise.resolve(bytes.length);
    },
  });
  await restoreBackup(restored.path, ReadableStream.from(chunks));
  const read = (name) => Deno.readFileSync(at(name, restored.path));
  assert.ok(grows.equals(read("grows").subarray(0, grows.length)));
  assert.ok(replaced.equals(read("replaced")));
  assert.equal(read("empty").length, 0);
});

test("The doctor tells what works, what is missing and how to get it", async () => {
  await using display = await startDisplay();
  // As Notepad saves it.
  using data = temporaryFolder({ "ablemesh/host.env": `\ufeffABLEMESH_DISPLAY=${display.name}\r\n` });
  const env = { PATH: data.path, XDG_CONFIG_HOME: data.path, ABLEMESH_SOUND: "" };
  const { code, stdout } = await ablemesh(["doctor", "--json", "--data", data.path], env);
  const found = Object.fromEntries(stdout.trim().split("\n").map((line) => JSON.parse(line)).map((f) => [f.topic, f]));
  assert.equal(code, 0);
  assert.equal(found.desktop.detail, "mouse and keyboard by x11");
  assert.equal(found.vision.detail, "face tracking on cpu");
  assert.deepEqual([found.camera.state, found.camera.remedy], ["missing", "sudo apt install ffmpeg"]);
  assert.deepEqual([found.speaker.state, found.speech.state], ["missing", "missing"]);
  assert.equal(found["start at login"].remedy, "ablemesh autostart on");
});
