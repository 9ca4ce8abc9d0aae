import assert from "node:assert/strict";
import { test } from "node:test";
import { cytonFrame, edfFile, mixed, p2Frame } from "../../../tests/fixtures/eeg.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import { amplitudeOf, sine } from "../../../tests/fixtures/signals.ts";
import { bench } from "../../sdk/bench.ts";
import Enobio from "./enobio.ts";

const wave = (hertz: number, rate: number, amplitude = 100) => sine(hertz, { rate, length: 4 * rate, amplitude });

function assertFollows(actual: unknown[], expected: number[], tolerance: number) {
  const worst = Math.max(...expected.map((value, n) => Math.abs(Number(actual[n]) - value)));
  assert.ok(worst <= tolerance, `It is off by ${worst}.`);
}

async function played(file: Uint8Array, properties = {}, labels = "") {
  using data = temporaryFolder({ "data/edf/a.edf": file });
  await using enobio = bench(Enobio, properties, { data: data.path, settings: { enobio: `data/edf/a.edf${labels}` } });
  return await enobio.pass(5000);
}

const recording = edfFile([
  { label: "Fp1.", rate: 160, values: wave(5, 160) },
  { label: "EEG O1", rate: 1000, values: wave(2, 1000, 0.1), unit: "mv", range: 1 },
  { label: "O2", rate: 250, values: wave(7, 250).map((value) => value + 2000) },
]);

test("A recording plays once, at 250 Hz and in microvolts around zero, whatever its own rates and units", async () => {
  const enobio = await played(recording);
  assert.deepEqual(enobio.outputs("Status"), Array(1000).fill(0));
  assertFollows(enobio.outputs("Channel1"), wave(5, 250).slice(0, -1), 1.5);
  assertFollows(enobio.outputs("Channel2"), wave(2, 250), 5);
  assertFollows(enobio.outputs("Channel3"), wave(7, 250), 1);
  assert.deepEqual(enobio.outputs("Channel4"), Array(1000).fill(0));
  assert.equal(enobio.status.message, "The recording has ended.");
});

test("Signals are chosen by label, and a label that is not there is named with those that are", async () => {
  const enobio = await played(recording, { IsChannel2Activated: false }, "#o2, O1,fp1");
  assertFollows(enobio.outputs("Channel1"), wave(7, 250), 1);
  assertFollows(enobio.outputs("Channel2"), Array(1000).fill(0), 0);
  assertFollows(enobio.outputs("Channel3"), wave(5, 250).slice(0, -1), 1.5);
  assert.match((await played(recording, {}, "#Cz")).status.message, /no signal "Cz". It has Fp1., EEG O1, O2/);
});

test("The filters take out drift and mains hum, and leave the EEG", async () => {
  const drift = wave(0, 250).map((_, n) => Math.min(n * 10, 1000));
  const file = edfFile([{ label: "Oz", rate: 250, values: mixed(wave(10, 250, 40), wave(50, 250), drift) }]);
  const enobio = await played(file, { HighPassFilterInChannel1: true, LineNoiseFilter: true });
  assert.equal(Math.round(amplitudeOf(enobio.outputs("Channel1").slice(500))), 40);
});

test("Without a source it says what to set, and a recording is picked up when it appears", async () => {
  await using unset = bench(Enobio);
  assert.match(unset.status.message, /no source in place of the Enobio. Set ABLEMESH_ENOBIO/);
  using data = temporaryFolder();
  await using enobio = await bench(Enobio, {}, { data: data.path, settings: { enobio: "a.edf" } }).pass(10);
  assert.equal(enobio.status.level, "waiting");
  Deno.writeTextFileSync(`${data.path}/a.edf`, "0,1,2,3,4,5,6,7,8");
  assert.match((await enobio.pass(1500)).status.message, /not an EDF file/);
  Deno.writeFileSync(`${data.path}/a.edf`, recording);
  assert.match((await enobio.pass(1500)).status.message, /^Playing/);
});

test("From an OpenBCI, neither an electrode's offset, a damaged frame nor an outage makes a step", async () => {
  await using board = await serialDevice();
  await using enobio = bench(Enobio, {}, { settings: { ...board.settings, enobio: "openbci:COM3" } });
  await enobio.until(() => board.text === "b");
  const feed = async (...microvolts: number[]) => {
    const count = enobio.outputs("Channel4").length + microvolts.length;
    board.send(microvolts.flatMap((value, n) => cytonFrame(n, [Math.round(value / 0.022351744)])));
    await enobio.until(() => enobio.outputs("Channel4").length === count);
  };
  await feed(30_000, 30_100, -120_000, 30_100, 30_050);
  assert.ok(enobio.advance(1000).lost);
  await feed(31_000, 31_010);
  assert.deepEqual(enobio.outputs("Channel1"), [0, 100, 100, 100, 50, 50, 60]);
  assert.ok(!enobio.lost);
});

test("From an OpenEEG, 256 samples a second become 250", async () => {
  await using amplifier = await serialDevice();
  await using enobio = bench(Enobio, {}, { settings: { ...amplifier.settings, enobio: "OpenEEG:COM3" } });
  await enobio.until(() => enobio.status.message.startsWith("Connected"));
  amplifier.send(wave(5, 256).flatMap((value, n) => p2Frame(n, Array(6).fill(512 + Math.round(2 * value)))));
  await enobio.until(() => enobio.outputs("Channel4").length === 1000);
  assertFollows(enobio.outputs("Channel4"), wave(5, 250), 1);
});
