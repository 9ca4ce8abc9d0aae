import assert from "node:assert/strict";
import { relative } from "node:path";
import { test } from "node:test";
import { readBoard, writeBoard } from "../../../models/boards/board_file.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { REFERENCE, referenceFiles, withReference } from "../../../tests/fixtures/reference.ts";
import { bench } from "../../sdk/bench.ts";
import { exampleFolder, openDataFolder } from "../../sdk/data_folder.ts";
import Oska from "../../processors/oska/internal_scanning.ts";
import CellBoard from "../../sensors/graphical_user_interface/cell_board.ts";
import ScanningBoard from "../../sensors/graphical_user_interface/scanning_board.ts";
import { fetchBoard } from "./shelf.ts";

const log = { info() {}, warn() {} };

/** Opens each file in a plugin, and saves it. Returns the views. Nothing is written to the folder. */
async function openAll(plugin, property: string, data: string, paths: string[]) {
  const views = [];
  for (const path of paths) {
    const file = relative(data, path);
    await using board = await bench(plugin, { [property]: file }, { data }).pass();
    assert.doesNotMatch(board.status.message, /The board/, file);
    assert.equal(board.view().file.toLowerCase(), file.toLowerCase());
    assert.ok(board.view().cells.length > 0, file);
    const read = readBoard(Deno.readFileSync(path));
    assert.deepEqual(readBoard(writeBoard(read)), read, file);
    views.push(board.view());
  }
  return views;
}

test("All 66 CellBoard files of the reference open, and are the same after saving", withReference, async () => {
  const paths = referenceFiles("ARE", /\.xml$/i).filter((path) => Deno.readTextFileSync(path).includes("<keyboard"));
  assert.equal((await openAll(CellBoard, "keyboardFile", `${REFERENCE}/ARE`, paths)).length, 66);
});

test("All 50 OSKA keyboards of the reference open, and are the same after saving", withReference, async () => {
  const views = await openAll(Oska, "keyboardPath", REFERENCE, referenceFiles("OSKA", /\.xml$/i));
  assert.equal(views.length, 50);
  assert.ok(views.some(({ cells }) => cells.some(({ picture }) => /\.\d+$/.test(picture))));
});

test("Our own keyboards have their pictures, their boards to go to, and every letter", async () => {
  const names = (await exampleFolder().list("data/oska/keyboards/ablemesh")).map(({ name }) => name.slice(0, -4));
  const letters = { qwerty: "", frequency: "", talk: "", qwertz: "äöüß" };
  assert.deepEqual([...Object.keys(letters), "home", "tv_remote"].filter((name) => !names.includes(name)), []);
  for (const name of names) {
    await using shown = await bench(ScanningBoard, { board: `ablemesh/${name}` }).pass();
    assert.deepEqual([shown.status.level, shown.logs], ["ok", []]);
    const { cells } = (await fetchBoard({ files: exampleFolder(), log }, `ablemesh/${name}`, "keyboard")).board;
    const links = cells.flatMap(({ actions }) => actions).flatMap((action) => action.split("ChooseGrid:")[1] ?? []);
    assert.deepEqual(links.filter((link) => link !== "back" && !names.includes(link)), []);
    const wanted = name in letters ? [..."abcdefghijklmnopqrstuvwxyz ", ...letters[name]] : [];
    assert.deepEqual(wanted.filter((letter) => !cells.some(({ types }) => types === letter)), [], name);
  }
});

test("A board is found by a Windows path, and one that is missing or broken is named", async () => {
  using folder = temporaryFolder({
    "OSKA/keyboards/Tv.xml": "<Settings><Rows>1</Rows><Columns>3</Columns></Settings>",
    "data/cellBoardKeyboards/cut.xml": "<keyboard><button>",
  });
  const context = { files: openDataFolder(folder.path), log };
  assert.equal((await fetchBoard(context, "C:\\AsTeRICS\\OSKA\\keyboards\\TV.XML", "keyboard")).board.columns, 3);
  await assert.rejects(fetchBoard(context, "../../gone.xml", "cell board"), /"..\/..\/gone.xml" is missing/);
  await assert.rejects(fetchBoard(context, "cut", "cell board"), /cut.xml" cannot be opened/);
});
