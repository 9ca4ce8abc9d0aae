import assert from "node:assert/strict";
import { test } from "node:test";
import { benchWith } from "../../../tests/fixtures/device_bench.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { serialDevice } from "../../../tests/fixtures/serial.ts";
import SkyWatcherMount from "./sky_watcher_mount.ts";

/** The controller echoes each command and answers it. A running axis moves 100 steps between two polls. */
async function mountSimulator() {
  const device = await serialDevice({ name: "COMX" });
  const axes = [0, 1].map(() => ({ position: 0x800000, running: false, mode: "" }));
  const orders: string[] = [];
  let input = "";
  device.onData = (bytes) => {
    const lines = (input + new TextDecoder().decode(bytes)).split("\r");
    input = lines.pop()!;
    for (const line of lines) {
      const [letter, axis] = [line[1], axes[Number(line[2]) - 1]!];
      if (letter === "G") axis.mode = line.slice(3);
      if (letter === "J" || letter === "L") axis.running = letter === "J";
      if (letter === "j" && axis.running) axis.position += axis.mode === "31" ? -100 : 100;
      if (letter !== "j" && letter !== "F") orders.push(line.slice(1));
      const hex = [0, 8, 16].map((shift) => (axis.position >> shift & 255).toString(16).padStart(2, "0")).join("");
      device.send(`${line}\r=${letter === "j" ? hex.toUpperCase() : ""}\r`);
    }
  };
  return Object.assign(device, { axes, orders });
}

test("The mount slews until its end point, and reports where it is", async () => {
  await using device = await mountSimulator();
  await using mount = await benchWith(device, SkyWatcherMount, { EndPointsActive: true });
  await mount.until(() => mount.advance(100).outputs("posY").length);
  device.orders.length = 0;
  mount.feed("EndPointLeft", 0x800000 - 250).feed("speed", 9).fire("goLeft");
  await mount.until(() => mount.advance(100) && device.orders.length === 5);
  assert.deepEqual(device.orders, ["L1", "G131", "I1050000", "J1", "L1"]);
  const passed = mount.outputs("posX").map((steps) => Number(steps) - 0x800000);
  assert.deepEqual(passed.filter((steps) => steps <= -250), [device.axes[0]!.position - 0x800000]);
});

test("The mount goes to a position unless disabled, and a stop halts it and frees the shutter", async () => {
  await using device = await mountSimulator();
  await using mount = await benchWith(device, SkyWatcherMount);
  await eventually(() => device.orders, ["L1", "L2"]);
  device.orders.length = 0;
  mount.fire("disable").fire("goRight").fire("enable");
  mount.feed("tiltPosition", 0x012345).fire("goToTiltPosition").fire("triggerOn");
  await mount.until(() => device.orders.includes("O11"));
  await mount.stop();
  await eventually(() => device.orders, ["L2", "G240", "S2452301", "J2", "O11", "L1", "L2", "O10"]);
});

test("A slewing mount is halted before its port is left for another", async () => {
  await using device = await mountSimulator();
  await using mount = await benchWith(device, SkyWatcherMount);
  await mount.fire("goRight").until(() => device.axes[0]!.running);
  await mount.set("SerialPort", "COM99").until(() => mount.status.level === "waiting");
  assert.equal(device.axes[0]!.running, false);
});
