import * as fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce } from "../models/port_types.ts";
import { Refusal } from "../models/refusal.ts";
import { decodeSamples, encodeSamples } from "./samples.ts";

const bytes = (text) => new TextEncoder().encode(text);

test("Values of every type come back exactly, in short runs and long ones", () => {
  const runs = [["double", fc.double()], ["string", fc.string({ unit: "binary" })], ["boolean", fc.boolean()]];
  for (const [type, value] of runs) {
    fc.assert(
      fc.property(fc.array(value, { maxLength: 150, size: "max" }), fc.string(), fc.nat(), (values, run, hops) => {
        const decoded = decodeSamples(encodeSamples({ run, hops }, values));
        assert.deepEqual(decoded.values.map((value) => coerce(value, type)), values);
        assert.deepEqual([decoded.run, decoded.hops], [run, hops]);
      }),
      { seed: 2, numRuns: 300 },
    );
  }
});

test("A few samples are plain JSON", () => {
  const text = new TextDecoder().decode(encodeSamples({ run: "r" }, [1.5, NaN]));
  assert.equal(text, '{"run":"r","values":[1.5,"NaN"]}');
});

test("What a person publishes is one value", () => {
  const values = (text) => decodeSamples(bytes(text)).values;
  assert.deepEqual(["3.5", "true", '"a"', "hello", "", '{"a":\n1}'].flatMap(values), [
    3.5,
    true,
    "a",
    "hello",
    "",
    '{"a":\n1}',
  ]);
});

test("A damaged message is refused, and nothing else is thrown", () => {
  const whole = encodeSamples({}, Array(70).fill(1));
  assert.throws(() => decodeSamples(whole.subarray(0, -3)), /cut short/);
  assert.throws(() => decodeSamples(bytes('{"values":[null]}')), /must be a number/);
  fc.assert(
    fc.property(fc.nat(40), fc.uint8Array(), fc.json(), (keep, tail, json) => {
      for (const message of [new Uint8Array([...whole.subarray(0, keep), ...tail]), bytes(json)]) {
        try {
          assert.ok(Array.isArray(decodeSamples(message).values));
        } catch (error) {
          assert.ok(error instanceof Refusal, error);
        }
      }
    }),
    { seed: 3, numRuns: 1000 },
  );
});
