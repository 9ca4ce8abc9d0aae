/** Fits a model's GUI boxes to the page. */
import type { Box } from "../../../models/model.ts";
import type { Size } from "./widget.ts";

/** GUI boxes are fractions of a screen whose shape the model does not record. Most were laid out on this one. */
const SCREEN = { width: 1920, height: 1080 };
/** How much more one direction may be stretched than the other. */
const MAX_DISTORTION = 3;
/** The widest empty band that is kept, in ten-thousandths of the screen. */
const MAX_GAP = 60;

/**
 * Pixel boxes that fill the stage and keep the boxes' order and proportions. Margins and empty bands are taken out,
 * so that a small window in the corner of a big screen fills a tablet.
 */
export function fillStage(boxes: Box[], stage: Size): Box[] {
  const across = withoutGaps(boxes.map(({ x, width }) => [x, Math.max(1, width)]));
  const down = withoutGaps(boxes.map(({ y, height }) => [y, Math.max(1, height)]));
  const wide = stage.width / (across.length * SCREEN.width);
  const tall = stage.height / (down.length * SCREEN.height);
  const scaleX = Math.min(wide, tall * MAX_DISTORTION) * SCREEN.width;
  const scaleY = Math.min(tall, wide * MAX_DISTORTION) * SCREEN.height;
  const left = (stage.width - across.length * scaleX) / 2;
  const top = (stage.height - down.length * scaleY) / 2;
  return boxes.map((box, index) => ({
    x: left + across.starts[index]! * scaleX,
    y: top + down.starts[index]! * scaleY,
    width: Math.max(1, box.width) * scaleX,
    height: Math.max(1, box.height) * scaleY,
  }));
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
