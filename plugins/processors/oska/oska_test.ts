import assert from "node:assert/strict";
import { after, test } from "node:test";
import { boardFile, click, labels } from "../../../tests/fixtures/boards.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import external from "./external_scanning.ts";
import Internal from "./internal_scanning.ts";

const [OneDimension, TwoDimensions] = external;
const key = (text, ...actions) => ({ text, actions });
const folder = temporaryFolder({
  "data/oska/keyboards/grid.xml": boardFile(
    "keyboard",
    ["abc", "def"].map((row) => [...row].map((letter) => key(letter, `@KBD:${letter}`))),
  ),
  "data/oska/keyboards/home/menu.xml": boardFile("keyboard", [[
    "q",
    key("all", "@KNX:1/1/1#on", "@KBD:{ENTER}", "@OSKA:event,10", "@OSKA:event,11", "@ARE:startmodel tv.acs"),
    key("tv", "ChooseGrid:tv"),
  ]]),
  "data/oska/keyboards/home/tv.xml": boardFile("keyboard", [[key("menu", "ChooseGrid:menu")]]),
  "data/oska/settings/mine.kst": "<Settings><RowsThenColumns>1</RowsThenColumns><Dwell>1</Dwell>" +
    "<Hovertime>2</Hovertime><ShowCrossHairs>1</ShowCrossHairs></Settings>",
});
after(() => folder[Symbol.dispose]());

const open = (plugin, properties = {}) =>
  bench(plugin, { keyboardPath: "keyboards\\grid.xml", ...properties }, { data: folder.path }).pass();

test("A key's actions leave on their ports, raise events, and switch models", async () => {
  await using oska = await click(await open(Internal, { keyboardPath: "keyboards\\home\\menu.xml" }), "all", "q");
  assert.deepEqual(oska.take(), ["action=@KNX:1/1/1#on", "keycodes={ENTER}", "eventOut10"]);
  assert.deepEqual(oska.slotRequests, ["switch tv.acs"]);
  assert.match(oska.logs.join(), /"@OSKA:event,11" is not known/);
  assert.deepEqual(oska.streamed.map(({ bytes }) => new TextDecoder().decode(bytes)), ["q"]);
});

test("A key changes to a grid beside its own", async () => {
  await using oska = await click(await open(Internal, { keyboardPath: "keyboards/home/menu.xml" }), "tv");
  assert.deepEqual(labels(oska), ["menu"]);
  assert.deepEqual(labels(await click(oska, "menu")), ["q", "all", "tv"]);
});

test("Without OSKA's own default keyboard, ours opens. Any other that is missing is named", async () => {
  await using standIn = await open(Internal, { keyboardPath: "keyboards\\default.xml" });
  assert.match(standIn.view().file, /qwerty/);
  await using missing = await open(Internal, { keyboardPath: "keyboards\\gone.xml" });
  assert.match(missing.status.message, /"keyboards\\gone.xml" is missing/);
  assert.deepEqual(missing.fire("pressSwitch2").advance(5000).fire("pressSwitch2").take(), []);
});

test("Internal scanning starts at a press, goes by columns, and can be slowed", async () => {
  await using oska = await open(Internal, { scanSpeed: 1 });
  assert.equal(oska.view().frame, undefined);
  oska.fire("pressSwitch2").advance(400).fire("pressSwitch1").fire("decreaseScanspeed").fire("pressSwitch2");
  assert.deepEqual(oska.advance(599).view().frame, { row: 0, column: 2 });
  assert.deepEqual(oska.advance(1).fire("pressSwitch2").take(), ["keycodes=f"]);
});

test("A settings file chooses rows first, dwell in seconds and a crosshair. Without the file, its name does", async () => {
  await using oska = await open(Internal, { settingsFile: "settings\\mine.kst" });
  const { frame, dwellMs, crosshair } = oska.fire("pressSwitch1").view();
  assert.deepEqual([frame, dwellMs, crosshair], [{ row: 0 }, 2000, true]);
  await using named = await open(Internal, { settingsFile: "settings\\hover3.kst" });
  assert.deepEqual([named.view().dwellMs, named.view().crosshair], [3000, false]);
});

test("In one dimension, a signal or events choose a column and then a key", async () => {
  await using oska = await open(OneDimension);
  oska.feed("posKey", 0.5, NaN).fire("switch").feed("posKey", 1).fire("switch");
  oska.fire("highlightPrev").fire("switch").fire("highlightNext").fire("switch");
  assert.deepEqual(oska.outputs("keycodes"), ["e", "f"]);
});

test("In two dimensions, signals and events move the frame, as far as they are enabled", async () => {
  await using oska = await open(TwoDimensions, {
    inputRange: "integer (0, 1, 2, ...)",
    highlightResetPosition: "Top left",
  });
  oska.feedRow({ posColumn: 9, posRow: 1 }).fire("press").fire("highlightPrevX").fire("press");
  oska.set("eventScanningEnabled", false).set("valueScanningEnabled", false);
  oska.fire("highlightNextY").feed("posRow", 1).fire("press");
  assert.deepEqual(oska.outputs("keycodes"), ["f", "c", "a"]);
});
