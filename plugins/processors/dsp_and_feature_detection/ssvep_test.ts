import assert from "node:assert/strict";
import { test } from "node:test";
import { mixed, restingEeg } from "../../../tests/fixtures/eeg.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { sine } from "../../../tests/fixtures/signals.ts";
import FileWriter from "../../actuators/brain_computer_interface/ssvep_file_writer.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import Protocol from "./protocol_ssvep_train.ts";
import Detect from "./ssvep_detect.ts";

const LENGTH = 750;
const PANELS = { StimFreq1: 12, StimFreq2: 14, StimFreq3: 16, StimFreq4: 18 };
let seed = 0;

/** Three seconds at three electrodes, each with its share of a response. */
function eeg(hertz: number, amplitudes: number[]) {
  const channels = amplitudes.map((amplitude) =>
    mixed(restingEeg(LENGTH, ++seed), sine(hertz, { rate: 250, length: LENGTH, amplitude }))
  );
  return channels[0]!.map((_, n) => channels.map((channel) => channel[n]!));
}

function verdict(detect: Bench, rows: number[][]) {
  detect.fire("StartStim").take();
  for (const [O1, Oz, O2] of rows) detect.feedRow({ O1: O1!, Oz: Oz!, O2: O2! });
  return detect.fire("StopStim").take().join();
}

test("SSVEPDetect names the panel whose frequency is in the EEG", () => {
  const detect = bench(Detect, PANELS);
  const verdicts = Object.values(PANELS).map((hertz) => verdict(detect, eeg(hertz, [4, 4, 4])));
  assert.deepEqual(verdicts, ["StimFreq1D", "StimFreq2D", "StimFreq3D", "StimFreq4D"]);
  assert.equal(verdict(detect, eeg(18.3, [4, 4, 4])), "StimFreq4D", "A stimulator may run a little fast.");
});

test("It names none for a resting EEG, an alpha rhythm, a flat line, too short a look or equal panels", () => {
  const detect = bench(Detect, PANELS);
  const idle = [...Array.from({ length: 40 }, () => eeg(0, [0, 0, 0])), eeg(10.2, [30, 30, 30])];
  const useless = [Array(LENGTH).fill([7, 7, 7]), Array(LENGTH).fill([NaN, 0, 0]), eeg(12, [9, 9, 9]).slice(0, 200)];
  assert.deepEqual(new Set([...idle, ...useless].map((rows) => verdict(detect, rows))), new Set(["NonStimFreqD"]));
  assert.equal(verdict(bench(Detect), eeg(20, [9, 9, 9])), "NonStimFreqD");
});

test("Recorded trials teach it a person's best frequencies, harmonics and electrodes", async () => {
  using data = temporaryFolder();
  await using writer = bench(FileWriter, {}, { data: data.path }).feed("filename", "../Zoë K.");
  // This person answers 12 Hz with opposite signs left and right, 14 Hz at twice that, and 16 Hz not at all.
  const answers: Record<number, () => number[][]> = {
    12: () => eeg(12, [7, 0, -7]),
    14: () => eeg(28, [2, 2, 2]),
    16: () => eeg(0, [0, 0, 0]),
  };
  for (const [hertz, answer] of Object.entries(answers)) {
    writer.feed("StimulationFrequency", Number(hertz)).fire("StartTrial");
    for (let period = 0; period < 3; period++) {
      writer.feedRow({ channel1: 1, channel2: 2, channel3: 3, channel4: 4 }).fire("StartStimulation");
      for (const row of answer()) [...row, 0].forEach((value, n) => writer.feed(`channel${n + 1}`, Math.round(value)));
      writer.fire("StopStimulation");
    }
    await writer.fire("StopTrial").pass();
  }
  const trial = Deno.readTextFileSync(`${data.path}/data/SSVEPTrainFiles/_Zoë K._12.txt`);
  assert.match(trial, /^1\t2\t3\t4\t0\r?\n(-?\d+\t){4}12\r?\n/);

  await using detect = bench(Detect, {}, { data: data.path }).feed("UserName", "../Zoë K.");
  const report = async (listener: string) => (await detect.fire(listener).pass()).take();
  assert.match((await report("UpdateFromConfigFile")).join(), /ConfigFile.txt/);
  assert.match((await report("CalculateConfigFile")).join(), /has trained 3 frequencies, and 4 are needed/);
  detect.feed("NumberOfPanels", "2");
  assert.deepEqual(await report("CalculateConfigFile"), ["TrainProcessReport=Chosen: 12, 14 Hz."]);
  assert.deepEqual(await report("UpdateFromConfigFile"), [
    ...["FreqP1=12", "FreqP2=14", "FreqP3=0", "FreqP4=0"],
    ...["UpdatePanelsConfig", "TrainProcessReport=The configuration is loaded."],
  ]);
  assert.deepEqual(Object.values(answers).map((answer) => verdict(detect, answer())), [
    ...["StimFreq1D", "StimFreq2D", "NonStimFreqD"],
  ]);
});

test("The training protocol times its trials, and ends the flicker when it is broken off", () => {
  const timing = { NumRepetitions: 2, RepStimDuration: 2, RepNonStimDuration: 1, RandomizeFreq: false };
  const protocol = bench(Protocol, { ...timing, freqStim1: 12, freqStim3: 15 });
  assert.deepEqual(protocol.fire("StartProt").take(), [
    ...["StimFrequency=12", "Freq2=15", "Freq3=0", "Freq4=0", "UpdatePanelConfig", "StartTrial"],
  ]);
  assert.deepEqual(
    protocol.advance(60_000).sent.map((sent) => `${sent.at / 1000} ${"trigger" in sent && sent.trigger}`),
    [
      ...["1 ReadyStim", "2 StartStim", "5 StopStim", "6 ReadyStim", "7 StartStim", "10 StopStim", "12 StopTrial"],
    ],
  );
  protocol.fire("Repeat").fire("Continue").advance(2500);
  assert.deepEqual(protocol.outputs("StimFrequency"), [12, 15]);
  protocol.take();
  assert.deepEqual(protocol.fire("Stop").advance(60_000).fire("Continue").take(), ["StopStim", "StopTrial"]);
});
