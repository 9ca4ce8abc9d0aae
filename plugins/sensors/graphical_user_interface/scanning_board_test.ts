import assert from "node:assert/strict";
import { test } from "node:test";
import { boardFile, click, labels } from "../../../tests/fixtures/boards.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import ScanningBoard from "./scanning_board.ts";

const WRITING = [
  [{ actions: ["Predict1"] }, { text: "more", actions: ["PredictMore"] }, { modifier: "shift" }, { modifier: "ctrl" }],
  ["z", "o", "1", { text: "space", types: " " }],
];

function folderWith(rows, more = {}) {
  return temporaryFolder({
    "data/oska/keyboards/k.xml": boardFile("keyboard", rows, more),
    "data/oska/prediction/english.txt": "one zebra zero",
  });
}

const open = ({ path }, properties = {}) =>
  bench(ScanningBoard, { board: "k.xml", firstStepExtra: 0, ...properties }, { data: path }).pass();

test("One switch chooses a row and then a key, and the scan passes over what does nothing", async () => {
  using folder = folderWith([["a", "b", "c"], [{}, {}, {}], ["d", {}, "e"]]);
  await using board = await open(folder, { firstStepExtra: 300 });
  assert.deepEqual(board.advance(1299).view().frame, { row: 0 });
  assert.deepEqual(board.advance(1).view().frame, { row: 2 });
  board.fire("select").advance(1300).fire("select");
  assert.deepEqual([board.take(), board.view().frame], [["keys=e"], { row: 0 }]);
});

test("The scan leaves a row chosen by mistake, rests when unused, and wakes without selecting", async () => {
  using folder = folderWith([["a", "b"], ["c", "d"]]);
  await using board = await open(folder, { restAfter: 2 });
  assert.deepEqual(board.fire("select").advance(4000).view().frame, { row: 0 });
  assert.equal(board.advance(4000).view().frame, undefined);
  assert.deepEqual([board.fire("select").view().frame, board.take()], [{ row: 0 }, []]);
});

test("With two switches nothing moves by itself, and a press heard twice counts once", async () => {
  using folder = folderWith([["a", "b"], ["c", "d"]]);
  await using board = await open(folder, { stepTime: 0, scanning: "columns" });
  board.advance(60_000).fire("next").fire("select").advance(20).gesture({ type: "switch" });
  assert.deepEqual(board.fire("next").fire("select").take(), ["keys=d"]);
});

test("A modifier holds for one key, and is let go when the switch is lost", async () => {
  using folder = folderWith(WRITING);
  await using board = await click(await open(folder), "SHIFT", "Z", "o", "CTRL", "z", "CTRL");
  await click(board.release(), "o");
  assert.deepEqual(board.outputs("keys"), ["Z", "o", "{CTRL}z", "o"]);
});

test("A predicted word is completed, in the case that it was begun in", async () => {
  using folder = folderWith(WRITING);
  await using board = await click(await open(folder), "SHIFT", "Z", "more", "Zero");
  assert.deepEqual(board.outputs("keys"), ["Z", "ero "]);
});

test("A new word is predicted at the next start, but not one that clings to a digit, nor with learning off", async () => {
  for (
    const [keys, learnWords, predicted] of [["zoo", true, "zoo"], ["1zoo", true, "Predict1"], [
      "zoo",
      false,
      "Predict1",
    ]]
  ) {
    using folder = folderWith(WRITING);
    await (await click(await open(folder, { learnWords }), ...keys, "space")).stop();
    await using board = await click(await open(folder), "z", "o");
    assert.equal(labels(board)[0] || "Predict1", predicted);
  }
});

test("The communicator line collects the text, which is spoken, sent and cleared", async () => {
  using folder = folderWith([[
    "$&",
    "😀",
    { text: "erase", actions: ["Message Backspace"] },
    { text: "say", actions: ["Message Speak", "SendTCPMessage:$$$", "Message Clear"] },
  ]], { communicator: true });
  await using board = await click(await open(folder), "$&", "😀", "😀", "erase");
  assert.equal(board.view().message, "$&😀");
  await click(board, "say");
  assert.deepEqual([board.take(), board.cues[0].say, board.view().message], [["action=$&😀"], "$&😀", ""]);
});

test("What pages have no voice for goes to the model's voice, once, and only while it is the latest", async () => {
  using folder = folderWith([["Yes", "No"].map((text) => ({ text, actions: [`Speak:${text}, thanks`] }))]);
  await using board = await click(await open(folder, { otherVoice: true }), "Yes", "No");
  for (const { saying } of [...board.cues, ...board.cues]) board.gesture({ type: "voiceless", saying });
  assert.deepEqual(board.take(), ["speech=No, thanks"]);
});

test("A cell shows the live value that its text asks for", async () => {
  using folder = folderWith([[{ text: "Light {1}", actions: ["x"] }, { text: "{2} {9}", actions: ["y"] }]]);
  await using board = await open(folder);
  const texts = () => board.view().cells.map(({ text }) => text);
  assert.deepEqual(texts(), ["Light ?", "? {9}"]);
  board.feed("value1", "$& {2}").feed("value2", "21 °C");
  assert.deepEqual(texts(), ["Light $& {2}", "21 °C {9}"]);
});
