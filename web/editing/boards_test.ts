import assert from "node:assert/strict";
import { test } from "node:test";
import { newBoard, newCell } from "../../models/boards/board.ts";
import { readBoard, withNumberedPictures, writeBoard } from "../../models/boards/board_file.ts";
import { forSaving, nameOf, pathOf, swapped, withCell, withLine, withoutLine } from "./boards.ts";

const lettered = (rows, columns, letters) =>
  newBoard("cell board", rows, columns, [...letters].map((text) => newCell({ text })));
const letters = ({ rows, columns, cells }) => `${rows}x${columns} ${cells.map(({ text }) => text || "-").join("")}`;

test("Adding or removing a line leaves every other cell in its place, and keeps cells that are out of sight", () => {
  const board = lettered(2, 2, "abcdz");
  assert.equal(letters(withLine(board, "column", 1)), "2x3 a-bc-dz");
  assert.equal(letters(withLine(board, "row", 0)), "3x2 --abcdz");
  assert.equal(letters(withoutLine(board, "column", 0)), "2x1 bdz");
  assert.equal(letters(withLine(lettered(0, 0, "abc"), "row", 2)), "3x2 abc---");
});

test("A board stays within what its file can hold", () => {
  assert.throws(() => withoutLine(lettered(1, 2, "ab"), "row", 0), /at least one row/);
  assert.throws(() => withLine(newBoard("keyboard", 1, 20), "column", 0), /at most 20/);
});

test("A cell that the file did not have can be filled or moved to", () => {
  assert.equal(letters(swapped(withCell(lettered(2, 2, "a"), 2, { text: "c" }), 0, 3)), "2x2 --ca");
});

test("A numbered picture moves with its key", () => {
  const open = (text) => withNumberedPictures(readBoard(text), "tv.xml", ["tv.0"]);
  const moved = swapped(open(writeBoard(newBoard("keyboard", 1, 2))), 0, 1);
  const { cells } = open(writeBoard(forSaving(moved, "tv.xml", ["tv.0"])));
  assert.deepEqual(cells.map(({ picture }) => picture), ["", "tv.0"]);
});

test("A typed name becomes a path where plugins look", () => {
  assert.equal(pathOf(" home\\tv ", "keyboard"), "data/oska/keyboards/home/tv.xml");
  assert.equal(pathOf(nameOf("models/a.XML", "cell board"), "cell board"), "models/a.XML");
  assert.throws(() => pathOf(" ", "keyboard"), /Give the board a file name/);
  assert.throws(() => pathOf("../a", "keyboard"), /outside the data folder/);
});
