/** An overlay on X11: a window that the window manager leaves alone, cut to the drawing by the SHAPE extension. */
import { Refusal } from "../../../models/refusal.ts";
import { type Drawing, extentOf } from "../desktop/drawing.ts";
import type { Overlay } from "../desktop/driver.ts";
import type { Point, Rect } from "../desktop/geometry.ts";
import type { XConnection } from "./connection.ts";
import type { Fixes, Shape } from "./protocol.ts";

/** A request holds 256 kB at most. */
const RECTS_A_REQUEST = 8000;
const [INPUT_OUTPUT, FROM_PARENT, ABOVE] = [1, 0, 0];

export class X11Overlay implements Overlay {
  readonly #window: number;
  readonly #pen: number;
  readonly #pixmap: number;
  #drawing: Drawing = [];
  #extent: Rect | undefined;
  #hidesPointer = false;
  #closed = false;

  static async open(connection: XConnection): Promise<X11Overlay> {
    const [shape, fixes] = await Promise.all([connection.extension("shape"), connection.extension("fixes")])
      .catch(() => {
        throw new Refusal(`The X display "${connection.name}" lacks the SHAPE or XFIXES extension. Turn both on.`);
      });
    return new X11Overlay(connection, shape, fixes);
  }

  private constructor(
    private readonly connection: XConnection,
    private readonly shape: Shape,
    private readonly fixes: Fixes,
  ) {
    const { client, root } = connection;
    [this.#window, this.#pen, this.#pixmap] = [client.AllocID(), client.AllocID(), client.AllocID()];
    client.CreateWindow(this.#window, root, 0, 0, 1, 1, 0, FROM_PARENT, INPUT_OUTPUT, FROM_PARENT, {
      overrideRedirect: 1,
    });
    shape.Rectangles(shape.Op.Set, shape.Kind.Input, this.#window, 0, 0, []);
    client.CreateGC(this.#pen, this.#window, {});
  }

  show(drawing: Drawing, at: Point): void {
    if (!this.#usable) return;
    const { client } = this.connection;
    const [isNew, wasShown] = [drawing !== this.#drawing, this.#extent !== undefined];
    if (isNew) [this.#drawing, this.#extent] = [drawing, extentOf(drawing)];
    if (!this.#extent) return wasShown ? client.UnmapWindow(this.#window) : undefined;
    const { x, y, width, height } = this.#extent;
    const place = { x: Math.round(at.x) + x, y: Math.round(at.y) + y };
    client.ConfigureWindow(this.#window, { ...place, width, height, stackMode: ABOVE });
    if (isNew) this.#paint(this.#extent);
    if (!wasShown) client.MapWindow(this.#window);
  }

  hidePointer(): void {
    if (this.#usable && !this.#hidesPointer) this.fixes.HideCursor(this.connection.root);
    this.#hidesPointer = true;
  }

  close(): void {
    if (!this.#usable) return;
    this.#closed = true;
    const { client, root } = this.connection;
    if (this.#hidesPointer) this.fixes.ShowCursor(root);
    client.FreeGC(this.#pen);
    client.DestroyWindow(this.#window);
    for (const id of [this.#window, this.#pen, this.#pixmap]) client.ReleaseID(id);
  }

  get #usable(): boolean {
    return !this.#closed && this.connection.isOpen;
  }

  /** The picture becomes the window's background, which the server repaints without asking. */
  #paint(extent: Rect): void {
    const { shape, connection: { client, screen } } = this;
    const boxes = (rects: Rect[]): number[][][] =>
      Array.from(
        { length: Math.ceil(rects.length / RECTS_A_REQUEST) },
        (_, n) =>
          rects.slice(n * RECTS_A_REQUEST, (n + 1) * RECTS_A_REQUEST)
            .map(({ x, y, width, height }) => [x - extent.x, y - extent.y, width, height]),
      );
    client.CreatePixmap(this.#pixmap, this.#window, screen.root_depth, extent.width, extent.height);
    for (const { colour, rects } of this.#drawing) {
      client.ChangeGC(this.#pen, { foreground: colour });
      for (const part of boxes(rects)) client.PolyFillRectangle(this.#pixmap, this.#pen, part.flat());
    }
    client.ChangeWindowAttributes(this.#window, { backgroundPixmap: this.#pixmap });
    client.FreePixmap(this.#pixmap);
    boxes(this.#drawing.flatMap(({ rects }) => rects)).forEach((part, n) =>
      shape.Rectangles(n === 0 ? shape.Op.Set : shape.Op.Union, shape.Kind.Bounding, this.#window, 0, 0, part)
    );
    client.ClearArea(this.#window, 0, 0, 0, 0, 0);
  }
}
