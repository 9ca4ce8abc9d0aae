/** The curves of wires. */
import type { Box } from "../../models/model.ts";
import type { Point } from "./geometry.ts";

export interface WireShape {
  start: Point;
  end: Point;
  /** How far its control points are pulled down. */
  sag?: number;
}

const CLEARANCE = 16;
const MOST_SAG = 170;

/** An SVG path that leaves to the right and arrives from the left. */
export function wirePath({ start, end, sag = 0 }: WireShape): string {
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const forward = sag === 0 ? Math.max(dx / 2, Math.min(Math.abs(dy) / 2, 60)) : dx / 3;
  const reach = dx >= 0 ? forward : Math.min(90 - dx / 6, 220);
  return `M${start.x} ${start.y}C${start.x + reach} ${start.y + sag} ${end.x - reach} ${end.y + sag} ${end.x} ${end.y}`;
}

export function wireMiddle({ start, end, sag = 0 }: WireShape): Point {
  return { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 + 0.75 * sag };
}

/** The sag that takes a wire below the nodes of its row. Behind them, it would seem to end at their ports. */
export function sagAround(start: Point, end: Point, nodes: readonly Box[]): number {
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  if (Math.abs(dy) > 60) return 0;
  if (dx <= 0) return 70;
  let sag = 0;
  for (const { x, y, width, height } of nodes) {
    if (x <= start.x || x + width >= end.x) continue;
    if (y > Math.max(start.y, end.y) || y + height < Math.min(start.y, end.y)) continue;
    for (const share of [(x - start.x) / dx, (x + width - start.x) / dx]) {
      sag = Math.max(sag, (y + height + CLEARANCE - start.y - dy * share) / (3 * share * (1 - share)));
    }
  }
  return Math.round(Math.min(sag, MOST_SAG));
}
