import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { testStreamParser } from "../../tests/fixtures/stream_parser.ts";
import { LineFramer } from "./framing.ts";

testStreamParser("Lines", {
  create: () => new LineFramer(),
  frames: fc.tuple(fc.string({ unit: "grapheme", minLength: 1 }), fc.constantFrom("\r", "\n", "\r\n"))
    .map(([line, end]) => ({ bytes: line + end, packet: line })),
  maxBuffered: 256,
  buffered: (parser) => (parser as LineFramer).pending.length,
});

test("No part of a line that is too long is passed on", () => {
  assert.deepEqual(new LineFramer([0x0a], 4).push(new TextEncoder().encode("xxxxopen\nshut\n")), ["shut"]);
});
