import assert from "node:assert/strict";
import { test } from "node:test";
import { benchWithPage, speakInto } from "../../../tests/fixtures/sound.ts";
import MicGpi from "./mic_gpi.ts";

/** One block of 32 samples at 8 kHz, in equal parts at the given 8-bit levels. */
const block = (...levels: number[]) => levels.flatMap((level) => Array(192 / levels.length).fill(256 * level));
const microphone = (mode: number) => benchWithPage(MicGpi, { captureDevice: "browser", sampleSize: 0, mode });

test("Each mode has its level, and what is below the noise level counts as 0", async () => {
  const levels = [];
  for (let mode = 0; mode < 5; mode++) {
    await using input = await microphone(mode);
    levels.push(...speakInto(input, block(-24, 16, 1, 1)).outputs("pressure"));
  }
  assert.deepEqual(levels, [-2, 10, -24, 16, 24]);
});

test("A threshold fires once for each crossing, and not in a pause", async () => {
  await using input = await microphone(0);
  assert.deepEqual(speakInto(input, [30, 31, 90, 0, -31, -40, 40].flatMap((level) => block(level))).triggers(), [
    "inHigh",
    "inLow",
    "inHigh",
  ]);
  input.take();
  assert.deepEqual(speakInto(input.pause(), block(-90)).take(), []);
  assert.deepEqual(speakInto(input.resume().feed("thresholdLow", -5), block(-6)).take(), ["pressure=-6", "inLow"]);
});

test("One page is followed until it falls silent, which counts as a lost sensor", async () => {
  await using input = await microphone(0);
  assert.deepEqual([input.advance(1500).status.level, input.lost], ["waiting", false]);
  assert.deepEqual(speakInto(speakInto(input, block(5), 1), block(6), 2).take(), ["pressure=5"]);
  assert.equal(input.advance(1500).lost, true);
  assert.deepEqual([speakInto(input, block(6), 2).take(), input.lost], [["pressure=6"], false]);
});
