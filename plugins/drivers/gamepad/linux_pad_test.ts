import assert from "node:assert/strict";
import { test } from "node:test";
import { EventDevice } from "../../../tests/fixtures/event_device.ts";
import { bench } from "../../sdk/bench.ts";
import { definePlugin } from "../../sdk/mod.ts";
import { followLinuxPad } from "./linux_pad.ts";

const [KEY, AXIS] = [1, 3];

test("A pad of Linux's own drivers is told from a mouse, read, read afresh after an overflow, and missed", async () => {
  const [stick, trigger, cross] = [[0, -100, 100], [0, 0, 255], [0, -1, 1]];
  const axes = { 0: stick, 1: stick, 2: trigger, 3: stick, 4: stick, 5: trigger, 16: cross, 17: cross };
  const devices = {
    mouse: new EventDevice("Virtual mouse", [0x110], { 0: stick, 1: stick }),
    pad: new EventDevice("Xbox pad", [0x130, 0x131, 0x133], axes),
  };
  const seen: unknown[] = [];
  const events = { onState: (...args: unknown[]) => seen.push(args), onGone: () => seen.push("gone") };
  const system = { paths: () => Object.keys(devices), open: (path: string) => devices[path] };
  let name = (): string | undefined => undefined;
  await using pad = bench(definePlugin({
    id: "test.Pad",
    category: "Test",
    summary: "Follows a pad.",
    create: (context) => ({ start: () => name = followLinuxPad(context, events, system) }),
  }));
  pad.advance(1);
  const rest = { axes: [0.5, 0.5, 0.5, 0.5, 0, 0], hat: 8, buttons: 0 };
  assert.deepEqual([seen.splice(0), name(), devices.mouse.closed], [[[rest, true]], "Xbox pad", true]);

  await devices.pad.emit([AXIS, 0, -100], [AXIS, 3, 100], [AXIS, 17, 1], [KEY, 0x133, 1]);
  assert.deepEqual(seen.splice(0), [[{ axes: [0, 0.5, 1, 0.5, 0, 0], hat: 4, buttons: 0b100 }, false]]);
  await devices.pad.emit([0, 3, 0]);
  assert.deepEqual(seen.splice(0).at(-1), [rest, false]);
  await devices.pad.emit([KEY, 0x133, 0], [0, 0, 1]);
  assert.deepEqual(seen.splice(0)[0], [rest, true]);
  await devices.pad.emit();
  assert.deepEqual([seen, name(), devices.pad.closed], [["gone"], undefined, true]);

  devices.pad = new EventDevice("Switches", [0x120]);
  pad.advance(1000);
  assert.equal(name(), "Switches");
  await pad.stop();
  assert.equal(devices.pad.closed, true);
});
