import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { cimFrame, EVENT, int16, READ, WRITE } from "../../../tests/fixtures/cim.ts";
import { testStreamParser } from "../../../tests/fixtures/stream_parser.ts";
import { cimFramer, COMMAND, encodeRequest, MAX_PACKET_BYTES } from "./packet.ts";

testStreamParser("CIM", {
  create: cimFramer,
  frames: fc.record({
    type: fc.constantFrom(0x0101, 0x0701, 0xa401),
    serial: fc.nat(255),
    command: fc.constantFrom(WRITE, READ, EVENT),
    feature: fc.nat(0xffff),
    data: fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0x40, 0x54)), { maxLength: 40 }),
  }).map(({ type, serial, ...frame }) => ({
    bytes: cimFrame(type, serial, frame),
    packet: { type, isEvent: serial > 127, feature: frame.feature, data: Uint8Array.from(frame.data) },
  })),
  maxBuffered: MAX_PACKET_BYTES,
});

test("A request is laid out as the manual says, and its serial number stays below 128", () => {
  const request = encodeRequest(130, COMMAND.write, 0x0110, [0xfe]);
  assert.deepEqual([...request], [0x40, 0x54, 1, 0, 1, 0, 2, 0x10, 0x01, 0x10, 0, 0xfe]);
});

test("A packet that was cut short, or claims to be long, does not take the next one with it", () => {
  const reading = cimFrame(0xa401, 0x80, { command: EVENT, feature: 2, data: int16(1, 2, 512) });
  for (const damaged of [reading.slice(0, 12), reading.with(5, 7)]) {
    const packets = cimFramer().push(Uint8Array.from([...damaged, ...reading]));
    assert.deepEqual(packets.map(({ data }) => [...data]), [int16(1, 2, 512)]);
  }
});
