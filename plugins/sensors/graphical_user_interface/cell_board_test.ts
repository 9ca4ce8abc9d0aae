import assert from "node:assert/strict";
import { test } from "node:test";
import { boardFile, click, labels } from "../../../tests/fixtures/boards.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import CellBoard from "./cell_board.ts";

/** Two rows of three, a to f. */
const six = (properties = {}) =>
  bench(CellBoard, {
    rows: "2",
    columns: "3",
    ...Object.fromEntries([..."abcdef"].map((letter, index) => [`cellText${index + 1}`, letter])),
    ...properties,
  });
const fire = (board, ...listeners) => listeners.forEach((listener) => board.fire(listener));
const HOME = "data/cellBoardKeyboards";

test("A click sends the cell's events, number, text and each part of its action", async () => {
  const board = await click(six({ actionText5: "@KNX:1;;@IR:2", commandSeparator: ";" }), "e");
  assert.deepEqual(board.take(), [
    "cell5",
    "cellClicked",
    "selectedCell=5",
    "selectedCellCaption=e",
    "selectedCellText=@KNX:1",
    "selectedCellText=@IR:2",
  ]);
});

test("Scanning goes by rows and then cells, or by columns and then cells, and begins anew after a selection", () => {
  for (const [scanMode, line, selected] of [["row-column", "row", "f"], ["column-row", "column", "b"]]) {
    const board = six({ scanMode });
    assert.deepEqual(board.fire("scanMove").view().frame, { [line]: 1 });
    fire(board, "scanSelect", "scanMove", "scanMove", "scanSelect");
    assert.deepEqual(board.outputs("selectedCellCaption"), [selected]);
    assert.deepEqual(board.view().frame, { [line]: 0 });
  }
});

test("The scan leaves a row after scanCycles rounds", () => {
  const board = six({ scanMode: "row-column", scanCycles: 2 });
  fire(board, "scanSelect", ...Array(6).fill("scanMove"));
  assert.deepEqual(board.outputs("actCellCaption"), [..."abcabc"]);
  assert.deepEqual([board.triggers(), board.view().frame], [["scanCancel"], { row: 0 }]);
});

test("Directed scanning wraps around the edges, and follows the inputs", () => {
  const board = six({ scanMode: "directed" });
  fire(board, "moveLeft", "moveUp", "moveRight", "moveDown");
  board.feed("cellNumber", 5, 7).feed("column", 99).feed("row", 1).fire("scanSelect");
  assert.deepEqual(board.outputs("actCellCaption"), [..."cfdaefc"]);
  assert.deepEqual(board.outputs("selectedCell"), [3]);
});

test("Resting selects only in hover selection, and a click only where it is allowed", async () => {
  const dwell = (board) => board.gesture({ type: "dwell", page: board.view().page, cell: 1 });
  const hover = dwell(six({ scanMode: "hover selection", hoverTime: 700, enableClickSelection: false }));
  await click(hover, "a");
  assert.deepEqual([hover.outputs("selectedCell"), hover.view().dwellMs], [[2], 700]);
  assert.deepEqual(dwell(six()).take(), []);
});

test("A rest during which a sensor was lost selects nothing, and a later one does", () => {
  const hover = six({ scanMode: "hover selection", hoverTime: 700 });
  const dwell = () => hover.gesture({ type: "dwell", page: hover.view().page, cell: 1 }).outputs("selectedCell");
  hover.lossAt = 100;
  hover.advance(700);
  assert.deepEqual(dwell(), []);
  hover.advance(700);
  assert.deepEqual(dwell(), [2]);
});

test("A cell opens a sub-board, back returns, and a click meant for the board before is dropped", async () => {
  using folder = temporaryFolder({
    [`${HOME}/top.xml`]: boardFile("cell board", [["one", { text: "more", opens: "SUB\\next.xml" }]]),
    [`${HOME}/sub/next.xml`]: boardFile("cell board", [[{ text: "up", opens: "back" }], [{
      text: "x",
      opens: "gone",
    }]]),
  });
  await using board = await bench(CellBoard, { keyboardFile: "top.xml" }, { data: folder.path }).pass();
  const { page } = board.view();
  (await click(board, "more")).take();
  assert.deepEqual(board.gesture({ type: "click", page, cell: 0 }).take(), []);
  await click(board, "x");
  assert.match(board.status.message, /"gone" is missing/);
  await click(board, "up");
  assert.deepEqual([labels(board), board.view().columns, board.status.level], [["one", "more"], 2, "ok"]);
});

test("A file's settings override the properties, unless they are to be ignored", async () => {
  using folder = temporaryFolder({
    [`${HOME}/a.xml`]: boardFile("cell board", [["a"]], { settings: { scanning: "4", hoverTime: "300" } }),
  });
  for (const [ignoreKeyboardFileProperties, expected] of [[false, [1, 300]], [true, [3, 0]]]) {
    await using board = bench(CellBoard, { ignoreKeyboardFileProperties }, { data: folder.path });
    await board.feed("xmlFile", "a.xml").fire("load").pass();
    assert.deepEqual([board.view().rows, board.view().dwellMs], expected);
  }
});

test("Sounds are played, and a missing picture is a warning until it has been stored", async () => {
  const cell = { text: "a", picture: "data/a.png", sound: "data/yes.wav", previewSound: "data/tick.wav" };
  using folder = temporaryFolder({
    [`${HOME}/a.xml`]: boardFile("cell board", [[cell]]),
    "data/yes.wav": "",
    "data/tick.wav": "",
  });
  await using board = await bench(CellBoard, { keyboardFile: "a.xml" }, { data: folder.path }).pass();
  assert.match(board.status.message, /missing: "data\/a.png"/);
  await click(board.gesture({ type: "point", page: board.view().page, cell: 0 }), "a");
  assert.deepEqual(board.cues, [{ play: "data/tick.wav" }, { play: "data/yes.wav" }]);
  Deno.writeTextFileSync(`${folder.path}/data/a.png`, "");
  await board.gesture({ type: "saved", file: "data/a.png" }).pass();
  assert.deepEqual([board.status.level, board.view().cells[0].picture], ["ok", "data/a.png"]);
});

test("A board that was missing opens once it has been stored", async () => {
  using folder = temporaryFolder({ [`${HOME}/other.xml`]: "" });
  await using board = await bench(CellBoard, { keyboardFile: "late.xml" }, { data: folder.path }).pass();
  assert.equal(board.status.level, "warning");
  Deno.writeTextFileSync(`${folder.path}/${HOME}/late.xml`, boardFile("cell board", [["here"]]));
  await board.gesture({ type: "saved", file: `${HOME}/late.xml` }).pass();
  assert.deepEqual([board.status.level, labels(board)], ["ok", ["here"]]);
});
