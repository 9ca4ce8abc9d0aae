import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import ButtonGrid from "./button_grid.ts";
import EditBox from "./edit_box.ts";
import hoverPanels from "./hover_panel.ts";
import Slider from "./slider.ts";
import TextfieldReader from "./textfield_reader.ts";

test("ButtonGrid raises the event of a button, unless it has no caption", () => {
  assert.deepEqual(bench(ButtonGrid).gesture({ press: 2 }).gesture({ press: 9 }).take(), ["button2"]);
});

test("Slider snaps to its ticks, stays within its ends, and scales a signal", () => {
  const slider = bench(Slider, { max: 98 }).gesture({ moveTo: 22 }).gesture({ step: 1 }).feed("in", 200);
  slider.gesture({ moveTo: 500 }).gesture({ step: 1 }).feed("setValue", 7).gesture({ step: -1 });
  assert.deepEqual(slider.take(), ["value=50", "value=20", "value=25", "out=50", "value=98", "value=5"]);
});

test("Slider starts where it was left, if it is to remember", () => {
  const memory = Object.fromEntries(bench(Slider, { storeValue: true }).gesture({ moveTo: 80 }).memory);
  assert.deepEqual(bench(Slider, { storeValue: true }, { memory }).take(), ["value=80"]);
  assert.deepEqual(bench(Slider, {}, { memory }).take(), ["value=50"]);
});

test("EditBox keeps what is typed, and sends it on request", () => {
  const box = bench(EditBox, { default: "first", sendDefaultValue: true, insertAction: "remove text" });
  assert.equal(box.gesture({ text: "ha" }).fire("send").view().text, "ha");
  assert.equal(box.gesture({ text: "half", submit: true }).view().text, "");
  assert.deepEqual(box.outputs("output"), ["first", "ha", "half"]);
});

test("TextfieldReader reports keys, words and commands, after a correction too", () => {
  const reader = bench(TextfieldReader).gesture({ typed: "Tx" }).gesture({ key: 8 }).gesture({ typed: "wo " });
  assert.deepEqual(reader.outputs("keys"), [84, 88, 8, 87, 79, 32]);
  assert.deepEqual([reader.outputs("words"), reader.triggers()], [["Two"], ["recognizedCommand2"]]);
});

const panel = () => bench(hoverPanels[0], {}, { box: { x: 0, y: 0, width: 5000, height: 5000 } });

test("HoverPanel is selected once by coordinates that rest on it, and not by ones that pass", () => {
  const hover = panel().feedRow({ x: 900, y: 500 }).advance(199).feed("x", 1000).advance(1000);
  assert.deepEqual(hover.take(), ["enter", "exit"]);
  assert.deepEqual(hover.feed("x", 900).advance(5000).take(), ["enter", "selected"]);
});

test("HoverPanel is not selected by a rest during which a sensor was lost", () => {
  const hover = panel().feedRow({ x: 900, y: 500 });
  hover.lossAt = 100;
  assert.deepEqual(hover.advance(200).gesture("dwell").advance(5000).take(), ["enter"]);
});

test("HoverPanel is selected by the page's dwell only while the pointer is on it and it is active", () => {
  const hover = panel().gesture("dwell").gesture("enter").gesture("dwell").gesture("dwell").gesture("exit");
  assert.deepEqual(hover.take(), ["enter", "selected", "exit"]);
  assert.deepEqual(hover.fire("deactivate").gesture("enter").gesture("dwell").gesture("click").take(), []);
});
