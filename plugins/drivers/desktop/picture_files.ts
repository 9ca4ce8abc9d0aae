/** PNG pictures and Windows cursors from the data folder, for drawing on the screen. */
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import type { Files } from "../../sdk/context.ts";
import { viewOf } from "../bytes.ts";
import { type Drawing, type Picture, pictureDrawing } from "./drawing.ts";

const LONGEST_SIDE = 512;
const MOST_BYTES = 4_000_000;
/** The size in which Windows shows a cursor that has several. */
const CURSOR_SIDE = 32;

export interface Icon {
  /** Its origin is a cursor's hot spot, or a picture's top left corner. */
  drawing: Drawing;
  width: number;
  height: number;
}

/** A file that is missing or is no such picture is refused by name. */
export async function readIcon(files: Pick<Files, "read">, path: string): Promise<Icon> {
  const bytes = await files.read(path, { offset: 0, length: MOST_BYTES });
  try {
    const { default: decodeIco } = await import("decode-ico");
    if (claimsTooMuch(bytes)) throw new Error("its header is faulty");
    const misfit = ({ width }: { width: number }): number => Math.abs(width - CURSOR_SIDE);
    const [image] = decodeIco(bytes).sort((a, b) => misfit(a) - misfit(b));
    if (!image) throw new Error("it holds no picture");
    const { width, height, data } = image;
    if (Math.max(width, height) > LONGEST_SIDE) throw new Error(`it is larger than ${LONGEST_SIDE} pixels`);
    const pixels = image.type === "png" ? await decodePng(data as Uint8Array) : new Uint8Array(data);
    return { drawing: pictureDrawing({ width, height, pixels }, image.hotspot ?? undefined), width, height };
  } catch (error) {
    throw new Refusal(`${quoted(path)} is not a PNG picture or cursor that can be shown: ${messageOf(error)}.`);
  }
}

/** The decoder makes room for whatever a cursor's header says, so that is checked first. */
function claimsTooMuch(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  if (bytes.length < 6 || view.getUint16(0) !== 0) return false;
  const count = view.getUint16(4, true);
  return count > 32 ||
    Array.from({ length: count }, (_, n) => view.getUint32(18 + 16 * n, true)).some((at) =>
      bytes[at] !== 0x89 && [4, 8].some((side) => Math.abs(view.getInt32(at + side, true)) > 2 * LONGEST_SIDE)
    );
}

async function decodePng(png: Uint8Array): Promise<Picture["pixels"]> {
  const { default: sharp } = await import("sharp");
  return await sharp(png).toColourspace("srgb").ensureAlpha().raw({ depth: "uchar" }).toBuffer();
}
