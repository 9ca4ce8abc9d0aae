/** The property tests of the parsers that KNX, MQTT, home devices and phones use. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import * as fc from "fast-check";
import { Refusal } from "../models/refusal.ts";
import { packetBytes, packetReader } from "../plugins/drivers/enocean/esp3.ts";
import { readingOf } from "../plugins/drivers/enocean/profiles.ts";
import { receivedTelegram, sendingReport } from "../plugins/drivers/fs20/reports.ts";
import { readTimings } from "../plugins/drivers/irmicro/codes.ts";
import { IrTransText } from "../plugins/drivers/irtrans/ascii.ts";
import { frames, readFrame } from "../plugins/drivers/knx/frames.ts";
import { frame, frameReader } from "../plugins/drivers/network/asterics_frames.ts";
import { pickJson } from "../plugins/drivers/network/json_path.ts";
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

test("An IrMicro code reads as it was written, and not at all with a letter or a gap in it", async () => {
  const property = fc.property(
    fc.array(fc.nat(65_535), { minLength: 6, maxLength: 499 }),
    fc.nat(),
    (timings, place) => {
      const line = `T:${timings.join(", ")}`;
      assert.deepEqual(readTimings(line), timings);
      assert.equal(readTimings([...line].with(place % line.length, "x").join("")), undefined);
      assert.equal(readTimings(`${line},4 450`) ?? readTimings(`${line},,450`), undefined);
    },
  );
  await fc.assert(property, { seed: 1 });
});

test("A KNX telegram reads as it was written, and a damaged frame never crashes the reader", async () => {
  const telegrams = fc.record({
    kind: fc.constantFrom("write", "response"),
    address: fc.integer({ min: 1, max: 0xffff }),
    payload: fc.oneof(fc.nat(63), fc.uint8Array({ minLength: 1, maxLength: 14 })),
  }, { noNullPrototype: true });
  const property = fc.property(telegrams, fc.nat(), fc.nat(255), fc.nat(12), (telegram, place, byte, cut) => {
    const bytes = Buffer.from(frames.telegram(7, 9, telegram));
    // The message code of a telegram from the bus.
    bytes[10] = 0x29;
    assert.deepEqual(readFrame(bytes)?.telegram, telegram);

    const short = Buffer.from(bytes.subarray(0, -1 - cut));
    short.writeUInt16BE(short.length, 4);
    assert.equal(readFrame(short)?.telegram, undefined);

    bytes[place % bytes.length] = byte;
    const { address = 0, payload = 0 } = readFrame(bytes)?.telegram ?? {};
    assert.ok(Number.isInteger(address) && (Number.isInteger(payload) || payload instanceof Uint8Array));
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("A JSON path finds what was put there, and nothing that an object only inherits", async () => {
  const keys = fc.array(fc.oneof(fc.stringMatching(/^[\w .ä$-]+$/), fc.constant("constructor")), { minLength: 1 });
  const property = fc.property(keys, fc.string(), (keys, value) => {
    const message = JSON.stringify(keys.reduceRight((inner: unknown, key) => ({ [key]: inner }), value));
    const path = keys.map((key) => `["${key}"]`).join("");
    assert.deepEqual([pickJson(message, path), pickJson("{}", path)], [value, undefined]);
  });
  await fc.assert(property, { seed: 1 });
});
