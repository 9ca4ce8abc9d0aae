import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import AreWindow from "./are_window.ts";
import BarDisplay from "./bar_display.ts";
import DialogBox from "./dialog_box.ts";
import DotMeter from "./dot_meter.ts";
import EnobioDisplay from "./enobio_display.ts";
import GuiTester from "./gui_tester.ts";
import ImageBox from "./image_box.ts";
import Oscilloscope from "./oscilloscope.ts";
import TextArea from "./text_area.ts";
import TextDisplay from "./text_display.ts";

const CLIP = "clip to min and max";

test("BarDisplay averages its buffer, and clips or widens its scale", () => {
  const shown = (properties, ...values) => {
    const { level, value, max } = bench(BarDisplay, { max: 100, ...properties }).feed("input", ...values).view();
    return [level, value, max];
  };
  assert.deepEqual(shown({ displayBuffer: 1 }, 20, 31, 99), [0.255, "25.5", "100"]);
  assert.deepEqual(shown({}, 200, Infinity, 50), [0.25, "50", "200"]);
  assert.deepEqual(shown({ mode: CLIP }, 200), [1, "100", "100"]);
});

test("DotMeter places its dot within its scales, and ignores what is no number", () => {
  const { x, y, filled } = bench(DotMeter, { mode: CLIP }).feed("x", 250, NaN).feed("y", 5000).fire("dotOff").view();
  assert.deepEqual([x, y, filled], [0.25, 1, false]);
});

test("Traces fill their height, and leave a gap for what is no number", () => {
  const scope = bench(Oscilloscope).feed("in", -5, NaN, 0, 5);
  const enobio = bench(EnobioDisplay).feed("Channel3", 32000, 32010);
  const tester = bench(GuiTester).feed("input2", 2, 1);
  assert.deepEqual(scope.view().trace, [0, null, 500, 1000]);
  assert.deepEqual(enobio.view().traces.map(({ heights }) => heights), [[], [], [0, 1000], []]);
  assert.deepEqual(tester.view().traces.map(({ heights }) => heights), [[], [1000, 0]]);
});

test("EnobioDisplay tells a flat channel from one that has begun to move, and from one that goes on moving", () => {
  const [flat, moving] = [Array(100).fill(65535), Array.from({ length: 500 }, (_, at) => at % 7)];
  const { traces } = bench(EnobioDisplay).feed("Channel1", ...moving, ...flat).feed("Channel2", ...flat, 1, 2)
    .feed("Channel3", ...flat, ...moving).view();
  assert.deepEqual(traces.map(({ name }) => name.split(": ")[1]), ["no signal", "settling", "signal", "no signal"]);
  assert.equal(new Set(traces.map(({ colour }) => colour)).size, 3);
});

test("TextDisplay shows its default until a text comes", () => {
  const display = bench(TextDisplay, { default: "ready" });
  const texts = [display.view(), display.feed("input", "go").view(), display.fire("clear").view()];
  assert.deepEqual(texts.map(({ text }) => text), ["ready", "go", ""]);
});

test("TextArea adds lines, deletes whole characters, and takes typing only if it is editable", () => {
  const area = bench(TextArea, { default: "one" }).feed("appendText", "two😀").fire("delete").gesture({ text: "no" });
  area.fire("sendAndClear").fire("send").set("editable", true).gesture({ text: "yes" }).fire("send");
  assert.deepEqual(area.outputs("text"), ["one\ntwo", "", "yes"]);
});

test("ImageBox names a missing picture, and goes on with the next", async () => {
  const box = await bench(ImageBox, { default: "data\\pictures\\gone.png" }).pass();
  assert.match(box.status.message, /gone.png" is missing/);
  await box.feed("input", "DATA\\pictures\\ablemesh\\tv.svg").gesture("click").pass();
  assert.deepEqual([box.status.level, box.view().missing, box.take()], ["ok", false, ["clicked"]]);
});

test("DialogBox reports a button once, and not a late answer to the question before", () => {
  const dialog = bench(DialogBox, { text: "Open/nthe door?", buttonText2: "No" }).fire("displayBox");
  const { showing, text, buttons } = dialog.view().shown;
  assert.deepEqual([text, buttons], ["Open\nthe door?", ["OK", "No"]]);
  dialog.gesture({ showing, button: 2 }).fire("displayBox").gesture({ showing, button: 1 });
  assert.deepEqual(dialog.take(), ["button2"]);
  assert.deepEqual(dialog.fire("hideBox").view(), {});
});

test("AREWindow asks the page to move, and a person can undo minimizing", () => {
  const window = bench(AreWindow).feed("xPos", -10).fire("moveToRight").fire("minimize");
  assert.deepEqual(window.cues, [{ x: { at: 1, offset: -10 }, y: { at: undefined, offset: 0 } }]);
  assert.deepEqual([window.view().minimized, window.gesture("restore").view().minimized], [true, false]);
});
