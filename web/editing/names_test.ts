import assert from "node:assert/strict";
import { test } from "node:test";
import { fileTitle, freshId, modelFileName, readableTitle } from "./names.ts";

test("Names of components and files", () => {
  assert.equal(freshId("Timer.1.2", new Set(["Timer.1"])), "Timer.2");
  assert.deepEqual([" lamp ", "lamp.ACS"].map(modelFileName), ["lamp.acs", "lamp.ACS"]);
  assert.equal(fileTitle("C:\\models\\lamp.acs_2013_04_11"), "lamp");
  assert.deepEqual(["tutorial/1_signal.acs", "knx_lights.acs", "keyboard_german.acs"].map(readableTitle), [
    "1. Signal",
    "KNX lights",
    "Keyboard German",
  ]);
});
