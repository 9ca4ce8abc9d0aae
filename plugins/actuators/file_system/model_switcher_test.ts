import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import ModelSwitcher from "./model_switcher.ts";

test("modelSwitcher asks for the model that is sent or stored, and never for none", () => {
  const switcher = bench(ModelSwitcher, { model: "menu.acs" }).feed("modelName", "tv\\on.acs ", "").fire("switchModel");
  assert.deepEqual(switcher.slotRequests, ["switch tv\\on.acs", "switch menu.acs"]);
});
