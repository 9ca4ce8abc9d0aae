/** The property tests of the parsers that home control and phones use. */
import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { Refusal } from "../models/refusal.ts";
import { packetBytes, packetReader } from "../plugins/drivers/enocean/esp3.ts";
import { readingOf } from "../plugins/drivers/enocean/profiles.ts";
import { receivedTelegram, sendingReport } from "../plugins/drivers/fs20/reports.ts";
import { readTimings } from "../plugins/drivers/irmicro/codes.ts";
import { IrTransText } from "../plugins/drivers/irtrans/ascii.ts";
import { frame, frameReader } from "../plugins/drivers/network/asterics_frames.ts";
import { ModemLines } from "../plugins/drivers/phone/modem.ts";
import { testStreamParser } from "./fixtures/stream_parser.ts";

const bytes = (minLength: number, maxLength: number) => fc.array(fc.nat(255), { minLength, maxLength });

testStreamParser("EnOcean packets", {
  create: packetReader,
  maxBuffered: 135,
  frames: fc.tuple(fc.nat(10), bytes(1, 20), bytes(0, 7))
    .map(([type, data, optional]) => ({ bytes: packetBytes({ type, data }, optional), packet: { type, data } })),
});

testStreamParser("Phone and NetConnection frames", {
  create: () => frameReader("N", 600),
  maxBuffered: 606,
  frames: fc.tuple(fc.constantFrom("E\x01", "S\x05", "Rt"), fc.uint8Array({ maxLength: 60 }))
    .map(([code, data]) => ({ bytes: frame("N", code, data), packet: { code, data } })),
});

testStreamParser("Modem lines", {
  create: () => new ModemLines(),
  maxBuffered: 512,
  frames: fc.oneof(
    fc.constant({ bytes: "\r\n> ", packet: ">" }),
    fc.stringMatching(/^[+A-Z][A-Z:",>\d]*$/).map((line) => ({ bytes: `\r\n${line}\r\n`, packet: line })),
  ),
});

testStreamParser("IRTrans reports", {
  create() {
    const lines: string[] = [];
    const wire = { write() {}, drop() {}, over: new AbortController().signal };
    const module = new IrTransText(wire, (line) => lines.push(line));
    return { push: (bytes) => (module.receive(bytes), lines.splice(0)) };
  },
  // Its memory is that of the line framer, which has this test too.
  maxBuffered: 100,
  frames: fc.stringMatching(/^[a-z,\d]+$/).map((code) => `**00029 RCV_COM ${code}`)
    .map((line) => ({ bytes: `${line}\n`, packet: line })),
});

test("Any EnOcean telegram is read, passed over or refused, by any profile", async () => {
  const kinds = fc.constantFrom("binary", "temperature", "humidity", "illumination", "setpoint", "fan");
  const profiles = fc.tuple(fc.constantFrom(2, 4, 6, 0x10), fc.nat(0x30))
    .map((parts) => ["A5", ...parts.map((part) => Uint8Array.of(part).toHex())].join("-"));
  const telegrams = fc.record({ rorg: fc.constantFrom(0xf6, 0xd5, 0xa5), payload: bytes(1, 5), status: fc.nat(255) });
  const property = fc.property(kinds, profiles, telegrams, (kind, profile, telegram) => {
    try {
      assert.match(readingOf(kind, profile, telegram) ?? "true", /^(( ?false|true)+|-?\d+\.\d|(AUTO|\d)\/3)$/);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("Whatever the FS20 receiver's reader accepts can be sent again", async () => {
  const property = fc.property(fc.nat(12), fc.nat(255), (place, byte) => {
    const telegram = receivedTelegram(Uint8Array.fromHex("020b1234123411111800000017").with(place, byte));
    if (telegram) assert.equal(sendingReport(telegram)[6], telegram.command);
    else assert.ok(place < 9);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("An IrMicro code reads as it was written, and not at all with a letter in it", async () => {
  const property = fc.property(
    fc.array(fc.nat(65_535), { minLength: 6, maxLength: 499 }),
    fc.nat(),
    (timings, place) => {
      const line = `T:${timings.join(", ")}`;
      assert.deepEqual(readTimings(line), timings);
      assert.equal(readTimings([...line].with(place % line.length, "x").join("")), undefined);
    },
  );
  await fc.assert(property, { seed: 1 });
});
