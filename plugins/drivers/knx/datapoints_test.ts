import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { dptlib } from "knxultimate";
import { addressText, readAddress } from "./addresses.ts";
import { typeChoices } from "./datapoint_names.ts";
import { readDatapoint } from "./datapoints.ts";

/** Type, value, what goes on the bus, and how it reads back. */
const CASES: [string, string | number, number | string, string][] = [
  ["Switch[off,on] (1.001)", "on", 1, "on"],
  ["boolean", "0", 0, "off"],
  ["1.008", "Down", 1, "down"],
  ["1.009", "open", 0, "open"],
  ["1.019", "open", 1, "open"],
  ["DPST-1-2", "TRUE", 1, "true"],
  ["2.001", "1 on", 3, "1 on"],
  ["2.008", "1 up", 2, "1 up"],
  ["3.007", "increase 3", 0x0b, "increase 3 steps"],
  ["3.007", "-1", 1, "decrease 1 steps"],
  ["3.008", "stop", 0, "up break"],
  ["5.001", "50", "80", "50 %"],
  ["5.001", 100, "ff", "100 %"],
  ["5.003", "90", "40", "90 °"],
  ["int", "250", "fa", "250 counter pulses"],
  ["5.010", 7.9, "07", "7 counter pulses"],
  ["6.010", "-128", "80", "-128 counter pulses"],
  ["7.003", "1000", "0064", "1000 ms"],
  ["8.010", "-1,5", "ff6a", "-1.5 %"],
  ["9.002", "+1", "0064", "1.0 K"],
  ["9.001", "21,5", "0c33", "21.5 °C"],
  ["9.001", "-30", "8a24", "-30.0 °C"],
  ["12.001", "4294967295", "ffffffff", "4294967295 counter pulses"],
  ["13.010", "-2", "fffffffe", "-2 Wh"],
  ["14.056", "1234.5", "449a5000", "1234.5 W"],
  ["14.000", 0.1, "3dcccccd", "0.1"],
  ["16.001", "Tür", "54fc720000000000000000000000", "Tür"],
  ["17.001", "1", "01", "1"],
  ["18.001", "learn 1", "81", "learn 1"],
  ["232.600", "#FF8000", "ff8000", "r:255 g:128 b:0"],
];

test("Values go on the bus and come back as the original spells them", () => {
  for (const [name, value, bytes, text] of CASES) {
    const type = readDatapoint(name);
    const payload = typeof bytes === "number" ? bytes : Uint8Array.fromHex(bytes);
    assert.deepEqual(type.encode(value), payload, `${name} ${value}`);
    assert.equal(type.decode(payload)?.text, text);
    assert.deepEqual(type.encode(text), payload, `${name} ${text}`);
  }
});

test("Every two-byte float reads as knxultimate reads it, and is written back to the same value", () => {
  const [ours, theirs] = [readDatapoint("9.001"), dptlib.resolve("9.001")];
  for (let raw = 0; raw < 0x10000; raw += 7) {
    const bytes = Buffer.of(raw >> 8, raw);
    const value = ours.decode(bytes)?.number;
    if (value === undefined) assert.equal(raw, 0x7fff);
    else {
      assert.ok(Math.abs(value - dptlib.fromBuffer(bytes, theirs)) < 0.006, `${raw}`);
      assert.equal(ours.decode(ours.encode(value))?.number, value);
    }
  }
});

test("A value or telegram that does not fit its type is refused, never wrapped round", () => {
  const misfits = [["1.001", "2"], ["1.001", ""], ["5.001", "101"], ["5.010", "-1"], ["9.001", "NaN"], [
    "9.001",
    "1e9",
  ]];
  for (const [type, value] of [...misfits, ["14.056", "1e39"], ["16.000", "Tür"], ["17.001", "64"], ["3.007", "up"]]) {
    assert.throws(() => readDatapoint(type!).encode(value!), /does not fit the KNX type .* Use /, `${type} ${value}`);
  }
  assert.throws(() => readDatapoint("9.001").decode(1), /a few bits does not fit/);
  assert.throws(() => readDatapoint("constructor"), /not a known KNX type/);
  for (const choice of typeChoices()) assert.ok(choice.endsWith(`(${readDatapoint(choice).id})`));
});

test("Group addresses are read in all three styles, with or without a name", () => {
  for (const text of ["1/2/3", " 1 / 2 / 3 ", "1/515", "2563", "1/2/3 - 2nd floor / Light (DPT 1.001)"]) {
    assert.equal(addressText(readAddress(text)!), "1/2/3");
  }
  for (const text of ["32/0/0", "1/8/0", "1/1/256", "1.2.3", "0/0/0", "1/2/3x", "1/2/", "Light"]) {
    assert.throws(() => readAddress(text), /not a KNX group address/, text);
  }
});
