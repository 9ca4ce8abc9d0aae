import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import { definePlugin } from "../../sdk/mod.ts";
import { followWindowsPad, type Winmm } from "./windows_pad.ts";

const UNPLUGGED = 167;

test("A pad on Windows is found at any number, read, missed and found again", async () => {
  /** From dwXpos to dwPOV. */
  let position: number[] | undefined;
  const winmm = {
    joyConfigChanged: () => 0,
    // It has an r axis and a hat.
    joyGetDevCapsW: (_id: bigint, caps: Uint32Array, size: number) => (caps[32] = 0x12, size === 728 ? 0 : 11),
    joyGetPosEx: (id: number, info: Uint32Array) =>
      id === 2 && info[0] === 52 && position ? (info.set(position, 2), 0) : UNPLUGGED,
  } as unknown as Winmm;
  const seen: unknown[] = [];
  const events = { onState: (...args: unknown[]) => seen.push(args), onGone: () => seen.push("gone") };
  await using pad = bench(definePlugin({
    id: "test.Pad",
    category: "Test",
    summary: "Follows a pad.",
    create: (context) => ({ start: () => followWindowsPad(context, events, winmm) }),
  }));
  assert.match(pad.status.message, /^No gamepad or joystick/);

  position = [0, 0xffff, 5, 0x3333, 5, 5, 0b101, 2, 27000];
  pad.advance(2000);
  const state = { axes: [0, 1, undefined, 0.2, undefined, undefined], hat: 6, buttons: 0b101 };
  assert.deepEqual([seen[0], pad.status.level], [[state, true], "ok"]);
  position[8] = 0xffff;
  pad.advance(10);
  assert.deepEqual(seen.at(-1), [{ ...state, hat: 8 }, false]);
  position = undefined;
  pad.advance(10);
  assert.deepEqual([seen.at(-1), pad.status.level], ["gone", "waiting"]);
});
