/** The macOS driver against a stand-in for Quartz, with the numbers of CGEventTypes.h. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Desktop } from "../desktop/desktop.ts";
import { hookControl, HookGate, type HookMessage } from "../desktop/hook_thread.ts";
import { OWN_MARK, type Quartz } from "./api.ts";
import { MacInput } from "./input.ts";
import { runTap } from "./tap.ts";

interface QuartzEvent {
  type?: number;
  at?: number[];
  text?: string;
  flags?: number;
  fields?: Record<number, number>;
}

const [CLICKS, BUTTON, KEYCODE, WHEEL, USER_DATA] = [1, 3, 9, 11, 42];
const struct = (...values: number[]) => new Uint8Array(Float64Array.from(values).buffer);

function standIn() {
  const mac = { trusted: true, events: [] as QuartzEvent[], posted: [] as QuartzEvent[], unreleased: 0 };
  const make = (event: QuartzEvent) => {
    mac.unreleased++;
    return Deno.UnsafePointer.create(BigInt(mac.events.push({ flags: 0, fields: {}, at: [10, 20], ...event })));
  };
  const of = (pointer) => mac.events[Number(Deno.UnsafePointer.value(pointer)) - 1] as Required<QuartzEvent>;
  const api = {
    AXIsProcessTrusted: () => mac.trusted,
    CGGetActiveDisplayList: (_most, ids, count) => (ids.set([1, 2]), count[0] = 2),
    CGDisplayBounds: (id) => id === 1 ? struct(0, 0, 1440, 900) : struct(0, -1080, 1920, 1080),
    CGEventCreate: () => make({}),
    CGEventGetLocation: (event) => struct(...of(event).at),
    CGEventCreateMouseEvent: (_source, type, at, button) => make({ type, at: [...at], fields: { [BUTTON]: button } }),
    CGEventCreateScrollWheelEvent2: (_source, _units, _count, lines) => make({ type: 22, fields: { [WHEEL]: lines } }),
    CGEventCreateKeyboardEvent: (_source, code, down) =>
      make({ type: down ? 10 : 11, text: code === 8 ? "c" : "", fields: { [KEYCODE]: code } }),
    CGEventKeyboardSetUnicodeString: (event, _length, units) => of(event).text = String.fromCharCode(...units),
    CGEventKeyboardGetUnicodeString(event, _most, length, units) {
      const { text = "" } = of(event);
      units.set(text.split("").map((unit) => unit.charCodeAt(0)));
      length[0] = BigInt(text.length);
    },
    CGEventSetIntegerValueField: (event, field, value) => of(event).fields[field] = Number(value),
    CGEventGetIntegerValueField: (event, field) => BigInt(of(event).fields[field] ?? 0),
    CGEventSetFlags: (event, flags) => of(event).flags = Number(flags),
    CGEventGetFlags: (event) => BigInt(of(event).flags),
    CGEventPost: (_tap, event) => mac.posted.push(of(event)),
    CFRelease: () => mac.unreleased--,
  } as unknown as Quartz;
  return { mac, api, make };
}

async function opened() {
  const { mac, api } = standIn();
  const driver = new MacInput(api);
  const desktop = new Desktop(driver, { driver: "macos", display: "" }, await driver.monitors());
  return { mac, driver, desktop, tap: (...chord) => desktop.tap(chord, new AbortController().signal) };
}

test("macOS: a second click counts as double, and a move with a button down is a drag", async (t) => {
  t.mock.method(performance, "now", () => 1000);
  const { mac, driver, desktop, tap } = await opened();
  desktop.moveTo({ x: 1900, y: -500 });
  for (const _ of [1, 2]) await tap("leftButton");
  driver.set("rightButton", true);
  desktop.moveTo({ x: 5, y: 5 });
  assert.deepEqual(mac.posted.map(({ type, at, fields }) => `${type} at ${at} x${fields![CLICKS] ?? 0}`), [
    "5 at 1900,-500 x0",
    ...["1", "2"].flatMap((count) => [`1 at 1900,-500 x${count}`, `2 at 1900,-500 x${count}`]),
    "3 at 1900,-500 x1",
    "7 at 5,5 x0",
  ]);
  driver.scroll(1);
  assert.deepEqual([mac.posted.at(-1)!.fields, mac.unreleased], [{ [WHEEL]: -1, [USER_DATA]: Number(OWN_MARK) }, 0]);
});

test("macOS: each event carries the held modifiers, and text without a key goes as Unicode", async () => {
  const { mac, tap } = await opened();
  await tap("meta", { character: "c" });
  await tap({ character: "😀" });
  assert.deepEqual(mac.posted.map(({ type, fields, flags, text }) => [type, fields![KEYCODE], flags! >> 16, text]), [
    [10, 0x37, 0x10, ""],
    [10, 8, 0x10, "c"],
    [11, 8, 0x10, "c"],
    [11, 0x37, 0, ""],
    [10, 0, 0, "😀"],
    [11, 0, 0, "😀"],
  ]);
});

test("macOS: what it cannot do, or may not, is refused with the reason", async () => {
  const { mac, driver, tap } = await opened();
  await assert.rejects(tap("print"), /no print key/);
  await assert.rejects(driver.overlay(), /cannot draw/);
  await assert.rejects(driver.windows(), /cannot move/);
  mac.trusted = false;
  await assert.rejects(driver.monitors(), /Accessibility/);
  assert.throws(() => new MacInput({ AXIsProcessTrusted: () => false } as Quartz), /Accessibility/);
});

test("macOS: the tap reports and swallows a person's input, passes our own, and comes back after a timeout", () => {
  const { api: base, make } = standIn();
  const { flags, capture } = hookControl();
  const [posted, swallowed, calls] = [[] as HookMessage[], [] as number[], [] as string[]];
  let tap;
  const happen = (type: number, event: QuartzEvent = {}) => swallowed.push(+!tap.call(null, type, make(event), null));
  const api = new Proxy({
    ...base,
    CGEventTapCreate(_tap, _place, _options, _mask, callback) {
      tap = new Deno.UnsafeFnPointer(callback, {
        parameters: ["pointer", "u32", "pointer", "pointer"],
        result: "pointer",
      });
      return make({});
    },
    CGEventTapEnable: () => calls.push("enabled"),
    CGWarpMouseCursorPosition: (point) => calls.push(`back to ${point}`),
    CFRunLoopRunInMode() {
      capture.swallow({ keys: [57], mouse: true });
      happen(10, { fields: { [KEYCODE]: 0x31, [USER_DATA]: Number(OWN_MARK) } });
      happen(12, { fields: { [KEYCODE]: 0x38 }, flags: 0x20002 });
      happen(0xfffffffe);
      happen(10, { fields: { [KEYCODE]: 0x31 }, text: " " });
      happen(3, { fields: { [BUTTON]: 1 } });
      happen(5, { fields: { 4: 3, 5: -2 } });
      capture.close();
    },
  }, { get: (api, name) => api[name] ?? (() => null) }) as unknown as Quartz;
  runTap(api, new HookGate(flags, (message) => posted.push(message)));
  assert.deepEqual([swallowed.join(""), calls], ["000111", ["enabled", "back to 7,22"]]);
  assert.deepEqual(posted.map((message) => Object.values(message).join()), [
    "true",
    "key,42,true",
    "key,57,true, ",
    "button,rightButton,true",
    "step,3,-2",
  ]);
});
