/** Where AdjustmentCurve keeps its curves. */
import { decodeText } from "../../../models/text_decoding.ts";
import { type Files, messageOf, quoted, Refusal } from "../../sdk/mod.ts";
import { type CurvePoint, readCurve, readSerializedCurve, writeCurve } from "./curve.ts";

const FOLDER = "data/processor.adjustmentcurve";

/** A curve that was saved here comes before the one of the same name from AsTeRICS. */
export async function loadCurve(files: Files, name: string): Promise<CurvePoint[]> {
  for (const extension of ["txt", "ser"]) {
    const path = `${FOLDER}/${name}.${extension}`;
    if (!await files.stat(path)) continue;
    const bytes = await files.read(path);
    try {
      const points = extension === "ser" ? readSerializedCurve(bytes) : readCurve(decodeText(bytes));
      if (points.length === 0) throw new Refusal("It holds no points. Draw and save the curve again.");
      return points;
    } catch (error) {
      throw new Refusal(`${quoted(path)} cannot be read. ${messageOf(error)}`);
    }
  }
  throw new Refusal(`There is no curve ${quoted(name)} in ${FOLDER}. Draw and save one, or change filename.`);
}

export function saveCurve(files: Files, name: string, points: readonly CurvePoint[]): Promise<void> {
  return files.write(`${FOLDER}/${name}.txt`, writeCurve(points));
}
