import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { Refusal } from "../../../models/refusal.ts";
import { decodeOsc, encodeOsc } from "./codec.ts";

const messages = fc.array(
  fc.record({
    address: fc.stringMatching(/^\/[a-z/]*$/),
    args: fc.array(fc.oneof(fc.float({ noNaN: true }), fc.string(), fc.constantFrom("bang", "Grüße"))),
  }, { noNullPrototype: true }),
);

test("The first example of the OSC specification is written and read byte for byte", () => {
  const bytes = Uint8Array.fromHex("2f6f7363696c6c61746f722f342f6672657175656e6379002c66000043dc0000");
  const message = { address: "/oscillator/4/frequency", args: [440] };
  assert.deepEqual(encodeOsc(message), bytes);
  assert.deepEqual(decodeOsc(bytes), [message]);
});

test("Any bundle reads as it was written", async () => {
  await fc.assert(fc.property(messages, (sent) => assert.deepEqual(decodeOsc(encodeOsc(sent)), sent)), { seed: 1 });
});

test("A damaged packet is read or refused, and never crashes or hangs the reader", async () => {
  const damage = fc.tuple(fc.nat(), fc.oneof(fc.integer(), fc.integer({ min: -12, max: 12 })), fc.nat(8));
  const property = fc.property(messages, damage, (sent, [place, word, cut]) => {
    const bytes = encodeOsc(sent).slice();
    new DataView(bytes.buffer).setInt32(place % (bytes.length / 4) * 4, word);
    try {
      for (const { address } of decodeOsc(bytes.subarray(0, bytes.length - cut))) assert.match(address, /^\//);
    } catch (error) {
      assert.ok(error instanceof Refusal);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 500, examples: [[[{ address: "/a", args: [] }], [4, -4, 0]]] });
});
