/** Other programs' windows on Windows. No call waits for the other program, which may hang. */
import type { ProgramWindow } from "../desktop/driver.ts";
import type { Rect } from "../desktop/geometry.ts";
import type { Win32 } from "./api.ts";

const [SW_MINIMIZE, SW_RESTORE] = [6, 9];
/** SWP_NOSIZE, SWP_NOZORDER, SWP_NOACTIVATE and SWP_ASYNCWINDOWPOS. */
const ONLY_MOVE = 0x4015;

/** From a RECT. */
export function rectOf([x = 0, y = 0, right = 0, bottom = 0]: Int32Array): Rect {
  return { x, y, width: right - x, height: bottom - y };
}

/** The topmost comes first. */
export function programWindows(api: Win32): ProgramWindow[] {
  const handles: Deno.PointerValue[] = [];
  const collect = new Deno.UnsafeCallback(
    { parameters: ["pointer", "isize"], result: "i32" },
    (handle) => handles.push(handle),
  );
  api.EnumWindows(collect.pointer, 0n);
  collect.close();
  const text = new Uint16Array(512);
  return handles.filter((handle) => api.IsWindowVisible(handle)).map((handle) => ({
    title: String.fromCharCode(...text.subarray(0, api.GetWindowTextW(handle, text, text.length))),
    bounds(): Rect {
      const rect = new Int32Array(4);
      api.GetWindowRect(handle, rect);
      return rectOf(rect);
    },
    moveTo: ({ x, y }) => api.SetWindowPos(handle, 0n, x, y, 0, 0, ONLY_MOVE),
    minimize: () => api.ShowWindowAsync(handle, SW_MINIMIZE),
    raise(): void {
      if (!api.IsIconic(handle) && api.SetForegroundWindow(handle)) return;
      // Windows lets a program in the background give the focus away only by restoring a window.
      if (!api.IsIconic(handle)) api.ShowWindowAsync(handle, SW_MINIMIZE);
      api.ShowWindowAsync(handle, SW_RESTORE);
    },
  }));
}
