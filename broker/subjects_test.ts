import * as fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { escapeToken, portOfSubject, subjects, unescapeToken } from "./subjects.ts";

const anyName = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."%u0A.*> &<:/,ü") }),
  fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units)),
);

test("Any name becomes one token, and comes back", () => {
  fc.assert(
    fc.property(anyName, (name) => {
      assert.match(escapeToken(name), /^[\w%-]+$/);
      assert.equal(unescapeToken(escapeToken(name)), name);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("A port's subject names its slot, component, port and type", () => {
  const subject = subjects.output("main", "Info & more (a/b): 2", "out", "double");
  assert.equal(subject, "ablemesh.model.main.Info%20%26%20more%20%28a%2Fb%29%3A%202.out.out.double");
  assert.deepEqual(portOfSubject(subject), {
    slot: "main",
    component: "Info & more (a/b): 2",
    side: "out",
    port: "out",
    type: "double",
  });
});
