/** An overlay on Windows: a layered window, which Windows repaints from a bitmap. */
import { Refusal } from "../../../models/refusal.ts";
import { type Drawing, extentOf } from "../desktop/drawing.ts";
import type { Overlay } from "../desktop/driver.ts";
import type { Point, Rect } from "../desktop/geometry.ts";
import { pumpMessages, type Win32 } from "./api.ts";

/** WS_EX_NOACTIVATE, WS_EX_LAYERED, WS_EX_TOOLWINDOW, WS_EX_TRANSPARENT and WS_EX_TOPMOST. */
const OUT_OF_THE_WAY = 0x080800a8;
const [WS_POPUP, ULW_ALPHA, TOPMOST] = [0x80000000, 2, -1n];
/** SWP_NOSIZE and SWP_NOACTIVATE, with SWP_SHOWWINDOW or SWP_HIDEWINDOW. */
const [SHOW, HIDE] = [0x51, 0x91];
/** A BLENDFUNCTION that takes each pixel's own alpha. */
const BY_PIXEL = Uint8Array.of(0, 0, 255, 1);
const PUMP_MS = 100;

export class Win32Overlay implements Overlay {
  #window: Deno.PointerValue;
  readonly #pump: ReturnType<typeof setInterval>;
  #drawing: Drawing = [];
  #extent: Rect | undefined;

  constructor(private readonly api: Win32) {
    const className = Uint16Array.from("STATIC\0", (character) => character.charCodeAt(0));
    this.#window = api.CreateWindowExW(OUT_OF_THE_WAY, className, null, WS_POPUP, 0, 0, 1, 1, 0n, 0n, 0n, 0n);
    if (!this.#window) throw new Refusal("Windows would not open a window. Run this host in the person's own session.");
    // Programs that send a message to all windows wait for each one's answer.
    this.#pump = setInterval(() => pumpMessages(api), PUMP_MS);
  }

  show(drawing: Drawing, at: Point): void {
    if (!this.#window) return;
    const isNew = drawing !== this.#drawing;
    if (isNew) [this.#drawing, this.#extent] = [drawing, extentOf(drawing)];
    const [x, y] = [Math.round(at.x) + (this.#extent?.x ?? 0), Math.round(at.y) + (this.#extent?.y ?? 0)];
    if (isNew && this.#extent) this.#paint(this.#extent, Int32Array.of(x, y));
    this.api.SetWindowPos(this.#window, TOPMOST, x, y, 0, 0, this.#extent ? SHOW : HIDE);
  }

  close(): void {
    clearInterval(this.#pump);
    if (this.#window) this.api.DestroyWindow(this.#window);
    this.#window = null;
  }

  #paint(extent: Rect, corner: Int32Array<ArrayBuffer>): void {
    const { api } = this;
    const pixels = new Uint32Array(extent.width * extent.height);
    for (const { colour, rects } of this.#drawing) {
      for (const { x, y, width, height } of rects) {
        for (let row = y - extent.y; row < y - extent.y + height; row++) {
          const start = row * extent.width + x - extent.x;
          pixels.fill(0xff000000 + colour, start, start + width);
        }
      }
    }
    const [context, bitmap] = [
      api.CreateCompatibleDC(null),
      api.CreateBitmap(extent.width, extent.height, 1, 32, pixels),
    ];
    const [size, origin] = [Int32Array.of(extent.width, extent.height), new Int32Array(2)];
    api.SelectObject(context, bitmap);
    api.UpdateLayeredWindow(this.#window, null, corner, size, context, origin, 0, BY_PIXEL, ULW_ALPHA);
    api.DeleteDC(context);
    api.DeleteObject(bitmap);
  }
}
