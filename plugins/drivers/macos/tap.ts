/** Capture on macOS: an event tap. */
import type { Button } from "../desktop/driver.ts";
import type { HookGate } from "../desktop/hook_thread.ts";
import { keyWith } from "../desktop/key_codes.ts";
import { BUTTONS, doubles, EVENT, FIELD, MODIFIER_FLAGS, NOT_ALLOWED, OWN_MARK, type Quartz, textOf } from "./api.ts";

const [SESSION_TAP, AT_HEAD, MAY_SWALLOW, UTF_8] = [1, 0, 0, 0x08000100];
/** macOS sends one of the two highest types when it has switched a tap off. */
const DISABLED = 0xfffffffe;
const MOVES: number[] = [EVENT.moved, ...Object.values(BUTTONS).map(({ dragged }) => dragged)];
const LOOK_UP_SECONDS = 0.2;

/** Runs until the gate closes. */
export function runTap(api: Quartz, gate: HookGate): void {
  function swallows(type: number, event: Deno.PointerValue): boolean {
    const field = (id: number): number => Number(api.CGEventGetIntegerValueField(event, id));
    if (field(FIELD.userData) === Number(OWN_MARK)) return false;
    if (type === EVENT.keyDown || type === EVENT.keyUp || type === EVENT.flagsChanged) {
      const keycode = field(FIELD.keycode);
      const [code, flag] = [keyWith("mac", keycode)?.linux, MODIFIER_FLAGS[keycode]];
      // Caps Lock reports its light, and not whether it is down.
      if (!code || (type === EVENT.flagsChanged && !flag)) return false;
      if (flag) {
        return gate.swallows({ kind: "key", code, down: (api.CGEventGetFlags(event) & BigInt(flag & 0xffff)) > 0 });
      }
      return gate.swallows({ kind: "key", code, down: type === EVENT.keyDown, character: textOf(api, event) });
    }
    if (type === EVENT.wheel) {
      const lines = field(FIELD.wheel);
      return lines === 0 ? gate.swallowsMouse : gate.swallows({ kind: "wheel", direction: lines > 0 ? -1 : 1 });
    }
    if (MOVES.includes(type)) {
      if (!gate.swallowsMouse) return gate.swallows({ kind: "move" });
      // The pointer has moved already, so it is put back. Associating ends the freeze that follows a warp.
      const [step, [x = 0, y = 0]] = [
        { x: field(FIELD.deltaX), y: field(FIELD.deltaY) },
        doubles(api.CGEventGetLocation(event)),
      ];
      api.CGWarpMouseCursorPosition(Float64Array.of(x - step.x, y - step.y));
      api.CGAssociateMouseAndMouseCursorPosition(1);
      return gate.swallows({ kind: "step", ...step });
    }
    const [button, types] = Object.entries(BUTTONS).find(([, { number }]) => number === field(FIELD.button)) ?? [];
    return types !== undefined &&
      gate.swallows({ kind: "button", button: button as Button, down: type === types.down });
  }

  const callback = new Deno.UnsafeCallback(
    { parameters: ["pointer", "u32", "pointer", "pointer"], result: "pointer" },
    (_proxy, type, event): Deno.PointerValue => {
      if (type >= DISABLED) api.CGEventTapEnable(tap, true);
      return type < DISABLED && swallows(type, event) ? null : event;
    },
  );
  const types = [
    ...Object.values(EVENT),
    ...Object.values(BUTTONS).flatMap(({ down, up, dragged }) => [down, up, dragged]),
  ];
  const mask = types.reduce((mask, type) => mask | 1n << BigInt(type), 0n);
  const tap = api.CGEventTapCreate(SESSION_TAP, AT_HEAD, MAY_SWALLOW, mask, callback.pointer, null);
  if (tap) {
    const mode = api.CFStringCreateWithCString(null, new TextEncoder().encode("kCFRunLoopDefaultMode\0"), UTF_8);
    const source = api.CFMachPortCreateRunLoopSource(null, tap, 0n);
    api.CFRunLoopAddSource(api.CFRunLoopGetCurrent(), source, mode);
    gate.post({ ready: true });
    while (!gate.closed) api.CFRunLoopRunInMode(mode, LOOK_UP_SECONDS, false);
    api.CFMachPortInvalidate(tap);
    for (const object of [source, tap, mode]) api.CFRelease(object);
  } else gate.post({ refused: NOT_ALLOWED });
  callback.close();
}
