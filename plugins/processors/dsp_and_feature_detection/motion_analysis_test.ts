import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import { openDataFolder } from "../../sdk/data_folder.ts";
import { loadMovement } from "./exercise.ts";
import MotionAnalysis from "./motion_analysis.ts";

const FOLDER = "data/processor.motionanalysis";

test("A movement is recorded as the sum of its channels, and each repetition is scored against it", async () => {
  using data = temporaryFolder({ [`${FOLDER}/Example_19000101000000.csv`]: "1\n" });
  await using motion = bench(MotionAnalysis, {}, { data: data.path, connected: ["channel1", "channel3"] });
  const move = (...values: number[]) =>
    values.forEach((value) => motion.feed("channel1", value - 1).feed("channel3", 1));
  motion.fire("Save");
  move(999);
  motion.fire("Start");
  move(0, 50, 100, 50);
  await motion.fire("Stopsave").fire("Load").pass();
  motion.fire("Start");
  move(10, 40);
  motion.fire("Stop");
  move(999);
  motion.fire("Start");
  move(90, 55, 999);
  assert.deepEqual(motion.take(), ["percent=25", "percent=50", "percent=75", "percent=100", "result=100.0", "Inrange"]);
  motion.fire("Start");
  move(0, 50, 20, 50);
  assert.deepEqual(motion.take().slice(4), ["result=75.0"]);
  assert.partialDeepStrictEqual(motion.view(), { state: "75 % matched", wanted: [0, 500, 1000, 500] });
});

test("A movement from a spreadsheet is read, and a missing or damaged one is named", async () => {
  using data = temporaryFolder({
    [`${FOLDER}/Arm.csv`]: '\ufeff0;\r\n"0,5";\r\n1;\r\n',
    [`${FOLDER}/Leg.csv`]: "1\nup",
  });
  await using motion = bench(MotionAnalysis, {}, { data: data.path });
  const load = (name: string) => motion.set("filename", name).fire("Load").pass();
  assert.partialDeepStrictEqual((await load("arm")).view(), { wanted: [0, 500, 1000] });
  assert.match((await load("Leg")).status.message, /Line 2 of "Leg", "up", is not one number/);
  assert.match((await load("Hand")).status.message, /There is no movement "Hand"/);
  assert.deepEqual(await motion.instance.choices("filename"), ["Arm", "Leg"]);
});

test("A movement whose numbers may have marks for thousands is refused", async () => {
  using data = temporaryFolder({ [`${FOLDER}/Arm.csv`]: "1,5\n2.500\n" });
  await assert.rejects(loadMovement(openDataFolder(data.path), FOLDER, "arm"), /both "2.500" and "1,5"/);
});
