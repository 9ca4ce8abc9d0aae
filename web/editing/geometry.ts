import type { Box } from "../../models/model.ts";

export interface Point {
  x: number;
  y: number;
}

/** The smallest box round all of them, or undefined if there are none. */
export function boundsOf(boxes: readonly Box[]): Box | undefined {
  if (boxes.length === 0) return undefined;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function boxBetween(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** Whether the boxes come closer to each other than `gap`. */
export function overlaps(a: Box, b: Box, gap = 0): boolean {
  return a.x < b.x + b.width + gap && b.x < a.x + a.width + gap &&
    a.y < b.y + b.height + gap && b.y < a.y + a.height + gap;
}

export function holds(outer: Box, { x, y, width, height }: Box): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export function snap(value: number, step: number): number {
  return Math.round(value / step) * step || 0;
}

/** The box that an arrow key leads to. Straying sideways counts double, so that rows and columns are followed. */
export function nearestToward<T extends Box>(from: Box, direction: Point, boxes: readonly T[]): T | undefined {
  let best: { box: T; cost: number } | undefined;
  for (const box of boxes) {
    const [dx, dy] = [box.x - from.x, box.y - from.y];
    const ahead = dx * direction.x + dy * direction.y;
    const cost = ahead + 2 * Math.abs(dx * direction.y - dy * direction.x);
    if (ahead > 0 && (!best || cost < best.cost)) best = { box, cost };
  }
  return best?.box;
}

/** The first place in reading order within `area`, or below it, where a box of this size is clear of the others. */
export function freePlace(size: Pick<Box, "width" | "height">, area: Box, taken: readonly Box[], gap: number): Point {
  const step = Math.max(gap, Math.min(size.width, size.height) / 4, 1);
  for (let y = area.y;; y += step) {
    const row = taken.filter((box) => box.y < y + size.height + gap && y < box.y + box.height + gap);
    for (let x = area.x; x === area.x || x + size.width <= area.x + area.width;) {
      const blocking = row.find((box) => overlaps({ ...size, x, y }, box, gap));
      if (!blocking) return { x, y };
      x = blocking.x + blocking.width + gap;
    }
    // A damaged file can hold a box of any height, which must not be stepped through.
    y = Math.max(y, Math.min(...row.map((box) => box.y + box.height + gap)) - step);
  }
}
