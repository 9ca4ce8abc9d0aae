/** The calls of Windows that we use, as winuser.h and wingdi.h declare them for 64-bit programs. */

const USER32 = {
  SetProcessDpiAwarenessContext: { parameters: ["isize"], result: "i32", optional: true },
  GetSystemMetrics: { parameters: ["i32"], result: "i32" },
  EnumDisplayMonitors: { parameters: ["pointer", "pointer", "function", "isize"], result: "i32" },
  GetCursorPos: { parameters: ["buffer"], result: "i32" },
  SetCursorPos: { parameters: ["i32", "i32"], result: "i32" },
  SendInput: { parameters: ["u32", "buffer", "i32"], result: "u32" },
  GetForegroundWindow: { parameters: [], result: "pointer" },
  GetWindowThreadProcessId: { parameters: ["pointer", "pointer"], result: "u32" },
  GetKeyboardLayout: { parameters: ["u32"], result: "pointer" },
  VkKeyScanExW: { parameters: ["u16", "pointer"], result: "i16" },
  MapVirtualKeyExW: { parameters: ["u32", "u32", "pointer"], result: "u32" },
  SetWindowsHookExW: { parameters: ["i32", "function", "pointer", "u32"], result: "pointer" },
  UnhookWindowsHookEx: { parameters: ["pointer"], result: "i32" },
  CallNextHookEx: { parameters: ["pointer", "i32", "usize", "pointer"], result: "isize" },
  MsgWaitForMultipleObjects: { parameters: ["u32", "pointer", "i32", "u32", "u32"], result: "u32" },
  PeekMessageW: { parameters: ["buffer", "pointer", "u32", "u32", "u32"], result: "i32" },
  DispatchMessageW: { parameters: ["buffer"], result: "isize" },
  CreateWindowExW: {
    parameters: ["u32", "buffer", "pointer", "u32", "i32", "i32", "i32", "i32", "isize", "isize", "isize", "isize"],
    result: "pointer",
  },
  DestroyWindow: { parameters: ["pointer"], result: "i32" },
  UpdateLayeredWindow: {
    parameters: ["pointer", "pointer", "buffer", "buffer", "pointer", "buffer", "u32", "buffer", "u32"],
    result: "i32",
  },
  SetWindowPos: { parameters: ["pointer", "isize", "i32", "i32", "i32", "i32", "u32"], result: "i32" },
  ShowWindowAsync: { parameters: ["pointer", "i32"], result: "i32" },
  SetForegroundWindow: { parameters: ["pointer"], result: "i32" },
  EnumWindows: { parameters: ["function", "isize"], result: "i32" },
  IsWindowVisible: { parameters: ["pointer"], result: "i32" },
  IsIconic: { parameters: ["pointer"], result: "i32" },
  GetWindowTextW: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  GetWindowRect: { parameters: ["pointer", "buffer"], result: "i32" },
} as const;

const GDI32 = {
  CreateCompatibleDC: { parameters: ["pointer"], result: "pointer" },
  CreateBitmap: { parameters: ["i32", "i32", "u32", "u32", "buffer"], result: "pointer" },
  SelectObject: { parameters: ["pointer", "pointer"], result: "pointer" },
  DeleteObject: { parameters: ["pointer"], result: "i32" },
  DeleteDC: { parameters: ["pointer"], result: "i32" },
} as const;

export type Win32 = Deno.DynamicLibrary<typeof USER32 & typeof GDI32>["symbols"];

/** Marks the events that this process injects, in their `dwExtraInfo`. */
export const OWN_MARK = BigInt(0xab000000 + Deno.pid % 0x1000000);

let loaded: Win32 | undefined;

export function loadWin32(): Win32 {
  return loaded ??= { ...Deno.dlopen("user32.dll", USER32).symbols, ...Deno.dlopen("gdi32.dll", GDI32).symbols };
}

/** Handles what Windows has sent to this thread's windows and hooks. */
export function pumpMessages(api: Win32): void {
  const [message, PM_REMOVE] = [new Uint8Array(48), 1];
  while (api.PeekMessageW(message, null, 0, 0, PM_REMOVE)) api.DispatchMessageW(message);
}
