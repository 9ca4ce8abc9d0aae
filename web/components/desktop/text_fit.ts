import type { Size } from "./widget.ts";

export const LINE_HEIGHT = 1.15;
const SMALLEST = 9;
const pen = new OffscreenCanvas(1, 1).getContext("2d")!;
const widths = new Map<string, number>();

/** The largest font size, up to `largest`, at which each of the texts fits the room when broken between words. */
export function fittingFontSize(texts: string[], room: Size, largest = 96): number {
  let size = Math.min(largest, room.height / LINE_HEIGHT);
  for (const text of texts) while (size > SMALLEST && !fits(text, room, size)) size *= 0.94;
  return Math.max(SMALLEST, Math.floor(size));
}

function fits(text: string, room: Size, size: number): boolean {
  const limit = room.width / size;
  let lines = 0;
  for (const paragraph of text.split("\n")) {
    let used = Infinity;
    for (const word of paragraph.split(" ")) {
      const width = widthOf(word);
      if (width > limit) return false;
      used += widthOf(" ") + width;
      if (used > limit) [lines, used] = [lines + 1, width];
    }
  }
  return lines * size * LINE_HEIGHT <= room.height;
}

/** In ems, at the weight that widgets use. */
function widthOf(word: string): number {
  if (widths.size > 5000) widths.clear();
  if (widths.size === 0) pen.font = `600 100px ${getComputedStyle(document.body).fontFamily}`;
  return widths.get(word) ?? widths.set(word, pen.measureText(word).width / 98).get(word)!;
}
