import assert from "node:assert/strict";
import { test } from "node:test";
import { coverage, newBoard, newCell, standInLabel } from "./board.ts";
import { readBoard, withNumberedPictures, writeBoard } from "./board_file.ts";

const keyboard = (buttons: string) => `<Settings><Rows>2</Rows><Columns>2</Columns>${buttons}</Settings>`;
const utf16 = (text: string) => new Uint8Array(Uint16Array.from(`\ufeff${text}`, (unit) => unit.charCodeAt(0)).buffer);

test("A keyboard in UTF-16 that calls itself Unicode is read, its keys numbered in rows of twenty", () => {
  const { cells, rows, columns } = readBoard(utf16(`<?xml version="1.0" encoding="Unicode"?>${
    keyboard(`
    <Button><Index>1</Index><Text>Grüße</Text><TextToInsert>{+}</TextToInsert><BackColor>-65536</BackColor></Button>
    <Button><Index>20</Index><Actions>&lt;@KBD:a&gt;&lt;ChooseGrid:menu&gt;</Actions></Button>
    <Button><Index>21</Index><Modifiers>1</Modifiers><TextToInsert>left over</TextToInsert></Button>`)
  }`));
  assert.deepEqual([rows, columns], [2, 2]);
  assert.deepEqual([cells[1].text, cells[1].types, cells[1].background], ["Grüße", "+", "#ff0000"]);
  assert.deepEqual(cells[2].actions, ["@KBD:a", "ChooseGrid:menu"]);
  assert.deepEqual([cells[3].modifier, cells[3].types], ["shift", ""]);
});

test("What a file says besides is kept through saving", () => {
  const board = readBoard(`<keyboard rows="1" columns="1" hoverTime="700">
    <button><text>A &amp; &lt;b&gt;</text><icon> a.png </icon><action> </action><note>mine</note></button></keyboard>`);
  const again = readBoard(writeBoard(board));
  assert.deepEqual(again.settings, { hoverTime: "700" });
  assert.deepEqual(again.cells, [
    newCell({ text: "A & <b>", picture: "a.png", actions: [" "], rest: { note: "mine" } }),
  ]);
});

test("Keys that type signs type the same after saving", () => {
  const texts = [" ", "~", "{ENTER}", "{", "}", "+", "a b", "<&>", "😀", "{CTRL}c", "+1", "^{TAB}"];
  const board = newBoard("keyboard", 1, texts.length, texts.map((types) => newCell({ types })));
  assert.deepEqual(readBoard(writeBoard(board)).cells.map(({ types }) => types), texts);
});

test("A key's shortcuts are read as OSKA writes them", () => {
  const typed = (text) =>
    readBoard(keyboard(`<Button><Index>0</Index><TextToInsert>${text}</TextToInsert></Button>`)).cells[0].types;
  assert.deepEqual(
    ["^P", "+{F10}", "^%{DEL}", "+", "+43 1", "^^"].map(typed),
    ["{CTRL}p", "{SHIFT}{F10}", "{CTRL}{ALT}{DEL}", "+", "+43 1", "^^"],
  );
});

test("What is no board, or cannot be stored as one, is refused by its cause", () => {
  assert.throws(() => readBoard("<model/>"), /not a board: it begins with "model"/);
  assert.throws(() => readBoard("<Settings><Rows>many</Rows></Settings>"), /Rows must be .* but is "many"/);
  assert.throws(() => readBoard('<keyboard rows="9999" columns="1"/>'), /rows must be .* to 36/);
  assert.throws(() => writeBoard(newBoard("keyboard", 1, 1, [newCell({ actions: ["a>b"] })])), /"a>b" holds ">"/);
});

test("A key's picture is the numbered file beside its keyboard, in any letter case", () => {
  const board = readBoard(keyboard("<Button><Index>0</Index><Picture/></Button>"));
  const { cells } = withNumberedPictures(board, "oska/Home.xml", ["home.0", "HOME.21", "other.1"]);
  assert.deepEqual(cells.map(({ picture }) => picture), ["", "", "", "oska/HOME.21"]);
});

test("A double key covers its neighbours, as far as the edge", () => {
  const cells = [newCell({ wide: true, tall: true }), newCell(), newCell({ wide: true })];
  assert.deepEqual(coverage({ rows: 2, columns: 3, cells }).map(({ index }) => index), [0, 0, 2, 0, 0, 5]);
});

test("A cell without a text is called by what it does", () => {
  const cells = [{ types: " " }, { actions: ["@KBD:{TAB}"] }, { picture: "data\\pictures\\lamp.png" }, {}];
  assert.deepEqual(cells.map((fields) => standInLabel(newCell(fields))), ["space", "TAB", "lamp", ""]);
});
