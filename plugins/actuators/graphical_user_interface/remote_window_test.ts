import assert from "node:assert/strict";
import { test } from "node:test";
import { benchOn } from "../../../tests/fixtures/desktop.ts";
import { startDisplay } from "../../../tests/fixtures/display.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { Program, runProgram } from "../../../tests/fixtures/program.ts";
import { until } from "../../../tests/fixtures/until.ts";
import RemoteWindow from "./remote_window.ts";

test("RemoteWindow moves, minimizes and raises a window under a real window manager", async () => {
  await using display = await startDisplay();
  const { env } = display;
  await using remote = await benchOn(display, RemoteWindow, { windowName: "Letter" });
  await remote.fire("moveNow").until(() => remote.status.message.includes("has no window manager"));

  await using _manager = new Program("openbox", ["--startup", "echo managing"], { env });
  await _manager.printed(/managing/);
  const open = async (name: string) => {
    const program = new Program("xev", ["-name", name, "-geometry", "300x200", "-bw", "0"], { env });
    const [, id] = await program.printed(/Outer window is (0x\w+)[^]*MapNotify/);
    return Object.assign(program, { id: id! });
  };
  await using letter = await open("A Letter to Ada");
  await using other = await open("Other");
  const info = async () => (await runProgram("xwininfo", ["-id", letter.id, "-stats", "-wm"], { env })).stdout;
  /** The room between the window's frame and the screen's left, top, right and bottom edges. */
  async function margins() {
    const text = await info();
    const [x, y] = ["X", "Y"].map((axis) => Number(new RegExp(`Absolute upper-left ${axis}: +(\\S+)`).exec(text)![1]));
    const [left, right, top, bottom] = /Frame extents: (.*)/.exec(text)![1]!.split(",").map(Number);
    return [x! - left!, y! - top!, 1280 - x! - 300 - right!, 800 - y! - 200 - bottom!];
  }
  const leaves = (side: number, room: number) => eventually(async () => (await margins())[side], room);

  remote.feed("XPos", 30).feed("YPos", 40).fire("moveNow").feed("XPos", 0).feed("YPos", 0);
  await eventually(async () => (await margins()).slice(0, 2), [30, 40]);
  for (const [side, name] of ["Left", "Top", "Right", "Bottom"].entries()) {
    remote.fire(`MoveTo${name}`);
    await leaves(side, 0);
  }
  remote.fire("MoveToCenter");
  await until(async () => (([left, , right]) => Math.abs(left! - right!) <= 1)(await margins()));
  remote.set("autoSetPosition", true).feed("XPos", ...Array(2000).keys().map((n) => n % 500));
  await leaves(0, 499);

  const active = async () => Number(await display.xdotool("getactivewindow"));
  remote.fire("Minimize");
  await until(async () => (await info()).includes("IsUnMapped"));
  remote.fire("Restore");
  await until(async () => (await info()).includes("IsViewable") && await active() === Number(letter.id));
  remote.set("autoSetPosition", false).set("mode", 0).feed("name", "Other").fire("bringToFront");
  await until(async () => await active().catch(() => 0) === Number(other.id));
  await remote.feed("name", "Letter").fire("Minimize").until(() => remote.status.level === "warning");
  assert.match(remote.status.message, /No window is called "Letter"/);
});
