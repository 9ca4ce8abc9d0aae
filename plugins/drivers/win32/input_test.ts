/** The Windows driver against a stand-in for user32.dll, which reads and fills the structures of winuser.h. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Desktop } from "../desktop/desktop.ts";
import { hookControl, HookGate, type HookMessage } from "../desktop/hook_thread.ts";
import { keySteps } from "../desktop/key_strings.ts";
import { OWN_MARK, type Win32 } from "./api.ts";
import { runHooks } from "./hook.ts";
import { Win32Input } from "./input.ts";

const HANDLE = Deno.UnsafePointer.create(1n);
const hex = (value: number) => value.toString(16);
const call = (callback, parameters, result, ...args) =>
  new Deno.UnsafeFnPointer(callback, { parameters, result }).call(...args);

/** A German layout, and a second monitor left of the primary one. */
function standIn() {
  const windows = { locked: false, swapped: false, sent: [] as string[] };
  const api = {
    GetCursorPos: (point: Int32Array) => (point.set([-5, 7]), Number(!windows.locked)),
    SetCursorPos: (x: number, y: number) => windows.sent.push(`at ${x},${y}`),
    GetSystemMetrics: (metric: number) => ({ 23: +windows.swapped, 76: -1024, 77: 0, 78: 2048, 79: 1024 })[metric],
    EnumDisplayMonitors(_context, _clip, callback) {
      for (const rect of [Int32Array.of(-1024, 0, 0, 768), Int32Array.of(0, 0, 1024, 1024)]) {
        call(callback, ["pointer", "pointer", "buffer", "isize"], "i32", null, null, rect, 0n);
      }
    },
    GetForegroundWindow: () => HANDLE,
    GetWindowThreadProcessId: () => 1,
    GetKeyboardLayout: () => HANDLE,
    VkKeyScanExW: (unit: number) => ({ c: 0x43, C: 0x143, "@": 0x651, "^": 0xdc })[String.fromCharCode(unit)] ?? -1,
    MapVirtualKeyExW: (key: number, kind: number) =>
      kind === 0 ? { 0x43: 0x2e, 0x25: 0x4b, 0xa0: 0x2a, 0xa2: 0x1d }[key] : key === 0xdc ? 0x8000005e : key,
    SendInput(_count: number, input: DataView, size: number) {
      if (windows.locked || size !== 40) return 0;
      const [word, half] = [(at) => input.getInt32(at, true), (at) => hex(input.getUint16(at, true))];
      const isKey = word(0) === 1;
      assert.equal(input.getBigUint64(isKey ? 24 : 32, true), OWN_MARK);
      windows.sent.push(
        isKey ? `${half(8)}/${half(10)}/${word(12)}` : `${hex(word(20))} ${word(16)} ${word(8)},${word(12)}`,
      );
      return 1;
    },
  } as unknown as Win32;
  return { windows, api };
}

async function opened() {
  const { windows, api } = standIn();
  const driver = new Win32Input(api);
  const desktop = new Desktop(driver, { driver: "windows", display: "" }, await driver.monitors());
  const tap = (...chord) => desktop.tap(chord, new AbortController().signal);
  return { windows, driver, desktop, tap };
}

test("Windows: the pointer reaches a monitor at negative coordinates, and a left click is the primary one", async () => {
  const { windows, driver, desktop, tap } = await opened();
  assert.deepEqual(desktop.monitors.map(({ x, height }) => [x, height]), [[0, 1024], [-1024, 768]]);
  assert.deepEqual(await driver.pointer(), { x: -5, y: 7 });
  desktop.moveTo({ x: -512, y: 900 });
  driver.scroll(1);
  await tap("leftButton");
  windows.swapped = true;
  await tap("leftButton");
  assert.deepEqual(windows.sent.splice(0, 3), ["c001 0 16400,49120", "at -512,767", "800 -120 0,0"]);
  assert.deepEqual(windows.sent.map((line) => line.split(" ")[0]), ["2", "4", "8", "10"]);
});

test("Windows: shortcuts and arrows are keys with scan codes, and the rest is Unicode", async () => {
  const { windows, tap } = await opened();
  const typed = [];
  for (const step of keySteps("{CTRL}cC{LEFT}@^😀")) {
    await tap(...step.chord);
    typed.push(windows.sent.splice(0).join(" "));
  }
  // Each is the virtual key, the scan code and the flags.
  assert.deepEqual(typed, [
    "a2/1d/0 43/2e/0 43/2e/2 a2/1d/2",
    "a0/2a/0 43/2e/0 43/2e/2 a0/2a/2",
    "25/4b/1 25/4b/3",
    "0/40/4 0/40/6",
    "0/5e/4 0/5e/6",
    "0/d83d/4 0/de00/4 0/d83d/6 0/de00/6",
  ]);
});

test("Windows: a locked screen ends the driver with its reason", async () => {
  const { windows, driver } = await opened();
  windows.locked = true;
  driver.scroll(1);
  assert.match(await driver.closed, /screen is locked/);
  windows.locked = false;
  driver.moveTo({ x: 1, y: 1 });
  await assert.rejects(driver.settle(), /screen is locked/);
  assert.deepEqual(windows.sent, []);
});

test("Windows: the hooks report and swallow a person's input, and pass our own", () => {
  const { flags, capture } = hookControl();
  const [posted, hooks, swallowed] = [[] as HookMessage[], new Map(), [] as number[]];
  const hook = (kind: number, message: number, words: number[]) =>
    swallowed.push(Number(
      call(hooks.get(kind), ["i32", "usize", "buffer"], "isize", 0, BigInt(message), Uint32Array.from(words)),
    ));
  const key = (virtual: number, up: boolean, mark = 0) => hook(13, 0x100, [virtual, 0, up ? 0x80 : 0, 0, mark, 0]);
  const mouse = (message: number, data = 0, mark = 0) => hook(14, message, [0, 10, data, 0, 0, 0, mark, 0]);
  const api = {
    ...standIn().api,
    SetWindowsHookExW: (kind, callback) => (hooks.set(kind, callback), HANDLE),
    UnhookWindowsHookEx: () => hooks.delete([...hooks.keys()][0]),
    CallNextHookEx: () => 0n,
    PeekMessageW: () => 0,
    MsgWaitForMultipleObjects() {
      mouse(0x201);
      capture.swallow({ keys: [57], mouse: true });
      mouse(0x202);
      key(0x20, false, Number(OWN_MARK));
      mouse(0x204, 0, Number(OWN_MARK));
      key(0x41, false);
      for (const up of [false, false, true]) key(0x20, up);
      mouse(0x200);
      for (const _ of [1, 2]) mouse(0x20a, -60 << 16);
      capture.close();
    },
  } as unknown as Win32;
  runHooks(api, new HookGate(flags, (message) => posted.push(message)));
  assert.equal(swallowed.join(""), "00000111111");
  assert.deepEqual(posted.map((message) => Object.values(message).join(" ")), [
    "true",
    "button leftButton true",
    "button leftButton false",
    "key 30 true",
    "key 57 true",
    "key 57 false",
    "step 5 3",
    "wheel 1",
  ]);
  assert.equal(hooks.size, 0);
});

test("Windows: an overlay is a bitmap with clear pixels around the drawing", async () => {
  const seen: unknown[] = [];
  const api = new Proxy({
    ...standIn().api,
    PeekMessageW: () => 0,
    CreateBitmap: (width, height, _planes, _bits, pixels) => seen.push([width, height, [...pixels].map(hex)]),
    SetWindowPos: (_window, _after, x, y, _width, _height, flags) => seen.push([x, y, flags & 0x40 ? "shown" : "gone"]),
  }, { get: (api, name) => api[name] ?? (() => HANDLE) }) as unknown as Win32;
  const overlay = await new Win32Input(api).overlay();
  const dots = [{ colour: 0xff0000, rects: [-1, 1].map((x) => ({ x, y: 0, width: 1, height: 1 })) }];
  for (const [drawing, x] of [[dots, 10], [dots, 20], [[], 20]] as const) overlay.show(drawing, { x, y: 5 });
  overlay.close();
  assert.deepEqual(seen, [[3, 1, ["ffff0000", "0", "ffff0000"]], [9, 5, "shown"], [19, 5, "shown"], [20, 5, "gone"]]);
});
