/** Windows' low-level keyboard and mouse hooks. */
import type { Captured } from "../desktop/capture.ts";
import type { HookGate } from "../desktop/hook_thread.ts";
import { keyWith } from "../desktop/key_codes.ts";
import { OWN_MARK, pumpMessages, type Win32 } from "./api.ts";

const [WH_KEYBOARD_LL, WH_MOUSE_LL, QS_ALLINPUT] = [13, 14, 0x4ff];
const [WM_MOUSEMOVE, WM_MOUSEWHEEL, NOTCH] = [0x200, 0x20a, 120];
const [KEY_IS_EXTENDED, KEY_IS_UP, MOUSE_IS_INJECTED] = [0x01, 0x80, 0x01];
const BUTTON_MESSAGES = new Map<number, Captured>(
  (["leftButton", "rightButton", "middleButton"] as const).flatMap((button, n) => [
    [0x201 + 3 * n, { kind: "button", button, down: true }],
    [0x202 + 3 * n, { kind: "button", button, down: false }],
  ]),
);
/** Programs may inject Shift, Ctrl and Alt without saying which of the two. */
const LEFT_ONES: Record<number, number> = { 0x10: 0xa0, 0x11: 0xa2, 0x12: 0xa4 };
const [ENTER, KEYPAD_ENTER] = [28, 96];
/** The scan code of the left Ctrl that Windows makes up for each AltGr. */
const MADE_UP_CTRL = 0x21d;
const LOOK_UP_MS = 200;

/** Runs until the gate closes. */
export function runHooks(api: Win32, gate: HookGate): void {
  let wheel = 0;

  /** `data` is a KBDLLHOOKSTRUCT. */
  function onKey(_message: number, data: Deno.UnsafePointerView): boolean {
    const [virtual, flags] = [data.getUint32(0), data.getUint32(8)];
    const known = keyWith("windows", LEFT_ONES[virtual] ?? virtual)?.linux;
    if (!known || data.getBigUint64(16) === OWN_MARK || data.getUint32(4) === MADE_UP_CTRL) return false;
    const code = known === ENTER && flags & KEY_IS_EXTENDED ? KEYPAD_ENTER : known;
    return gate.swallows({ kind: "key", code, down: !(flags & KEY_IS_UP) });
  }

  /** `data` is an MSLLHOOKSTRUCT. */
  function onMouse(message: number, data: Deno.UnsafePointerView): boolean {
    if (data.getBigUint64(24) === OWN_MARK) return false;
    if (message === WM_MOUSEWHEEL) {
      // Smooth wheels report parts of a notch.
      for (wheel += data.getInt16(10); Math.abs(wheel) >= NOTCH; wheel -= Math.sign(wheel) * NOTCH) {
        gate.swallows({ kind: "wheel", direction: wheel > 0 ? -1 : 1 });
      }
      return gate.swallowsMouse;
    }
    if (message !== WM_MOUSEMOVE) return BUTTON_MESSAGES.has(message) && gate.swallows(BUTTON_MESSAGES.get(message)!);
    // SetCursorPos cannot mark its moves as ours.
    if (data.getUint32(12) & MOUSE_IS_INJECTED) return false;
    if (!gate.swallowsMouse) return gate.swallows({ kind: "move" });
    const from = new Int32Array(2);
    api.GetCursorPos(from);
    return gate.swallows({ kind: "step", x: data.getInt32(0) - from[0]!, y: data.getInt32(4) - from[1]! });
  }

  const hooks = ([[WH_KEYBOARD_LL, onKey], [WH_MOUSE_LL, onMouse]] as const).map(([kind, swallows]) => {
    const callback = new Deno.UnsafeCallback(
      { parameters: ["i32", "usize", "pointer"], result: "isize" },
      (code, message, data) =>
        code === 0 && swallows(Number(message), new Deno.UnsafePointerView(data!))
          ? 1n
          : api.CallNextHookEx(null, code, message, data),
    );
    return { callback, handle: api.SetWindowsHookExW(kind, callback.pointer, null, 0) };
  });
  const hooked = hooks.every(({ handle }) => handle);
  gate.post(
    hooked ? { ready: true } : { refused: "Windows refuses to report input. Check the virus scanner's rules." },
  );
  while (hooked && !gate.closed) {
    pumpMessages(api);
    api.MsgWaitForMultipleObjects(0, null, 0, LOOK_UP_MS, QS_ALLINPUT);
  }
  for (const { handle, callback } of hooks) {
    api.UnhookWindowsHookEx(handle);
    callback.close();
  }
}
