/** The Wayland driver against a stand-in for the kernel's input devices, with the real libxkbcommon. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { EventDevice, EVIOCGRAB } from "../../../tests/fixtures/event_device.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { type Captured, NO_SWALLOWING } from "../desktop/capture.ts";
import { WaylandInput } from "./input.ts";
import { type Kernel, linuxKernel } from "./kernel.ts";

const ADDRESS = { driver: "wayland", display: "", screenSize: "1024x512", keyboardLayout: "de" };
const [A, SPACE, LEFT_BUTTON] = [30, 57, 0x110];

async function opened(plugged: EventDevice[] = [], address = ADDRESS) {
  const made: EventDevice[] = [];
  const kernel: Kernel = {
    open: (path) => path === "/dev/uinput" ? made[made.push(new EventDevice()) - 1] : plugged[Number(path)],
    eventDevices: () => plugged.flatMap(({ closed }, n) => closed ? [] : String(n)),
  };
  const driver = await WaylandInput.open(kernel, address);
  const ours = (name: string) => made.find((device) => device.name === `Ablemesh ${name}`)!;
  return { driver, ours, [Symbol.dispose]: () => driver.close() };
}

test("Wayland: it points with a tablet, and types with the keys of the layout", async () => {
  using wayland = await opened();
  const { driver, ours } = wayland;
  driver.moveTo({ x: 1023, y: 0 });
  driver.scroll(1);
  driver.set((await driver.controlsFor("rightButton"))[0]!, true);
  const keys = await Promise.all([..."zÄ@"].map((character) => driver.controlsFor({ character })));
  assert.deepEqual(keys, [["21"], ["42", "40"], ["100", "16"]]);
  await assert.rejects(driver.controlsFor({ character: "語" }), /layout de has no key for "語"/);
  driver.set("21", true);
  assert.deepEqual(await driver.pointer(), { x: 1023, y: 0 });
  assert.deepEqual(ours("pointer").written, ["3:0=65504", "3:1=64", "2:8=-1", "1:273=1"]);
  assert.deepEqual(ours("keyboard").written, ["1:21=1"]);
  ours("keyboard").close();
  driver.set("21", false);
  assert.match(await driver.closed, /no longer takes input/);
});

test("Wayland: what is missing is named", async () => {
  await assert.rejects(WaylandInput.open({ open: () => undefined, eventDevices: () => [] }, ADDRESS), /\/dev\/uinput/);
  await assert.rejects(opened([], { ...ADDRESS, keyboardLayout: "none such" }), /no keyboard layout "none such"/);
  await assert.rejects(opened([], { ...ADDRESS, screenSize: "wide" }), /size of the screen is unknown/);
  using wayland = await opened();
  await assert.rejects(wayland.driver.capture(() => {}), /group input/);
  await assert.rejects(wayland.driver.overlay(), /needs XWayland/);
  await assert.rejects(wayland.driver.windows(), /does not let/);
});

test("Wayland: swallowing a key passes the rest of its device on, and leaves no key down", async () => {
  const [keyboard, mouse] = [new EventDevice("Keyboard", [A, SPACE]), new EventDevice("Mouse", [LEFT_BUTTON])];
  const own = new EventDevice("Ablemesh keyboard", [A, SPACE]);
  using wayland = await opened([keyboard, mouse, own]);
  const heard: Captured[] = [];
  const capture = await wayland.driver.capture((event) => heard.push(event));
  const grabbed = () => [keyboard, mouse, own].map(({ grabbed }) => +grabbed).join("");

  await keyboard.emit([1, A, 1]);
  await capture.swallow({ keys: [SPACE], mouse: true });
  assert.equal(grabbed(), "010");
  await keyboard.emit([1, A, 0]);
  assert.equal(grabbed(), "110");
  heard.length = 0;
  await own.emit([1, SPACE, 1]);
  for (const value of [1, 2, 0]) await keyboard.emit([1, SPACE, value]);
  await mouse.emit([2, 0, 3], [2, 1, -2]);
  await keyboard.emit([1, A, 1]);
  await keyboard.emit();
  await eventually(() => wayland.ours("relay").written, ["1:30=1", "1:30=0"]);
  assert.deepEqual(heard.slice(0, 4).map((event) => Object.values(event).join()), [
    "key,57,true, ",
    "key,57,false, ",
    "step,3,-2",
    "key,30,true,a",
  ]);
  await capture.swallow(NO_SWALLOWING);
  assert.equal(mouse.grabbed, false);
});

test("Wayland: events cross a real file as the kernel's 24 bytes", async () => {
  using folder = temporaryFolder({ file: "" });
  const [kernel, pipe] = [linuxKernel(), `${folder.path}/pipe`];
  await runProgram("mkfifo", [pipe]);
  const files = [kernel.open(pipe, "read")!, kernel.open(pipe, "write")!, kernel.open(`${folder.path}/file`, "write")!];
  for (const file of files.slice(1)) file.write([[2, 8, -1]]);
  assert.deepEqual(await files[0]!.read(), [[2, 8, -1]]);
  assert.deepEqual([...Deno.readFileSync(`${folder.path}/file`).subarray(16)], [2, 0, 8, 0, 255, 255, 255, 255]);
  assert.deepEqual([files[0]!.ioctl(EVIOCGRAB, 1), kernel.open(`${pipe}s`, "read")], [false, undefined]);
  for (const file of files) file.close();
});
