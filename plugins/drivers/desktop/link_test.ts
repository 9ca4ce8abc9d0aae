import assert from "node:assert/strict";
import { test } from "node:test";
import { benchOn } from "../../../tests/fixtures/desktop.ts";
import { startDisplay } from "../../../tests/fixtures/display.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { startWitness } from "../../../tests/fixtures/witness.ts";
import Keyboard from "../../actuators/input_device_emulation/keyboard.ts";
import Mouse from "../../actuators/input_device_emulation/mouse.ts";

test("A component waits for X, works when it comes, and again after X has gone and come back", async () => {
  // Servers that choose their own number count up from 0, so none takes this one while it is free.
  const name = `:${10_000 + Deno.pid % 40_000}`;
  await using keyboard = await benchOn({ name }, Keyboard);
  assert.match(keyboard.status.message, /Cannot open the X display .* Log in to the desktop/);
  for (const text of ["first ü", "second ü"]) {
    keyboard.feed("keyCodes", "never");
    await using display = await startDisplay({ name });
    await using witness = await startWitness(display);
    await keyboard.until(() => keyboard.status.level === "ok");
    keyboard.feed("keyCodes", text).set("keyCodeString", "{CTRL}").fire("holdKey");
    await eventually(witness.held, ["key 37"]);
    await eventually(witness.typed, text);
    await display.server.stop();
    await keyboard.until(() => keyboard.status.level === "waiting");
  }
  assert.deepEqual(
    keyboard.logs,
    Array(2).fill("Actions discarded because the desktop could not take them in time: 1."),
  );
});

test("Clicks made while X is frozen are not replayed, and a held button is released when it wakes", async () => {
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using mouse = await benchOn(display, Mouse);
  mouse.fire("dragPress");
  await eventually(witness.held, ["left"]);
  display.server.signal("SIGSTOP");
  mouse.fire("rightClick").fire("wheelUp");
  await mouse.until(() => mouse.status.message.includes("does not answer"));
  display.server.signal("SIGCONT");
  await mouse.until(() => mouse.status.level === "ok");
  mouse.fire("middleClick");
  await eventually(witness.buttons, ["+left", "-left", "+middle", "-middle"]);
});

/** Nothing else in this process runs meanwhile. */
const standStill = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test("Clicks that were under way when the process stood still are discarded, and a later one is not", async () => {
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using mouse = await benchOn(display, Mouse);
  mouse.fire("dragPress");
  await eventually(witness.held, ["left"]);
  mouse.fire("rightClick").fire("wheelUp").fire("dragRelease");
  standStill(1200);
  await mouse.until(() => mouse.logs.length > 0);
  assert.deepEqual(mouse.logs, ["Actions discarded because the desktop could not take them in time: 3."]);
  mouse.fire("rightClick");
  standStill(1200);
  mouse.fire("middleClick");
  await eventually(witness.buttons, ["+left", "-left", "+middle", "-middle"]);
});

test("A key that waits its turn behind a long pause is still typed", async () => {
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using keyboard = await benchOn(display, Keyboard, { waitTime: 1500 });
  keyboard.feed("keyCodes", "a{WAIT}b").feed("keyCodes", "c");
  await eventually(witness.typed, "abc");
});

test("A display name or driver that means nothing is named in the status", async () => {
  await using mouse = await benchOn({ name: "nonsense" }, Mouse);
  assert.match(mouse.status.message, /Cannot open the X display "nonsense"/);
  await using other = await benchOn({ name: "" }, Mouse, {}, { settings: { desktopDriver: "magic" } });
  assert.match(other.status.message, /no desktop driver "magic"/);
});
