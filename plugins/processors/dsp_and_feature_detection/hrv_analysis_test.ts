import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { bumps } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import HRVAnalysis from "./hrv_analysis.ts";

/** An ECG of 250 samples a second, whose beats are 800 and 840 ms apart by turns. Each has a dip after it. */
function ecg(artefactAt?: number) {
  const beats = Array.from({ length: 48 }, (_, n) => 100 + 205 * n + n % 2 * 5);
  const dips = bumps(10_000, beats.map((beat) => beat + 15), { height: -30, width: 4 });
  const artefact = bumps(10_000, beats.filter((_, n) => n === artefactAt), { height: 200, width: 4 });
  return bumps(10_000, beats, { height: 100, width: 4 }).map((value, n) => value + dips[n]! + artefact[n]!);
}

const analysed = (signal: number[]) => bench(HRVAnalysis, { samplerate: 250 }).feed("HRVInput", ...signal);

test("HRVAnalysis measures an ECG by the sample rate that is set, whichever way round the electrodes are", () => {
  for (const sign of [1, -1]) {
    const hrv = analysed(ecg().map((value) => sign * value));
    const last = (output: string) => hrv.outputs(output).at(-1);
    assertNear(last("Pulserate"), 60_000 / 820, 0.4);
    assert.deepEqual([last("DD"), last("Runtime")], [40, 39.904]);
    if (sign < 0) continue;
    assert.deepEqual([last("rMSSD"), last("SDSD"), last("pNN50")], [40, 0, 0]);
    assertNear(last("SDNN"), 20, 1.5);
    assertNear(last("pNN20"), 97, 1);
  }
});

test("HRVAnalysis passes over an artefact and goes on", () => {
  const [clean, disturbed] = [analysed(ecg()).outputs("DD"), analysed(ecg(25)).outputs("DD")];
  // It costs its own beat and the next.
  assert.equal(disturbed.length, clean.length - 2);
  assert.equal(disturbed.at(-1), 40);
});
