/** What an overlay shows: plain rectangles, which every platform can draw without a toolkit or a compositor. */
import { boundsOf, type Point, type Rect } from "./geometry.ts";

/** `colour` is 0xRRGGBB. */
export interface Layer {
  colour: number;
  rects: Rect[];
}

/** Later layers cover earlier ones. What none covers is see-through. */
export type Drawing = readonly Layer[];

/** Undefined for a drawing that shows nothing. */
export function extentOf(drawing: Drawing): Rect | undefined {
  const boxes = drawing.filter(({ rects }) => rects.length > 0).map(({ rects }) => boundsOf(rects));
  return boxes.length > 0 ? boundsOf(boxes) : undefined;
}

/** Asks for the colour of each pixel of the area. Undefined leaves a pixel out. */
function rasterize(area: Rect, colourAt: (x: number, y: number) => number | undefined): Drawing {
  const runs = new Map<number, Rect[]>();
  for (let y = area.y; y < area.y + area.height; y++) {
    let run: Rect | undefined, previous: number | undefined;
    for (let x = area.x; x < area.x + area.width; x++) {
      const colour = colourAt(x, y);
      if (colour !== undefined && colour === previous) run!.width++;
      else if (colour !== undefined) {
        if (!runs.has(colour)) runs.set(colour, []);
        runs.get(colour)!.push(run = { x, y, width: 1, height: 1 });
      }
      previous = colour;
    }
  }
  return [...runs].map(([colour, rects]) => ({ colour, rects }));
}

/** A ring round the origin that fills clockwise. Its black rim and white track show on any background. */
export function countdownRing(fraction: number, radius: number, colour: number): Drawing {
  const area = { x: -radius, y: -radius, width: 2 * radius + 1, height: 2 * radius + 1 };
  const inner = radius * 0.62;
  return rasterize(area, (x, y) => {
    const distance = Math.hypot(x, y);
    if (distance > radius + 0.4 || distance < inner) return undefined;
    if (distance > radius - 1 || distance < inner + 1.2) return 0x000000;
    return (Math.atan2(x, -y) / (2 * Math.PI) + 1) % 1 < fraction ? colour : 0xffffff;
  });
}

/** A filled polygon with no dents. */
export function convexPolygon(corners: readonly Point[], colour: number): Drawing {
  const heights = corners.map(({ y }) => y);
  const rects: Rect[] = [];
  for (let y = Math.ceil(Math.min(...heights)); y <= Math.max(...heights); y++) {
    const crossings = corners.flatMap((from, index) => {
      const to = corners[(index + 1) % corners.length]!;
      if ((from.y - y) * (to.y - y) > 0) return [];
      return from.y === to.y ? [from.x] : [from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y)];
    });
    const [left, right] = [Math.round(Math.min(...crossings)), Math.round(Math.max(...crossings))];
    rects.push({ x: left, y, width: right - left + 1, height: 1 });
  }
  return [{ colour, rects }];
}

/** Rows of red, green, blue and alpha bytes. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** The picture with `origin` at the origin. Sixteen levels a channel keep a photograph to a few hundred layers. */
export function pictureDrawing({ width, height, pixels }: Picture, origin: Point = { x: 0, y: 0 }): Drawing {
  const level = (at: number): number => Math.round(pixels[at]! / 17) * 17;
  return rasterize({ x: 0 - origin.x, y: 0 - origin.y, width, height }, (x, y) => {
    const at = 4 * ((y + origin.y) * width + x + origin.x);
    return pixels[at + 3]! < 128 ? undefined : level(at) << 16 | level(at + 1) << 8 | level(at + 2);
  });
}
