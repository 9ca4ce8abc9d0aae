/** Places on a desktop of one or more monitors, in pixels. */
import { clamp } from "../../../models/numbers.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The smallest rectangle around all the given ones. */
export function boundsOf(rects: readonly Rect[]): Rect {
  let [x, y, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const rect of rects) {
    x = Math.min(x, rect.x);
    y = Math.min(y, rect.y);
    right = Math.max(right, rect.x + rect.width);
    bottom = Math.max(bottom, rect.y + rect.height);
  }
  return { x, y, width: right - x, height: bottom - y };
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + Math.floor(width / 2), y: y + Math.floor(height / 2) };
}

/** The point itself if it is inside the rectangle, or else the nearest that is. */
export function nearestIn({ x, y, width, height }: Rect, point: Point): Point {
  return { x: clamp(point.x, x, x + width - 1), y: clamp(point.y, y, y + height - 1) };
}

/** The monitor that shows the point. Monitors of different sizes leave gaps, where the nearest counts. */
export function monitorAt(monitors: readonly Rect[], point: Point): Rect {
  const gap = (monitor: Rect): number => distance(nearestIn(monitor, point), point);
  return monitors.reduce((best, monitor) => gap(monitor) < gap(best) ? monitor : best);
}
