import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { encodeMessage, MESSAGE, ProtocolError, readCalls, struct } from "./protocol.ts";

function read(bytes: Uint8Array, chunk = bytes.length) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunk) chunks.push(bytes.subarray(at, at + chunk));
  return Array.fromAsync(readCalls(ReadableStream.from(chunks)));
}

const call = (...fields: (string | boolean)[]) =>
  encodeMessage(MESSAGE.call, { name: "Ping", sequence: 7 }, struct(...fields));

test("Calls are read however the network cuts them", async () => {
  const fields = fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.boolean()), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(fields, fc.integer({ min: 1, max: 40 }), async (fields, chunk) => {
      const expected = { name: "Ping", sequence: 7, fields: struct(...fields) };
      assert.deepEqual(await read(Uint8Array.of(...call(...fields), ...call(...fields)), chunk), [expected, expected]);
    }),
    { seed: 1 },
  );
});

test("A web request and a length beyond the limit are refused from their first bytes", async () => {
  await assert.rejects(read(new TextEncoder().encode("POST / HTTP/1.1\r\n")), /not Thrift/);
  await assert.rejects(read(Uint8Array.of(...call().subarray(0, -1), 11, 0, 1, 255, 255, 255, 255)), /limit of 16 MB/);
});

test("Damaged bytes are read as calls or refused, and never anything else", async () => {
  const whole = call("Grüße", true, "x");
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(damage, fc.nat(whole.length), (changes, length) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, byte] of changes) bytes[at] = byte;
      return read(Uint8Array.of(...bytes, ...whole.subarray(0, length)))
        .then((calls) => calls.length > 0, (error) => error instanceof ProtocolError);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
