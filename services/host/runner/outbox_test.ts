import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeSamples } from "../../../broker/samples.ts";
import { Outbox } from "./outbox.ts";

test("What another process waits for leaves in order, stamped with the time of its cause", () => {
  const sent = [];
  const nats = { publish: (subject, bytes) => sent.push({ subject, ...decodeSamples(bytes) }) };
  const outbox = new Outbox({ connected: true, nats }, () => ({ at: 9000 }));
  const cause = { doubt: 0, hops: 0, beganAt: 5000 };
  const [move, click] = ["move", "click"].map((subject) => outbox.prompt({ subject, onDropped: assert.fail }, cause));
  move(1), move(2), click(true), move(3);
  outbox.flush();
  assert.deepEqual(sent.map(({ subject, at, values }) => [subject, at, values]), [
    ["move", 5000, [1, 2]],
    ["click", 5000, [true]],
    ["move", 5000, [3]],
  ]);
});
