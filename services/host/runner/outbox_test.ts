import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeSamples } from "../../../broker/samples.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { Outbox } from "./outbox.ts";

function startOutbox() {
  const sent = [];
  const nats = { publish: (subject, bytes) => sent.push({ subject, ...decodeSamples(bytes) }) };
  const outbox = new Outbox({ connected: true, nats }, () => ({ at: 9000 }));
  const cause = { doubt: 0, hops: 0, beganAt: 5000 };
  const [move, click] = ["move", "click"].map((subject) => outbox.prompt({ subject, onDropped: assert.fail }, cause));
  /** Each after the one before has had its chance to leave. No timer runs meanwhile. */
  const moves = async (values, apartMs) => {
    for (const value of values) {
      cause.beganAt += apartMs;
      move(value);
      await Promise.resolve();
    }
  };
  return { sent, outbox, move, click, moves };
}

const NUMBERS = Array.from({ length: 300 }, (_, n) => n);

test("What another process waits for leaves in order, stamped with the time of its cause", () => {
  const { sent, outbox, move, click } = startOutbox();
  move(1), move(2), click(true), move(3);
  outbox.flush();
  assert.deepEqual(sent.map(({ subject, at, values }) => [subject, at, values]), [
    ["move", 5000, [1, 2]],
    ["click", 5000, [true]],
    ["move", 5000, [3]],
  ]);
});

test("Samples at 8,000 a second each leave at once", async () => {
  const { sent, moves } = startOutbox();
  await moves(NUMBERS, 1 / 8);
  assert.deepEqual(sent.map(({ values }) => values), NUMBERS.map((n) => [n]));
});

test("A flood is gathered, whole and in order, and what comes after it leaves at once again", async () => {
  const { sent, click, moves } = startOutbox();
  await moves(NUMBERS, 0.01);
  click(true);
  const expected = [...NUMBERS.slice(0, 50).map((n) => [n]), NUMBERS.slice(50), [true]];
  await eventually(() => sent.map(({ values }) => values), expected);
  await moves([-1], 10);
  assert.deepEqual(sent.at(-1).values, [-1]);
});
