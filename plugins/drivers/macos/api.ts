/** The calls and numbers of macOS that we use, from CGEvent.h, CGEventTypes.h, CGDirectDisplay.h and CFRunLoop.h. */
import type { Button } from "../desktop/driver.ts";

const POINT = { struct: ["f64", "f64"] } as const;

const SYMBOLS = {
  AXIsProcessTrusted: { parameters: [], result: "bool" },
  CGGetActiveDisplayList: { parameters: ["u32", "buffer", "buffer"], result: "i32" },
  CGDisplayBounds: { parameters: ["u32"], result: { struct: ["f64", "f64", "f64", "f64"] } },
  CGEventCreate: { parameters: ["pointer"], result: "pointer" },
  CGEventGetLocation: { parameters: ["pointer"], result: POINT },
  CGEventCreateMouseEvent: { parameters: ["pointer", "u32", POINT, "u32"], result: "pointer" },
  CGEventCreateScrollWheelEvent2: { parameters: ["pointer", "u32", "u32", "i32", "i32", "i32"], result: "pointer" },
  CGEventCreateKeyboardEvent: { parameters: ["pointer", "u16", "bool"], result: "pointer" },
  CGEventKeyboardSetUnicodeString: { parameters: ["pointer", "usize", "buffer"], result: "void" },
  CGEventKeyboardGetUnicodeString: { parameters: ["pointer", "usize", "buffer", "buffer"], result: "void" },
  CGEventSetIntegerValueField: { parameters: ["pointer", "u32", "i64"], result: "void" },
  CGEventGetIntegerValueField: { parameters: ["pointer", "u32"], result: "i64" },
  CGEventSetFlags: { parameters: ["pointer", "u64"], result: "void" },
  CGEventGetFlags: { parameters: ["pointer"], result: "u64" },
  CGEventPost: { parameters: ["u32", "pointer"], result: "void" },
  CGEventTapCreate: { parameters: ["u32", "u32", "u32", "u64", "function", "pointer"], result: "pointer" },
  CGEventTapEnable: { parameters: ["pointer", "bool"], result: "void" },
  CGWarpMouseCursorPosition: { parameters: [POINT], result: "i32" },
  CGAssociateMouseAndMouseCursorPosition: { parameters: ["u32"], result: "i32" },
  CFRelease: { parameters: ["pointer"], result: "void" },
  CFStringCreateWithCString: { parameters: ["pointer", "buffer", "u32"], result: "pointer" },
  CFMachPortCreateRunLoopSource: { parameters: ["pointer", "pointer", "isize"], result: "pointer" },
  CFMachPortInvalidate: { parameters: ["pointer"], result: "void" },
  CFRunLoopGetCurrent: { parameters: [], result: "pointer" },
  CFRunLoopAddSource: { parameters: ["pointer", "pointer", "pointer"], result: "void" },
  CFRunLoopRunInMode: { parameters: ["pointer", "f64", "bool"], result: "i32" },
} as const;

export type Quartz = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

let loaded: Quartz | undefined;

/** A symbol is also looked for in the frameworks that this one links, which include CoreGraphics and CoreFoundation. */
export function loadQuartz(): Quartz {
  const framework = "/System/Library/Frameworks/ApplicationServices.framework/ApplicationServices";
  return loaded ??= Deno.dlopen(framework, SYMBOLS).symbols;
}

export const EVENT = { moved: 5, keyDown: 10, keyUp: 11, flagsChanged: 12, wheel: 22 } as const;
export const FIELD = { clicks: 1, button: 3, deltaX: 4, deltaY: 5, keycode: 9, wheel: 11, userData: 42 } as const;

/** Each button's number and event types. */
export const BUTTONS: Record<Button, { number: number; down: number; up: number; dragged: number }> = {
  leftButton: { number: 0, down: 1, up: 2, dragged: 6 },
  rightButton: { number: 1, down: 3, up: 4, dragged: 7 },
  middleButton: { number: 2, down: 25, up: 26, dragged: 27 },
};

/** The event flags of each modifier, by keycode. The high bits say which kind it is, and the low bits which key. */
export const MODIFIER_FLAGS: Record<number, number> = {
  0x38: 0x020002,
  0x3c: 0x020004,
  0x3b: 0x040001,
  0x3e: 0x042000,
  0x3a: 0x080020,
  0x3d: 0x080040,
  0x37: 0x100008,
  0x36: 0x100010,
};

/** Marks the events that this process injects. */
export const OWN_MARK = BigInt(0xab000000 + Deno.pid);

export const NOT_ALLOWED =
  "macOS does not let this program work the mouse and keyboard. In System Settings, Privacy & " +
  "Security, allow the terminal that runs Ablemesh under Accessibility and Input Monitoring, and start it again.";

/** A CGPoint or CGRect as FFI returns it. */
export function doubles(struct: Uint8Array): number[] {
  return [...new Float64Array(struct.slice().buffer)];
}

/** What a key event would type. */
export function textOf(api: Quartz, event: Deno.PointerValue): string {
  const [length, units] = [new BigUint64Array(1), new Uint16Array(4)];
  api.CGEventKeyboardGetUnicodeString(event, 4n, length, units);
  return String.fromCharCode(...units.subarray(0, Number(length[0])));
}
