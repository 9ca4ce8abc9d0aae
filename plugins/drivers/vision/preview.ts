/** The picture for people to look at: half the size, mirrored, and with the tracked points on it. */
import { centreOf } from "./face_geometry.ts";
import { CHIN, type Face, NOSE } from "./face_tracker.ts";
import { jpegFromRgb, type Picture, type Point, rgbFromPicture } from "./picture.ts";

/** The outline of the face, the brows, the corners of the eyes and the lips. */
const SHOWN = [
  [10, 297, 284, 389, 454, 361, 397, 379, 400, 152, 176, 150, 172, 132, 234, 162, 54, 67],
  [70, 105, 107, 336, 334, 300],
  [33, 133, 362, 263],
  [61, 81, 13, 311, 291, 402, 14, 178],
].flat();
const BLACK = [0, 0, 0], WHITE = [255, 255, 255], GREEN = [0, 230, 110], YELLOW = [255, 210, 0];

export function preview(picture: Picture, face: Face | undefined): Promise<Uint8Array> {
  const small = rgbFromPicture(picture, picture.width > 400 ? 2 : 1), { width, height, rgb } = small;
  const scale = width / picture.width;
  const disc = (centre: Point, radius: number, colour: number[]): void => {
    const middleX = Math.round(centre.x * scale), middleY = Math.round(centre.y * scale), reach = Math.floor(radius);
    for (let y = Math.max(0, middleY - reach); y <= Math.min(height - 1, middleY + reach); y++) {
      for (let x = Math.max(0, middleX - reach); x <= Math.min(width - 1, middleX + reach); x++) {
        if (Math.hypot(x - middleX, y - middleY) <= radius) rgb.set(colour, 3 * (y * width + x));
      }
    }
  };
  const mark = (landmarks: number[], radius: number, colour: number[]): void => {
    if (!face) return;
    disc(centreOf(face.landmarks, landmarks), radius + 1, BLACK);
    disc(centreOf(face.landmarks, landmarks), radius, colour);
  };
  for (const landmark of SHOWN) mark([landmark], 1.2, WHITE);
  mark(NOSE, 4.3, GREEN);
  mark(CHIN, 3.3, YELLOW);
  return jpegFromRgb(small, { mirrored: true });
}
