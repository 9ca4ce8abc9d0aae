import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { benchOn, sharedDesktop } from "../../../tests/fixtures/desktop.ts";
import { startDisplay } from "../../../tests/fixtures/display.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { screenReader } from "../../drivers/desktop/screen.ts";
import Mouse from "./mouse.ts";

const WHOLE_SCREEN = { xMax: 0, yMax: 0 };
const RELATIVE = { ...WHOLE_SCREEN, absolutePosition: false };

describe("Mouse", () => {
  const desktop = sharedDesktop();
  const pointer = () => desktop.display.pointer();
  const buttons = () => desktop.witness.buttons().join(" ");
  const held = () => desktop.witness.held();

  test("goes to absolute positions within its limits, and reports them", async () => {
    await using mouse = await desktop.bench(Mouse, { xMin: 50, xMax: 300, yMax: 0 });
    mouse.feedRow({ mouseX: 100.5, mouseY: 200 });
    await eventually(pointer, { x: 100, y: 200 });
    assert.deepEqual(mouse.take(), ["outX=100.5", "outY=200"]);
    mouse.feed("mouseX", 9999).feed("mouseY", 1e300);
    await eventually(pointer, { x: 300, y: 799 });
    mouse.feed("mouseX", -5).feed("mouseY", NaN, Infinity);
    await eventually(pointer, { x: 50, y: 799 });
  });

  test("adds up steps from the middle, fractions included, and turns round at the edge at once", async () => {
    await using mouse = await desktop.bench(Mouse, RELATIVE);
    for (let n = 0; n < 4000; n++) mouse.feedRow({ mouseX: 0.125, mouseY: -0.0625 });
    await eventually(pointer, { x: 1140, y: 150 });
    mouse.feed("mouseX", 5000, -10);
    await eventually(pointer, { x: 1269, y: 150 });
    mouse.fire("center");
    await eventually(pointer, { x: 640, y: 400 });
  });

  test("goes on from where a real mouse left the pointer", async () => {
    await desktop.display.xdotool("mousemove", "10", "20");
    await using mouse = await desktop.bench(Mouse, { ...RELATIVE, startCentered: false });
    mouse.feed("mouseX", 5);
    await eventually(pointer, { x: 15, y: 20 });
    await desktop.display.xdotool("mousemove", "500", "600");
    mouse.feed("mouseY", 7);
    await eventually(pointer, { x: 500, y: 607 });
  });

  test("switches between steps and positions, and goes back to where it rested", async () => {
    await using mouse = await desktop.bench(Mouse, WHOLE_SCREEN);
    mouse.feedRow({ mouseX: 100, mouseY: 100 }).fire("relativePosition").feedRow({ mouseX: 1, mouseY: 2 });
    mouse.feedRow({ mouseX: 40, mouseY: -40 });
    await eventually(pointer, { x: 141, y: 62 });
    mouse.fire("moveToLastStable");
    await eventually(pointer, { x: 101, y: 102 });
    mouse.fire("absolutePosition").feed("mouseX", 7);
    await eventually(pointer, { x: 7, y: 102 });
  });

  test("clicks where the pointer was at the time", async () => {
    await using mouse = await desktop.bench(Mouse, WHOLE_SCREEN);
    for (const at of [200, 300]) mouse.feed("mouseX", at).feed("mouseY", at).fire("leftClick");
    mouse.feed("mouseX", 900);
    await eventually(() => desktop.witness.clicks(), [200, 300].map((at) => ({ button: "left", x: at, y: at })));
  });

  test("makes every kind of click, and scrolls the way round that the original does", async () => {
    await using mouse = await desktop.bench(Mouse);
    for (const listener of ["rightClick", "middleClick", "doubleClick", "wheelUp", "wheelDown"]) mouse.fire(listener);
    await eventually(
      buttons,
      "+right -right +middle -middle +left -left +left -left +scrollDown -scrollDown +scrollUp -scrollUp",
    );
  });

  for (const by of ["listener", "action string"]) {
    test(`changes the next click only, by ${by}`, async () => {
      await using mouse = await desktop.bench(Mouse);
      for (const type of ["Right", "Double", "Middle", "Drag", "Release"]) {
        if (by === "listener") mouse.fire(`nextClick${type}`);
        else mouse.feed("action", `@MOUSE: NextClick, ${type}`);
        mouse.fire("leftClick");
      }
      mouse.fire("leftClick");
      await eventually(buttons, "+right -right +left -left +left -left +middle -middle +left -left +left -left");
    });
  }

  test("ignores other plugins' strings, and names a command that it does not know", async () => {
    await using mouse = await desktop.bench(Mouse);
    mouse.feed("action", "@MOUSE:nextclick,right", "@MOUSE:nextclick,other", "@Mouse:nextclick,right", "@KNX:1");
    mouse.feed("action", "@MOUSE:action,activate").fire("leftClick");
    await eventually(buttons, "+left -left");
    assert.deepEqual(mouse.logs.map((line) => line.split(" ")[0]), ['"@MOUSE:action,activate"']);
  });

  test("does nothing while it is off", async () => {
    await desktop.display.xdotool("mousemove", "30", "40");
    await using mouse = await desktop.bench(Mouse, { enableMouse: false });
    const attempt = () => mouse.feed("mouseX", 500).fire("leftClick").fire("wheelUp").fire("dragPress");
    attempt().fire("activate").fire("deactivate");
    attempt().feed("action", "@MOUSE:action,enable", "@MOUSE:action toggle");
    attempt().fire("toggle").fire("rightClick");
    await eventually(() => desktop.witness.clicks(), [{ button: "right", x: 30, y: 40 }]);
  });

  test("ends a drag on release, a left click, switching off, pause and stop", async () => {
    await using mouse = await desktop.bench(Mouse);
    const endings = [
      () => mouse.fire("dragRelease"),
      () => mouse.fire("leftClick"),
      () => mouse.fire("deactivate").fire("activate"),
      () => mouse.set("enableMouse", false).set("enableMouse", true),
      () => mouse.pause().resume(),
      () => mouse.stop(),
    ];
    for (const end of endings) {
      mouse.fire("dragPress");
      await eventually(held, ["left"]);
      await end();
      await eventually(held, []);
    }
  });
});

test("Mouse starts on the primary monitor, crosses to the next and stays out of the gap beside it", async () => {
  await using display = await startDisplay({ width: 1800, height: 800 });
  const xrandr = async (...args: string[]) =>
    assert.equal((await runProgram("xrandr", ["--setmonitor", ...args], { env: display.env })).code, 0);
  await xrandr("small", "800/200x600/150+0+0", "none");
  await xrandr("*large", "1000/250x800/200+800+0", "screen");
  await using mouse = await benchOn(display, Mouse, RELATIVE);
  mouse.feed("mouseX", 0);
  await eventually(display.pointer, { x: 1300, y: 400 });
  mouse.feed("mouseX", -1000).feed("mouseY", 300);
  await eventually(display.pointer, { x: 300, y: 599 });

  const reading = new AbortController();
  const { pointer, bounds, monitors } = await screenReader(
    { setting: (name) => ({ display: display.name })[name] },
    reading.signal,
  )();
  reading.abort();
  assert.deepEqual([pointer, bounds], [{ x: 300, y: 599 }, { x: 0, y: 0, width: 1800, height: 800 }]);
  assert.deepEqual(monitors.map(({ width }) => width), [1000, 800]);
});
