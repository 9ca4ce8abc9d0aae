import assert from "node:assert/strict";
import { test } from "node:test";
import { serialized } from "../../../tests/fixtures/serialized_curve.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { REFERENCE, withReference } from "../../../tests/fixtures/reference.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import AdjustmentCurve, { type AdjustmentCurveView } from "./adjustment_curve.ts";
import { readCurve, readSerializedCurve } from "./curve.ts";

const FOLDER = "data/processor.adjustmentcurve";
const view = (curve: Bench) => curve.view() as AdjustmentCurveView;

test("AdjustmentCurve is straight between points, level beyond them, and can take percentages", () => {
  const curve = bench(AdjustmentCurve, { operationMode: 2, curvePoints: "(0,0), (10,100), (20,50)" });
  assert.deepEqual(curve.feed("in", -5, 5, 15, 99).outputs("out"), [0, 50, 75, 50]);
  curve.set("operationMode", 1).set("inMax", 200).set("outMax", 10).feed("in", 10, 30);
  assert.deepEqual(curve.outputs("out").slice(4), [5, 7.5]);
  assert.equal(view(curve).hidden, true);
});

test("Samples that follow a curve's name meet that curve, and a bad file leaves the one in use", async () => {
  using data = temporaryFolder({
    [`${FOLDER}/curve1.ser`]: serialized([[0, 0], [10, 20]]),
    [`${FOLDER}/Steep.txt`]: "\ufeff(0, 0),\r\n(10; 50,5)\r\n",
    [`${FOLDER}/empty.txt`]: "",
    [`${FOLDER}/bad.txt`]: "(0, 0), (ten, 5)",
  });
  await using curve = bench(AdjustmentCurve, {}, { data: data.path });
  curve.feed("in", 10).feed("curveName", "steep").feed("in", 10).feed("curveName", "bad").feed("in", 10);
  await curve.until(() => curve.sent.length === 3);
  assert.deepEqual(curve.outputs("out"), [20, 50.5, 50.5]);
  assert.match(curve.status.message, /bad\.txt" cannot be read\. Point 2, "ten, 5", is not two numbers/);
  await curve.feed("curveName", "empty").until(() => /holds no points/.test(curve.status.message));
  await curve.feed("curveName", "../../../outside").until(() => /outside the data folder/.test(curve.status.message));
});

test("A curve is drawn by gestures, outlasts a stop, and is saved beside the original's file", async () => {
  const original = serialized([[0, 0], [10, 10], [20, 20]]);
  using data = temporaryFolder({ [`${FOLDER}/curve1.ser`]: original });
  const curve = bench(AdjustmentCurve, { inMax: 20, outMax: 20 }, { data: data.path });
  await curve.until(() => view(curve).points.length === 3);
  curve.gesture({ add: { x: 5, y: 1 } }).gesture({ move: 2, to: { x: 99, y: 40 } }).gesture({ remove: 3 });
  curve.gesture({ move: 9, to: { x: 0, y: 0 } });
  assert.throws(() => curve.gesture({ add: { x: "1" } }), /does not know the gesture/);
  await curve.stop();
  const { points, unsaved, inMax, outMax } = view((await curve.start().pass()).feed("in", 30));
  assert.deepEqual({ unsaved, inMax, outMax }, { unsaved: true, inMax: 30, outMax: 40 });

  await curve.gesture({ save: true }).until(() => !view(curve).unsaved);
  assert.equal(Deno.readTextFileSync(`${data.path}/${FOLDER}/curve1.txt`), "(0, 0),\n(5, 1),\n(20, 40)\n");
  assert.deepEqual(Deno.readFileSync(`${data.path}/${FOLDER}/curve1.ser`), original);
  await curve.gesture({ remove: 0 }).fire("loadCurve").until(() => !view(curve).unsaved);
  assert.deepEqual(view(curve).points, points);
});

test("A missing curve gives 0 and a warning, and a failed save keeps the edit", async () => {
  const curve = bench(AdjustmentCurve, { filename: "none" }).feed("in", 5);
  assert.deepEqual((await curve.until(() => curve.sent.length)).take(), ["out=0"]);
  assert.match(curve.status.message, /no curve "none"/);
  await curve.gesture({ add: { x: 1, y: 1 } }).fire("saveCurve").until(() =>
    /no data folder/.test(curve.status.message)
  );
  assert.equal(view(curve).unsaved, true);
});

test("A .ser file that is cut short, or holds another class, is refused", () => {
  const whole = serialized([[1, 2], [3, 4]]);
  for (let length = 0; length < whole.length - 2; length++) {
    assert.throws(() => readSerializedCurve(whole.subarray(0, length)), { name: "Refusal" });
  }
  assert.throws(() => readSerializedCurve(serialized([[1, 2]], "Launcher")), /not a curve that AsTeRICS saved/);
  assert.deepEqual(readSerializedCurve(serialized([])), []);
});

test("Columns from a spreadsheet are read, and ambiguous numbers are refused", () => {
  for (const text of ["1.5\t2\r\n", '"1.5","2"', "1,5;2;\n;;\n", "(1.5,\t2)"]) {
    assert.deepEqual(readCurve(text), [{ x: 1.5, y: 2 }]);
  }
  assert.throws(() => readCurve("2.000;1,5"), /thousands or decimals/);
  assert.throws(() => readCurve("0\t1,5\n2.000\t3"), /none for thousands/);
  assert.throws(() => readCurve("(0,0),(1,5,2)"), /Point 2.*\(10; 2,5\)/);
});

test("Every curve of the original reads as the original reads it", withReference, () => {
  const curves: Record<string, number[][]> = JSON.parse(Deno.readTextFileSync(`${REFERENCE}/traces/_curves.json`));
  assert.ok(Object.keys(curves).length > 10);
  for (const [name, points] of Object.entries(curves)) {
    const read = readSerializedCurve(Deno.readFileSync(`${REFERENCE}/ARE/${FOLDER}/${name}.ser`));
    assert.deepEqual(read.map(({ x, y }) => [x, y]), points, name);
  }
});
