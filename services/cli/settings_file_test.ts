import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { readHostSettings } from "./settings_file.ts";

const TEXT = "# Ports\nPORTS=COM3=/dev/ttyUSB0\nSECRET='grüße #1'\nPROGRAM=C:\\new\\tool.exe\n";

function read(bytes) {
  using data = temporaryFolder({ "ablemesh/host.env": bytes });
  return { ...readHostSettings(data.path) };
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
