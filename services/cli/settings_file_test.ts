import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { readHostSettings } from "./settings_file.ts";

const TEXT = "# Ports\nPORTS=COM3=/dev/ttyUSB0\nSECRET='grüße #1'\nPROGRAM=C:\\new\\tool.exe\n";

function read(bytes, warn = assert.fail) {
  using data = temporaryFolder({ "ablemesh/host.env": bytes });
  return readHostSettings(data.path, warn);
}

test("Settings are read as Notepad and PowerShell save them", () => {
  const windows = `\ufeff${TEXT.replaceAll("\n", "\r\n")}`;
  const utf16 = () => Buffer.from(windows, "utf16le");
  for (const bytes of [TEXT, windows, TEXT.replaceAll("\n", "\r"), utf16(), utf16().swap16()]) {
    assert.deepEqual(read(bytes), { PORTS: "COM3=/dev/ttyUSB0", SECRET: "grüße #1", PROGRAM: "C:\\new\\tool.exe" });
  }
});

test("A legacy code page is refused, and not read as another password", () => {
  assert.throws(() => read(Buffer.from(TEXT, "latin1")), /host\.env is not in UTF-8/);
});

test("A value is taken as it was typed", () => {
  const lines = [
    "A=pass#word",
    'export B="C:\\new" # a path',
    "set C = it's  # why",
    "$env:ablemesh_d='x'",
    "E=#1",
    "F= # no",
  ];
  assert.deepEqual(read(lines.join("\n")), {
    A: "pass#word",
    B: "C:\\new",
    C: "it's",
    ABLEMESH_D: "x",
    E: "#1",
    F: "",
  });
});

test("A line that is not understood is named without its text, and the others count", () => {
  const warnings = [];
  const settings = read("A: hidden\nB='hidden\nC=“hidden”\nD=1\nD=2", (warning) => warnings.push(warning));
  assert.deepEqual(settings, { D: "2" });
  assert.deepEqual(warnings.map((warning) => /^Line (\d)/.exec(warning)[1]), ["1", "2", "3", "5"]);
  assert.doesNotMatch(warnings.join(), /hidden/);
});
