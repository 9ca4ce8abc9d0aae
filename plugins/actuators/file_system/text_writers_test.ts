import assert from "node:assert/strict";
import { test } from "node:test";
import { readdirSync } from "node:fs";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { withoutFormulas } from "../../drivers/text_files/csv.ts";
import { bench } from "../../sdk/bench.ts";
import { FileWriter, LineWriter, WriteCSV } from "./text_writers.ts";

const texts = (folder: string): string[] =>
  readdirSync(folder).sort().map((name) => Deno.readTextFileSync(`${folder}/${name}`).replaceAll("\r\n", "\n"));

test("FileWriter writes each value to a file named by the time", async () => {
  using data = temporaryFolder();
  await bench(FileWriter, { FileName: "log\\eeg" }, { data: data.path }).feed("input", 1, -2.5e-7).stop();
  assert.match(readdirSync(`${data.path}/log`).join(), /^eeg_202\d{11}\.txt$/);
  assert.deepEqual(texts(`${data.path}/log`), ["1.0\n-2.5E-7\n"]);
});

test("LineWriter replaces its file, or continues it", async () => {
  using data = temporaryFolder({ "outfile.txt": "old" });
  const write = (properties = {}) =>
    bench(LineWriter, { lineEndMark: 2, ...properties }, { data: data.path }).advance(7).feed("actLine", "ü").stop();
  await write({ titleCaption: "Title" });
  await write({ append: true, timestamp: "milliseconds" });
  assert.equal(Deno.readTextFileSync(`${data.path}/outfile.txt`), "Title\r\nü\r\n7, ü\r\n");
});

test("Lines that cannot be written wait, and arrive once they can", async () => {
  using data = temporaryFolder({ log: "a file is in the way" });
  const writer = await bench(LineWriter, { fileName: "log/a" }, { data: data.path }).feed("actLine", "1").pass();
  assert.match(writer.status.message, /"log\/a.txt" could not be saved/);
  Deno.removeSync(`${data.path}/log`);
  await writer.feed("actLine", "2").pass(1000);
  assert.deepEqual([writer.status.level, texts(`${data.path}/log`)], ["ok", ["1\n2\n"]]);
});

test("No writer leaves the data folder", async () => {
  using parent = temporaryFolder({ "are/keep": "" });
  for (const [plugin, name] of [[FileWriter, "FileName"], [LineWriter, "fileName"], [WriteCSV, "FilePath"]] as const) {
    await using writer = await bench(plugin, { [name]: "..\\out" }, { data: `${parent.path}/are` }).pass();
    assert.match(writer.status.message, /outside the data folder/);
  }
  assert.deepEqual(readdirSync(parent.path), ["are"]);
});

test("WriteCSV writes between start and stop, and a new start in the same second loses nothing", async () => {
  using data = temporaryFolder();
  const writer = bench(WriteCSV, {}, { data: data.path }).feed("Input", "a", "b").fire("StartWriting").feed(
    "Input",
    "=c",
  );
  await writer.fire("StopWriting").feed("Input", "ignored").advance(1000).fire("StartWriting").feed("Input", "d")
    .stop();
  assert.deepEqual(texts(`${data.path}/data/csv`), ["a\nb\n'=c\n", "d\n"]);
});

test("No cell can become a formula, and numbers stay numbers", () => {
  for (const row of ["-1,-2.5,+3,1.0E-5,-1.0E-5", '-0,5;"-7";a=b', "a@b.at,1-2", "-1,2026-01-01 10:00,x"]) {
    assert.equal(withoutFormulas(row), row);
  }
  assert.equal(withoutFormulas('=1,"@a";+b\t -c\n=d'), `'=1,"'@a";'+b\t '-c\n'=d`);
  assert.equal(withoutFormulas("-1+A1;-1,5+A1"), "'-1+A1;'-1,5+A1");
});
