import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { parse, type Submit } from "node-pdu";
import { readDeliverPdu, submitPdus } from "./sms.ts";

test("A message is packed in septets where it can be, and a number keeps its kind", () => {
  assert.deepEqual(submitPdus("+46708251358", "hellohello", 1), ["0001000B916407281553F800000AE8329BFD4697D9EC37"]);
  assert.deepEqual(submitPdus("0660123", "ł", 1), ["0001000781600621F30008020142"]);
  assert.deepEqual(readDeliverPdu("07917283010010F5040BC87238880900F10000993092516195800AE8329BFD4697D9EC37"), {
    sender: "27838890001",
    text: "hellohello",
  });
});

test("Any text arrives whole, in parts of at most 140 bytes", async () => {
  const letters = (alphabet: string) =>
    fc.string({ unit: fc.constantFrom(...alphabet), minLength: 1, maxLength: 400, size: "max" });
  const property = fc.property(fc.oneof(letters("a@ äß\n"), letters("a€[\r"), letters("a`😀ł\x1a\x1b")), (text) => {
    const pdus = submitPdus("+431", text, 300);
    for (const pdu of pdus) assert.match(pdu, /^([\dA-F]{2}){11,150}$/);
    assert.equal(pdus.map((pdu) => (parse(pdu) as Submit).data.getText()).join(""), text);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("A damaged PDU never crashes the reader", async () => {
  const whole = Uint8Array.fromHex("00440B916407281553F8000099309251619580" + "0C050003070201D06536FB0D");
  assert.deepEqual(readDeliverPdu(whole.toHex()), {
    sender: "+46708251358",
    text: "hello",
    series: { reference: 7, count: 2, place: 1 },
  });
  const property = fc.property(fc.nat(whole.length - 1), fc.nat(255), fc.nat(whole.length), (place, byte, end) => {
    assert.equal(
      typeof (readDeliverPdu(whole.with(place, byte).slice(0, whole.length - end).toHex())?.text ?? ""),
      "string",
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
