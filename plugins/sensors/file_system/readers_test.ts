import assert from "node:assert/strict";
import { test } from "node:test";
import { Buffer } from "node:buffer";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import FolderBrowser from "./folder_browser.ts";
import LineReader from "./line_reader.ts";
import ReadCSV from "./read_csv.ts";

async function readCsv(content: string | Uint8Array) {
  using data = temporaryFolder({ "data/csv/a.csv": "older", "data/csv/b.csv": content, "data/csv/c.txt": "other" });
  const reader = await bench(ReadCSV, {}, { data: data.path }).fire("read").pass();
  return { rows: reader.outputs("Output"), ...reader.status };
}

const ROWS = ["name,size", "Jürgen,1234.5", '"Doe, J ""x""",-0.25', '5" nail,3'];
const CLEAN = `${ROWS.join("\n")}\n`;

test("ReadCSV reads a file alike however it was saved", async () => {
  for (
    const content of [
      CLEAN,
      CLEAN.replace("Jürgen,1234.5", '"Jürgen","1234.5"'),
      `\ufeff${ROWS.join("\r\n")}`,
      `${ROWS.join("\r")}\r\x1a`,
      `\n${ROWS.join("\n,\n \n")}\n\n`,
      `sep=,\n${CLEAN}`,
      Buffer.from(CLEAN, "latin1"),
      Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
      Buffer.from(CLEAN, "utf16le").swap16(),
    ]
  ) assert.deepEqual((await readCsv(content)).rows, ROWS);
});

test("ReadCSV respells decimal commas, leaves other semicolon files alone, and says which", async () => {
  const german = await readCsv('name;size\r\nJürgen;1.234,5\r\n;\r\n"Doe, J ""x""";-0,25\r\n');
  assert.deepEqual(german.rows, ROWS.slice(0, 3));
  assert.match(german.message, /semicolons between its cells and decimal commas/);
  const thousands = await readCsv("0,5;2.500;-2 500;1.2.2024;192.168.100.200\n");
  assert.deepEqual(thousands.rows, ["0.5,2500,-2500,1.2.2024,192.168.100.200"]);
  const plain = await readCsv("1.5;2\n3;4\n");
  assert.deepEqual(plain.rows, ["1.5;2", "3;4"]);
  assert.match(plain.message, /semicolons/);
});

test("ReadCSV keeps a quoted line break in its row", async () => {
  assert.deepEqual((await readCsv('a,"b\r\n\r\nc",d\ne\n')).rows, ['a,"b\n\nc",d', "e"]);
});

test("ReadCSV names what it cannot read", async () => {
  assert.match((await readCsv('a\n"b\nc\n')).message, /quote in line 2 that is never closed/);
  assert.match((await readCsv("PK\x03\x04\0\0")).message, /b.csv" cannot be read. It is not a text file/);
  assert.match((await readCsv("x".repeat(600_000))).message, /line of over 512 kB/);
  assert.match((await readCsv(Uint8Array.of(0xff, 0xfe, 0x41, 0, 0x42))).message, /damaged or cut short/);
  assert.match((await bench(ReadCSV, { FilePath: "../x.csv" }).fire("read").pass()).status.message, /outside the data/);
  assert.match(
    (await bench(ReadCSV, { FilePath: "none" }).fire("read").pass()).status.message,
    /no CSV file in "none"/,
  );
});

test("A character or a line end may lie across the chunks of a large file", async () => {
  const long = "x".repeat(65_535);
  assert.deepEqual((await readCsv(`${long}ü\n€`)).rows, [`${long}ü`, "€"]);
  assert.deepEqual((await readCsv(Buffer.from(`${long}äb\nü`, "latin1"))).rows, [`${long}äb`, "ü"]);
  using data = temporaryFolder({ "test.txt": `${long}\r\nb` });
  const reader = await bench(LineReader, {}, { data: data.path }).feed("skipLines", 1).fire("readNextLine").pass();
  assert.deepEqual(reader.take(), ["actLine=b"]);
});

test("LineReader answers at once, keeps blank lines, and reads the file afresh on a reset", async () => {
  using data = temporaryFolder({ "Texts/Poem.txt": "a\n\nb\n" });
  const reader = await bench(LineReader, { fileName: "texts\\poem.TXT" }, { data: data.path }).pass();
  assert.deepEqual(reader.fire("readNextLine").fire("readNextLine").take(), ["actLine=a", "actLine="]);
  Deno.writeTextFileSync(`${data.path}/Texts/Poem.txt`, "new");
  await reader.feed("skipLines", 9).fire("readNextLine").fire("resetToFirstLine").fire("readNextLine").pass();
  assert.deepEqual(reader.take(), ["endOfFile", "actLine=new"]);
});

test("LineReader streams a file beyond the size that can be read whole", async () => {
  using data = temporaryFolder({ "test.txt": `${`${"x".repeat(9999)}\n`.repeat(7000)}last` });
  const reader = bench(LineReader, {}, { data: data.path }).feed("skipLines", 7000).fire("readNextLine");
  assert.deepEqual((await reader.pass()).take(), ["actLine=last"]);
});

test("LineReader takes a missing file as empty, and says so", async () => {
  const reader = await bench(LineReader).fire("readNextLine").pass();
  assert.deepEqual(reader.take(), ["endOfFile"]);
  assert.match(reader.status.message, /no file "test.txt"/);
});

test("FolderBrowser walks in and out, remembers its place, and stays inside the data folder", async () => {
  using data = temporaryFolder({ "music/a/1.wav": "", "music/b/2.wav": "", "music/c/3.wav": "" });
  const browser = bench(FolderBrowser, { initialFolder: ".\\music\\", autoListFiles: true }, { data: data.path });
  const walk = async (...listeners: string[]) => {
    browser.take();
    for (const listener of listeners) browser.fire(listener);
    return (await browser.pass()).outputs("folderPath");
  };
  assert.deepEqual(await walk("exit", "previous", "previous", "enter"), ["music/c", "music/b", "music/b"]);
  assert.deepEqual(browser.outputs("filePaths"), ["music/b/2.wav"]);
  assert.deepEqual(await walk("previous", "exit", "next", "next"), [
    "no subfolder available",
    "music",
    "music/c",
    "music/a",
  ]);
  browser.set("exitInitialFolder", true);
  assert.deepEqual(await walk("exit", "exit", "current"), [".", "no subfolder available", "."]);
});

test("FolderBrowser names an initial folder that it cannot use", async () => {
  const browser = await bench(FolderBrowser, { initialFolder: "C:\\music" }).fire("listFiles").pass();
  assert.deepEqual(browser.outputs("fileNames"), ["no file available"]);
  assert.match(browser.status.message, /outside the data folder/);
});
