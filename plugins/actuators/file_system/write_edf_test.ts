import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { REFERENCE, withReference } from "../../../tests/fixtures/reference.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import ReadEDF from "../../sensors/file_system/read_edf.ts";
import WriteEDF from "./write_edf.ts";

const FILE = "data/edf/record.edf";
const RATES = { SamplingRateCH1: 2, SamplingRateCH3: 1 };

async function record(properties: object, act: (writer: Bench) => unknown): Promise<Uint8Array> {
  using data = temporaryFolder();
  const writer = await bench(WriteEDF, { ...RATES, ...properties }, { data: data.path }).pass();
  await act(writer);
  await writer.stop();
  return Deno.readFileSync(`${data.path}/${FILE}`);
}

async function play(bytes: Uint8Array): Promise<Bench> {
  using data = temporaryFolder({ [FILE]: bytes });
  const reader = bench(ReadEDF, { filename: FILE }, { data: data.path });
  assert.ok((await reader.instance.choices("filename")).includes(FILE));
  return await reader.pass(60_000);
}

function patched(bytes: Uint8Array, offset: number, text: string): Uint8Array {
  const copy = bytes.slice();
  copy.set(new TextEncoder().encode(text), offset);
  return copy;
}

test("WriteEDF lays its file out as the format says", async () => {
  const range = { PhysicalMinimumCH3: -1, PhysicalMaximumCH3: 1, DigitalMinimumCH3: 0, DigitalMaximumCH3: 200 };
  const bytes = await record(
    { patientID: "Jürgen", ...range },
    (writer) => writer.feed("CH1", -2, 1e9).feed("CH3", 0.5),
  );
  const text = (from: number, to: number) => String.fromCharCode(...bytes.subarray(from, to));
  assert.equal(text(0, 16), "0       Jurgen  ");
  assert.match(text(168, 256), /^(\d\d\.\d\d\.\d\d){2}768 {49}1 {7}1 {7}2 {3}$/);
  assert.equal(text(464, 528), "-32768  -1      32767   1       -32768  0       32767   200     ");
  assert.deepEqual([...bytes.subarray(768)], [0xfe, 0xff, 0xff, 0x7f, 150, 0]);
});

test("What is recorded plays back, each signal at its rate, with the last second filled up", async () => {
  const reader = await play(await record({}, (writer) => writer.feed("CH1", 1, 2, 3, 4, 5).feed("CH3", 7, 8, 9)));
  assert.deepEqual(reader.sent.map(({ at }) => at), [0, 0, 500, 1000, 1000, 1500, 2000, 2000, 2500]);
  assert.deepEqual([reader.outputs("CH1"), reader.outputs("CH2")], [[1, 2, 3, 4, 5, 5], [7, 8, 9]]);
});

test("WriteEDF resamples the latest value", async () => {
  const bytes = await record(
    { reSampling: true },
    (writer) => writer.feed("CH1", 1).advance(1200).feed("CH1", 2, 3).advance(800),
  );
  assert.deepEqual((await play(bytes)).outputs("CH1"), [1, 1, 1, 3]);
});

test("A silent channel is named, and costs the others nothing", async () => {
  const values = Array.from({ length: 30 }, (_, index) => index);
  const bytes = await record(
    {},
    (writer) => assert.match(writer.feed("CH1", ...values).status.message, /samples come on CH3/),
  );
  assert.deepEqual((await play(bytes)).outputs("CH1"), values);
});

test("ReadEDF plays what there is of an unfinished file, and names what it cannot play", async () => {
  const bytes = await record({}, (writer) => writer.feed("CH1", 1, 2, 3, 4).feed("CH3", 7, 8));
  assert.deepEqual((await play(patched(bytes, 236, "-1"))).outputs("CH2"), [7, 8]);
  assert.deepEqual((await play(patched(bytes, 272, "EDF Annotations"))).outputs("CH2"), []);
  assert.match((await play(bytes.subarray(0, -1))).status.message, /cut short after 1 of 2 records/);
  assert.match((await play(bytes.subarray(0, 300))).status.message, /header is cut short/);
  assert.match((await play(patched(bytes, 244, "0"))).status.message, /"0" as the duration of a record/);
  assert.match((await play(patched(bytes, 244, "1e-9"))).status.message, /samples a second/);
  assert.match((await play(patched(bytes, 0, "a,b"))).status.message, /not an EDF file/);
});

test("ReadEDF plays a recording that the original made", withReference, async () => {
  const filename = "data\\edf\\diff_hz_ampli.edf";
  await using reader = await bench(ReadEDF, { filename }, { data: `${REFERENCE}/ARE` }).pass(2999.9);
  const rates = [1, 2, 3, 4].map((n) => reader.outputs(`CH${n}`).length / 3);
  assert.deepEqual(rates.sort((a, b) => a - b), [20, 100, 200, 500]);
});
