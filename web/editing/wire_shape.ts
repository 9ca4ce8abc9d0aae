/** The curves of wires. */
import type { Box } from "../../models/model.ts";
import { clamp, type Point } from "./geometry.ts";

export interface WireShape {
  start: Point;
  end: Point;
  /** How far its control points are pulled down. */
  sag?: number;
}

const CLEARANCE = 16;
const MOST_SAG = 170;
const SAG_AT_MIDDLE = 0.75;

/** An SVG path that leaves to the right and arrives from the left. One that goes back runs level in between. */
export function wirePath(shape: WireShape): string {
  const { start, end, sag = 0 } = shape;
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  if (dx < 0) {
    const lane = wireMiddle(shape).y;
    const [out, back] = [start, end].map(({ y }) => clamp(Math.abs(lane - y) * 0.6, 30, 70)) as [number, number];
    return `M${start.x} ${start.y}C${start.x + out} ${start.y} ${start.x + out} ${lane} ${start.x} ${lane}H${end.x}` +
      `C${end.x - back} ${lane} ${end.x - back} ${end.y} ${end.x} ${end.y}`;
  }
  const reach = sag === 0 ? Math.max(dx / 2, Math.min(Math.abs(dy) / 2, 60)) : dx / 3;
  return `M${start.x} ${start.y}C${start.x + reach} ${start.y + sag} ${end.x - reach} ${end.y + sag} ${end.x} ${end.y}`;
}

export function wireMiddle({ start, end, sag = 0 }: WireShape): Point {
  return { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 + SAG_AT_MIDDLE * sag };
}

/** The sag that takes a wire back between its two nodes, or else below them. Each port has a lane of its own. */
export function sagBack(start: Point, end: Point, from: Box, to: Box): number {
  const [upper, lower] = from.y < to.y ? [from, to] : [to, from];
  const gap = lower.y - upper.y - upper.height;
  const own = (start.y - from.y + end.y - to.y) / 8;
  const lane = gap > 2 * CLEARANCE
    ? lower.y - Math.min(gap - CLEARANCE, own + CLEARANCE)
    : Math.max(from.y + from.height, to.y + to.height) + own + CLEARANCE;
  return Math.round((lane - (start.y + end.y) / 2) / SAG_AT_MIDDLE);
}

/** The sag that takes a wire below the nodes of its row. Behind them, it would seem to end at their ports. */
export function sagAround(start: Point, end: Point, nodes: readonly Box[]): number {
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  if (Math.abs(dy) > 60) return 0;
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
