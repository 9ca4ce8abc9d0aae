import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { addressLabel, readEtsExport } from "./ets_export.ts";

const LABELS = ['1/0/1 - Licht > Erdgeschoß > Küche; "links", oben (DPT 1.001)', "1/0/20 - Licht > Erdgeschoß > 230"];
const TYPES = ["DatapointType", "", "", "DPST-1-1"];
const NAME = 'Küche; "links", oben';
const labels = (file: string | Uint8Array, onWarning?: (warning: string) => void) =>
  readEtsExport(Buffer.from(file as string), onWarning).map(addressLabel);

test("Each CSV layout of ETS reads the same, with any separator and encoding, with and without a header", () => {
  const names = {
    1: [["Name"], ["Licht"], ["Erdgeschoß"], [NAME], ["230"]],
    3: [
      ["Main", "Middle", "Sub"],
      ["Licht", " ", " "],
      [" ", "Erdgeschoß", " "],
      [" ", " ", NAME],
      [" ", " ", "230"],
    ],
  };
  const addresses = {
    1: [["Address"], ["1/-/-"], ["1/0/-"], ["1/0/1"], ["1/0/20"]],
    3: [
      ["Main", "Middle", "Sub"],
      ["1", "", ""],
      ["1", "0", ""],
      ["1", "0", "1"],
      ["1", "0", "20"],
    ],
  };
  for (const [name, address] of [[1, 1], [3, 1], [1, 3], [3, 3]] as const) {
    const rows = names[name].map((cells, row) =>
      [...cells, ...addresses[address][row]!, "", "", "Line one\r\nline two", TYPES[row] ?? "", "Auto"]
        .map((cell) => cell === " " ? cell : `"${cell.replaceAll('"', '""')}"`)
    );
    for (const separator of ["\t", ";", ","]) {
      for (const header of [0, 1]) {
        const csv = rows.slice(header).map((row) => `${row.join(separator)}\r\n`).join("");
        for (const file of [Buffer.from(csv, "latin1"), `\ufeff${csv}`, Buffer.from(`\ufeff${csv}`, "utf16le")]) {
          assert.deepEqual(labels(file), LABELS, csv);
        }
      }
    }
  }
});

test("The XML export reads the same", () => {
  const xml = `\ufeff<?xml version="1.0" encoding="utf-8" standalone="yes"?>
<GroupAddress-Export xmlns="http://knx.org/xml/ga-export/01">
  <GroupRange Name="Licht" RangeStart="2048" RangeEnd="4095">
    <GroupRange Name="Erdgeschoß" RangeStart="2048" RangeEnd="2303">
      <GroupAddress Name="230" Address="1/0/20" />
      <GroupAddress Name="Küche; &quot;links&quot;, oben" Address="1/0/1" DPTs="DPT-1,DPST-1-1" />
    </GroupRange>
  </GroupRange>
</GroupAddress-Export>`;
  assert.deepEqual(labels(xml), LABELS);
});

test("Two-level and free addresses are read, and columns that were moved", () => {
  assert.deepEqual(labels("Security,Address,Group name\nAuto,1/0/1,Hall"), ["1/0/1 - Hall"]);
  assert.deepEqual(labels('"Heating";"2/-"\n"Bath";"2/300";"DPT-9"'), ["2/1/44 - Heating > Bath (DPT 9)"]);
  assert.deepEqual(labels('"Bath";"4396";"";"DPST-9-1"'), ["2/1/44 - Bath (DPT 9.001)"]);
});

test("The type is found whatever its column is called, and wherever it stands", () => {
  for (const title of ["Datapoint Type", "Datenpunkttyp", "DPT", ""]) {
    assert.deepEqual(labels(`Group name;Address;${title}\nHall;1/0/1;DPST-1-1`), ["1/0/1 - Hall (DPT 1.001)"]);
    assert.deepEqual(labels(`${title};Address;Sub\nDPST-1-1;1/0/1;Hall`), ["1/0/1 - Hall (DPT 1.001)"]);
  }
  const reversed = "Security,Type,Sub,Middle,Main,Sub,Middle,Main\nAuto,,,,2,,,Heating\nAuto,DPST-9-1,4,1,2,Bath,,";
  assert.deepEqual(labels(reversed), ["2/1/4 - Heating > Bath (DPT 9.001)"]);
});

test("What is no export, or what a spreadsheet has turned into a date, is named", () => {
  assert.throws(() => labels("PK\x03\x04"), /ETS project .* Export Group Addresses/);
  assert.throws(() => labels("Name;Address\n"), /no group addresses/);
  assert.throws(() => labels("<a>"), /not well-formed/);
  const warnings: string[] = [];
  assert.deepEqual(labels("Hall;1/0/1\nBath;01/02/2003", (warning) => warnings.push(warning)), ["1/0/1 - Hall"]);
  assert.match(warnings.join(), /Row 2 was left out, because "01\/02\/2003"/);
  labels("Light;1;;\nHall;1;0;1\nTotal;2;0;1", (warning) => warnings.push(warning));
  assert.match(warnings.at(-1)!, /Row 3 was read as 2\/0\/1, whose main group is not in the file/);
});
