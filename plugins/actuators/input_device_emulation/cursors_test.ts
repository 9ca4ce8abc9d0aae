import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, test } from "node:test";
import { coloursOn, sharedDesktop, tick } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import type { Bench, BenchOptions } from "../../sdk/bench.ts";
import type { AnyPlugin } from "../../sdk/mod.ts";
import Angular from "./angular_cursor_control.ts";
import Crosshair from "./crosshair_cursor_control.ts";
import MouseCursorIcon from "./mouse_cursor_icon.ts";
import Tooltip from "./tooltip.ts";

const [RED, GREY, GREEN, PAPER, CARD] = ["#e00000", "#808080", "#00c000", "#ffffff", "#112233"];

/** A blue square of 8 pixels, with its hot spot at 2,3. */
function cursorFile(claimedWidth = 8) {
  const file = Buffer.alloc(62 + 256 + 32);
  for (const [at, value] of [[2, 2], [4, 1], [6, 0x808], [10, 2], [12, 3], [14, 328], [18, 22], [22, 40], [30, 16]]) {
    file.writeUInt16LE(value!, at);
  }
  file.writeInt32LE(claimedWidth, 26);
  file.writeUInt32LE(32 << 16 | 1, 34);
  return file.fill(Uint8Array.of(255, 0, 0, 255), 62, 62 + 256);
}

describe("On a desktop", () => {
  const desktop = sharedDesktop();
  async function started(plugin: AnyPlugin, properties = {}, options: BenchOptions = {}) {
    await desktop.display.xdotool("mousemove", "400", "300");
    const component = await desktop.bench(plugin, properties, { realTime: false, ...options });
    await tick(desktop.display, component, 20);
    return component;
  }
  const at = (cursor: Bench) => ["outX", "outY"].map((port) => Math.round(cursor.outputs(port).at(-1) as number));
  const colourAt = async (x: number, y: number) =>
    Object.keys(await coloursOn(desktop.display, { x, y, width: 1, height: 1 }))[0];
  const shows = (x: number, y: number, colour: string) => eventually(() => colourAt(x, y), colour);

  test("CrosshairCursorControl speeds up from the pointer, and clicks once when it has rested", async () => {
    await using cross = await started(Crosshair, { baseVelocity: 100, accelerationH: 500, maxVelocity: 200 });
    assert.deepEqual(cross.advance(5000).take(), []);
    assert.deepEqual(at(cross.fire("startMoveRight").advance(1200)), [629, 300]);
    cross.fire("stopMoveLeft").advance(20).fire("stopMoveRight").set("accelerationV", 0).fire("startMoveUp");
    assert.deepEqual(at(cross.advance(500).fire("stopMoveAll")), [631, 250]);
    cross.take();
    assert.deepEqual(cross.advance(999).take(), []);
    assert.deepEqual(cross.advance(5000).take(), ["outX=631", "outY=250", "clickEvent"]);
    assert.deepEqual(cross.fire("click").advance(5000).take(), ["clickEvent"]);
  });

  test("CrosshairCursorControl takes steps and positions, and stops at the edge or wraps", async () => {
    await using cross = await started(Crosshair, { maxVelocity: 1000 });
    assert.deepEqual(at(cross.feed("x", 0, 50.9).feed("y", NaN, -20)), [450, 280]);
    assert.deepEqual(at(cross.advance(100).feed("x", 10)), [461, 280]);
    assert.deepEqual(at(cross.fire("moveToLastStable")), [400, 280]);
    assert.deepEqual(at(cross.set("absoluteValues", true).feed("x", 5000).feed("y", 0)), [1279, 0]);
    assert.deepEqual(at(cross.set("wrapAround", true).feed("x", 1280).feed("y", -1)), [0, 799]);
  });

  test("CrosshairCursorControl draws lines that clicks pass through, and takes them away", async () => {
    await using cross = await started(Crosshair, { autoColorAxis: false });
    await shows(400, 790, RED);
    assert.deepEqual([await colourAt(0, 300), await colourAt(400, 300)], [GREY, PAPER]);
    cross.fire("toggleAxisHighlight").advance(20);
    await shows(1279, 300, RED);
    cross.fire("click").advance(20);
    await shows(400, 0, GREEN);
    await desktop.display.xdotool("mousemove", "400", "100", "click", "1");
    await eventually(desktop.witness.clicks, [{ button: "left", x: 400, y: 100 }]);
    await cross.stop();
    await shows(400, 0, PAPER);
  });

  for (const [plugin, start] of [[Crosshair, "startMoveDown"], [Angular, "startMoveForward"]] as const) {
    test(`${plugin.id} neither moves on nor clicks after a release, a pause or being switched off`, async () => {
      await using cursor = await started(plugin);
      const endings = [
        () => cursor.release(),
        () => cursor.pause().resume(),
        () => cursor.fire("disablePlugin").fire(start).fire("enablePlugin"),
        () => cursor.set("enabled", false).set("enabled", true),
      ];
      for (const end of endings) {
        assert.equal(cursor.fire(start).advance(100).take().length, 10);
        assert.deepEqual(end().advance(5000).take(), []);
      }
    });
  }

  test("AngularCursorControl turns its arrow, follows it, and clicks once", async () => {
    const pace = { baseVelocityAngle: 90, accelerationAngle: 0, baseVelocity: 100, acceleration: 0 };
    await using arrow = await started(Angular, pace);
    await shows(400, 250, RED);
    arrow.fire("startAngleRight").advance(1000).fire("stopAngleRight");
    await shows(450, 300, RED);
    assert.deepEqual(at(arrow.fire("startMoveForward").advance(2000).fire("stopMoveForward")), [600, 300]);
    assert.deepEqual(at(arrow.feed("angle", 90).feed("move", 40, Infinity)), [600, 340]);
    assert.deepEqual(at(arrow.set("absoluteAngle", true).feed("angle", -90).feed("move", 9999)), [0, 340]);
    assert.deepEqual(arrow.advance(5000).fire("stopMove").advance(5000).triggers(), ["clickEvent"]);
  });

  test("Tooltip shows pictures beside the pointer, and chooses the one that stays", async () => {
    await using tips = await started(Tooltip);
    tips.fire("nextTooltip").fire("selectTooltip").fire("activateTooltips").fire("nextTooltip");
    await shows(380, 280, CARD);
    tips.feed("x", 5).feed("y", 5);
    await shows(230, 70, CARD);
    tips.advance(900).fire("nextTooltip").advance(900).fire("nextTooltip").advance(200).fire("previousTooltip");
    assert.deepEqual(tips.advance(999).take(), ["tooltipActivated"]);
    assert.deepEqual(tips.advance(1).take(), ["tooltipDeactivated", "tooltip=4"]);
    await shows(230, 70, PAPER);
  });

  test("Tooltip chooses nothing past the last picture or after a release, and names a missing one", async () => {
    await using tips = await started(Tooltip, { tooltipStartIndex: 7 });
    tips.fire("activateTooltips").advance(200).fire("nextTooltip").advance(5000);
    assert.deepEqual(tips.take(), ["tooltipActivated", "tooltipDeactivated"]);
    assert.deepEqual(tips.fire("activateTooltips").release().advance(5000).take(), ["tooltipActivated"]);
    assert.deepEqual(tips.fire("selectTooltip").take(), ["tooltipDeactivated", "tooltip=7"]);
    assert.deepEqual(tips.set("tooltipStartIndex", 8).fire("activateTooltips").take(), []);
    assert.match(tips.status.message, /no picture "data\/pictures\/tooltips\/8.png"/);
  });

  test("MouseCursorIcon puts a cursor's hot spot on the pointer, and names a file that it cannot show", async () => {
    using data = temporaryFolder({
      "data/cursors/Blue.cur": cursorFile(),
      "data/cursors/huge.cur": cursorFile(1e8),
      "data/cursors/cut.cur": cursorFile().subarray(0, 70),
      "data/cursors/text.cur": "not a cursor",
    });
    await using icon = await started(MouseCursorIcon, { icon1name: "blue" }, { data: data.path });
    const blueAround = (x: number, y: number, pixels?: number) =>
      eventually(async () => {
        await tick(desktop.display, icon, 16);
        return (await coloursOn(desktop.display, { x: x - 2, y: y - 3, width: 8, height: 8 }))["#0000ff"];
      }, pixels);
    icon.fire("setIcon1");
    await blueAround(400, 300, 64);
    await desktop.display.xdotool("mousemove", "50", "60");
    await blueAround(50, 60, 64);
    icon.pause();
    await shows(50, 60, PAPER);
    icon.resume();
    await blueAround(50, 60, 64);
    icon.fire("setIcon2");
    await blueAround(50, 60, undefined);
    assert.equal(icon.status.level, "ok");
    for (const name of ["huge", "cut", "text", "absent"]) {
      await icon.feed("iconName", name).until(() => icon.status.message.includes(`${name}.cur`));
    }
  });
});
