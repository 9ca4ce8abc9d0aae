/** Camera pictures in memory. */

/** Full-range YCbCr 4:2:0 in three planes, as the camera sees it: not mirrored. Both sides are even. */
export interface Picture {
  width: number;
  height: number;
  /** The brightness plane, then the two colour planes at half the size. */
  data: Uint8Array;
}

export interface Rgb {
  width: number;
  height: number;
  rgb: Uint8ClampedArray;
}

export interface Point {
  x: number;
  y: number;
}

/** A square in a picture, by its centre, turned clockwise by `angle` radians. */
export interface Region extends Point {
  size: number;
  angle: number;
}

const LARGEST_JPEG_PIXELS = 1920 * 1080;

/** It throws if the bytes are not a JPEG picture. */
export async function pictureFromJpeg(jpeg: Uint8Array): Promise<Picture> {
  const { data, info } = await (await decoder(jpeg)).toColourspace("srgb").raw().toBuffer({ resolveWithObject: true });
  return pictureFromRgb(data, info.width, info.height);
}

/** The three planes as one tall grey JPEG: a tenth of the bytes, and no colours to convert at either end. */
export async function packPlanes({ width, height, data }: Picture): Promise<Uint8Array> {
  return await (await codec())(data, { raw: { width, height: height * 1.5, channels: 1 } })
    .toColourspace("b-w").jpeg({ quality: 88, optimiseCoding: false }).toBuffer();
}

export async function unpackPlanes(jpeg: Uint8Array): Promise<Picture> {
  const { data, info } = await (await decoder(jpeg)).toColourspace("b-w").raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height / 1.5, data };
}

/** An odd last row or column is left out. */
export function pictureFromRgb(rgb: Uint8Array, columns: number, rows: number): Picture {
  const width = columns & ~1, height = rows & ~1, area = width * height;
  const data = new Uint8Array(area * 1.5);
  for (let y = 0, to = 0, colour = area; y < height; y++) {
    for (let x = 0, from = y * columns * 3; x < width; x++, from += 3) {
      const red = rgb[from]!, green = rgb[from + 1]!, blue = rgb[from + 2]!;
      data[to++] = (77 * red + 150 * green + 29 * blue + 128) >> 8;
      if ((x | y) & 1) continue;
      data[colour + area / 4] = (128 * red - 107 * green - 21 * blue + 32768) >> 8;
      data[colour++] = (128 * blue - 43 * red - 85 * green + 32768) >> 8;
    }
  }
  return { width, height, data };
}

/** Red, green and blue of every pixel, or of every second one in both directions. */
export function rgbFromPicture({ width, height, data }: Picture, step: 1 | 2): Rgb {
  const area = width * height, rgb = new Uint8ClampedArray(area * 3 / step / step);
  for (let y = 0, to = 0; y < height; y += step) {
    for (let x = 0; x < width; x += step) {
      const light = data[y * width + x]!, colour = area + (y >> 1) * (width >> 1) + (x >> 1);
      const blue = data[colour]! - 128, red = data[colour + (area >> 2)]! - 128;
      rgb[to++] = light + 1.402 * red;
      rgb[to++] = light - 0.344 * blue - 0.714 * red;
      rgb[to++] = light + 1.772 * blue;
    }
  }
  return { width: width / step, height: height / step, rgb };
}

export async function jpegFromRgb({ width, height, rgb }: Rgb, { mirrored = false } = {}): Promise<Uint8Array> {
  return await (await codec())(rgb, { raw: { width, height, channels: 3 } })
    .flop(mirrored).jpeg({ quality: 85, optimiseCoding: false }).toBuffer();
}

/** Fills three square planes with a region's red, green and blue, from `black` to 1. Beyond the picture is black. */
export function cropPlanes(picture: Picture, region: Region, planes: Float32Array, black: number): void {
  const { width, height, data } = picture;
  const plane = planes.length / 3, side = Math.sqrt(plane), area = width * height, gain = (1 - black) / 255;
  const cos = Math.cos(region.angle) * region.size / side, sin = Math.sin(region.angle) * region.size / side;
  const half = (side - 1) / 2;
  for (let row = 0, to = 0; row < side; row++) {
    let x = region.x - half * cos - (row - half) * sin, y = region.y - half * sin + (row - half) * cos;
    for (let column = 0; column < side; column++, to++, x += cos, y += sin) {
      if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
        planes[to] = planes[to + plane] = planes[to + 2 * plane] = black;
        continue;
      }
      const light = brightness(data, width, x, y) * gain + black;
      const colour = area + (y >> 1) * (width >> 1) + (x >> 1);
      const blue = (data[colour]! - 128) * gain, red = (data[colour + (area >> 2)]! - 128) * gain;
      planes[to] = light + 1.402 * red;
      planes[to + plane] = light - 0.344 * blue - 0.714 * red;
      planes[to + 2 * plane] = light + 1.772 * blue;
    }
  }
}

/** The brightness between pixels. The point must lie before the last row and column. */
export function brightness(data: Uint8Array | Float32Array, width: number, x: number, y: number): number {
  const left = x | 0, top = y | 0, at = top * width + left, across = x - left;
  const upper = data[at]! + (data[at + 1]! - data[at]!) * across;
  const lower = data[at + width]! + (data[at + width + 1]! - data[at + width]!) * across;
  return upper + (lower - upper) * (y - top);
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

type Sharp = typeof import("sharp").default;
let loading: Promise<Sharp> | undefined;

async function decoder(jpeg: Uint8Array): Promise<ReturnType<Sharp>> {
  // The library reads many more formats, and a frame may come from any browser.
  if (jpeg[0] !== 0xff || jpeg[1] !== 0xd8) throw new Error("it is not a JPEG picture");
  return (await codec())(jpeg, { limitInputPixels: LARGEST_JPEG_PIXELS });
}

function codec(): Promise<Sharp> {
  return loading ??= import("sharp").then(({ default: sharp }) => {
    // No frame comes twice, and for pictures this small more threads only cost time.
    sharp.cache(false);
    sharp.concurrency(1);
    return sharp;
  });
}
