/** Fits a model's GUI boxes to the page. */
import type { Box } from "../../../models/model.ts";
import { sum } from "../../../models/numbers.ts";
import { boundsOf, overlaps } from "../../editing/geometry.ts";
import type { Size } from "./widget.ts";

/** GUI boxes are fractions of a screen whose shape the model does not record. Most were laid out on this one. */
const SCREEN = { width: 1920, height: 1080 };
/** How much more one direction may be stretched than the other. */
const MAX_DISTORTION = 4;
/** The widest empty band that is kept, in ten-thousandths of the screen. */
const MAX_GAP = 60;
/** The share of a box that is cut off, at most, to keep it clear of another. */
const MAX_TRIM = 0.4;
/** The height in pixels that a box is given, as far as there is room: enough for a caption and a button. */
const LEAST_HEIGHT = 72;

/**
 * Pixel boxes that fill the stage, keep the boxes' order, and do not overlap. Margins and empty bands are taken out,
 * so that a small window in the corner of a big screen fills a tablet. Where two overlap, the later one gives way.
 */
export function fillStage(designed: Box[], stage: Size): Box[] {
  const boxes = widened(widened(apart(designed)).map(turned)).map(turned);
  const across = withoutGaps(boxes.map(({ x, width }) => [x, width]));
  const down = withoutGaps(boxes.map(({ y, height }) => [y, height]));
  const wide = stage.width / (across.length * SCREEN.width);
  const tall = stage.height / (down.length * SCREEN.height);
  const scaleX = Math.min(wide, tall * MAX_DISTORTION) * SCREEN.width;
  const scaleY = Math.min(tall, wide * MAX_DISTORTION) * SCREEN.height;
  const left = (stage.width - across.length * scaleX) / 2;
  const top = (stage.height - down.length * scaleY) / 2;
  const placed = boxes.map((box, index) => ({
    x: left + across.starts[index]! * scaleX,
    y: top + down.starts[index]! * scaleY,
    width: box.width * scaleX,
    height: box.height * scaleY,
  }));
  return withoutSlivers(placed, stage.height);
}

/** Stretches the bands of the stage in which a box is too low to be read or hit. The other bands give up the room. */
function withoutSlivers(boxes: Box[], stageHeight: number): Box[] {
  const edges = [...new Set(boxes.flatMap((box) => [box.y, bottom(box)]))].sort((a, b) => a - b);
  const bands = edges.slice(1).map((to, index) => {
    const from = edges[index]!;
    const lowest = Math.min(...boxes.filter((box) => box.y <= from && to <= bottom(box)).map(({ height }) => height));
    return (to - from) * Math.max(1, LEAST_HEIGHT / lowest);
  });
  const scale = Math.min(1, stageHeight / sum(bands));
  const top = (stageHeight - scale * sum(bands)) / 2;
  const moved = (edge: number) => top + scale * sum(bands.slice(0, edges.indexOf(edge)));
  return boxes.map((box) => ({ ...box, y: moved(box.y), height: moved(bottom(box)) - moved(box.y) }));
}

/** Pixel boxes as if the stage were the whole screen that the model was laid out on. */
export function asDesigned(boxes: Box[], stage: Size): Box[] {
  const scaleX = stage.width / Math.max(10_000, ...boxes.map(({ x, width }) => x + width));
  const scaleY = stage.height / Math.max(10_000, ...boxes.map(({ y, height }) => y + height));
  return boxes.map(({ x, y, width, height }) => ({
    x: Math.max(0, x) * scaleX,
    y: Math.max(0, y) * scaleY,
    width: width * scaleX,
    height: height * scaleY,
  }));
}

/** The original's camera picture and keyboard are windows that can be dragged aside. Here nothing may cover a control. */
function apart(boxes: Box[]): Box[] {
  const placed: Box[] = [];
  for (const { x, y, width, height } of boxes) {
    const box = { x, y, width: Math.max(1, width), height: Math.max(1, height) };
    let rest = box;
    for (const other of placed) if (overlaps(rest, other)) rest = trimmed(rest, other);
    placed.push(area(rest) >= (1 - MAX_TRIM) * area(box) ? rest : beside(box, placed));
  }
  return placed;
}

/** The largest part of a box that lies to one side of another. */
function trimmed(box: Box, other: Box): Box {
  const parts = [
    { ...box, width: other.x - box.x },
    { ...box, height: other.y - box.y },
    { ...box, x: right(other), width: right(box) - right(other) },
    { ...box, y: bottom(other), height: bottom(box) - bottom(other) },
  ];
  return parts.reduce((best, part) => area(part) > area(best) ? part : best);
}

/** The box moved right or down until it is clear of the others, whichever leaves the whole smaller. */
function beside(box: Box, others: Box[]): Box {
  const [across, down] = ([["x", right], ["y", bottom]] as const).map(([axis, end]) => {
    let moved = box;
    for (let other; (other = others.find((other) => overlaps(moved, other)));) moved = { ...moved, [axis]: end(other) };
    return moved;
  });
  return area(boundsOf([...others, across!])!) <= area(boundsOf([...others, down!])!) ? across! : down!;
}

/** Each box takes half of the empty room to its neighbours on the left and right, and all of it up to the edge. */
function widened(boxes: Box[]): Box[] {
  const all = boundsOf(boxes)!;
  return boxes.map((box) => {
    const level = boxes.filter((other) => other !== box && other.y < bottom(box) && box.y < bottom(other));
    const [before, after] = [level.filter(({ x }) => x < box.x), level.filter(({ x }) => x > box.x)];
    const from = Math.max(all.x, ...before.map((other) => (right(other) + box.x) / 2));
    const to = Math.min(right(all), ...after.map((other) => (right(box) + other.x) / 2));
    return { ...box, x: from, width: to - from };
  });
}

const turned = ({ x, y, width, height }: Box): Box => ({ x: y, y: x, width: height, height: width });
const right = ({ x, width }: Box): number => x + width;
const bottom = ({ y, height }: Box): number => y + height;
const area = ({ width, height }: Box): number => Math.max(0, width) * Math.max(0, height);

function withoutGaps(spans: [start: number, length: number][]): { starts: number[]; length: number } {
  const starts: number[] = [];
  let end: number | undefined;
  let removed = 0;
  for (const [index, [start, length]] of [...spans.entries()].sort(([, a], [, b]) => a[0] - b[0])) {
    removed += end === undefined ? start : Math.max(0, start - end - MAX_GAP);
    starts[index] = start - removed;
    end = Math.max(end ?? -Infinity, start + length);
  }
  return { starts, length: (end ?? 1) - removed };
}
