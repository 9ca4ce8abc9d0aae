import assert from "node:assert/strict";
import { test } from "node:test";
import { NetPeer } from "./net_connection.ts";

/** A peer that has sent this frame, on a clock that the test moves. */
function peerAfter(hex: string) {
  let beat = () => {};
  const real = setInterval;
  globalThis.setInterval = (run) => (beat = run, 0);
  const seen = { written: 0, dropped: false };
  const wire = { write: () => seen.written++, drop: () => seen.dropped = true, over: new AbortController().signal };
  const peer = new NetPeer(wire, () => {});
  globalThis.setInterval = real;
  peer.receive(Uint8Array.fromHex(hex));
  const pass = (seconds: number) => (Array.from({ length: seconds / 2 }, () => beat()), seen);
  return { peer, pass };
}

test("An Ablemesh peer gets our beats, and is given up after eight silent seconds", () => {
  const { pass } = peerAfter("404e41010000");
  assert.deepEqual(pass(6), { written: 4, dropped: false });
  assert.ok(pass(2).dropped);
});

test("The original is left in silence, and given up when its sign of life stays out after a command", () => {
  const { peer, pass } = peerAfter("404e41000000");
  assert.deepEqual(pass(8), { written: 1, dropped: false });
  peer.send({ kind: "event", port: 1 });
  assert.equal(pass(12).dropped, false);
  assert.ok(pass(2).dropped);
});

test("A program that sends no sign of life is not given up", () => {
  assert.equal(peerAfter("404e45010000").pass(600).dropped, false);
});
