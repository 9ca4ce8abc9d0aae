/** A recorded movement, and one attempt to repeat it. */
import { clamp } from "../../../models/numbers.ts";
import { readNumber } from "../../../models/property_values.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { type Heights, share } from "../../actuators/graphical_user_interface/trace.ts";
import { refuseMixedMarks } from "../../drivers/text_files/csv_cells.ts";
import { type Files, quoted, Refusal } from "../../sdk/mod.ts";

const PAGE = 400;

export interface ExerciseTraces {
  /** How many samples fill the width. */
  capacity: number;
  wanted: Heights;
  made: Heights;
}

interface Range {
  min: number;
  max: number;
}

const including = ({ min, max }: Range, value: number): Range => ({
  min: Math.min(min, value),
  max: Math.max(max, value),
});

export class Exercise {
  #made: number[] = [];
  /** As in the original, ranges always include 0. */
  readonly #wantedRange: Range;
  #range: Range;

  /** Without a movement, it only draws what is being recorded. */
  constructor(readonly wanted: readonly number[] = []) {
    this.#range = this.#wantedRange = wanted.reduce(including, { min: 0, max: 0 });
  }

  add(value: number): void {
    if (this.wanted.length === 0 && this.#made.length === PAGE) this.#made = [];
    this.#made.push(value);
    this.#range = including(this.#range, value);
  }

  /** In whole percent. */
  get progress(): number {
    return Math.floor(100 * this.#made.length / this.wanted.length);
  }

  /** The percentage of samples within the tolerance. If `cropped`, going beyond the recording's range is no error. */
  score(tolerancePercent: number, cropped: boolean): number {
    const { min, max } = cropped ? this.#wantedRange : this.#range;
    const close = this.#made.filter((value, index) => {
      const error = Math.abs(clamp(value, min, max) - this.wanted[index]!);
      return error === 0 || error / (max - min) < tolerancePercent / 100;
    });
    return 100 * close.length / this.wanted.length;
  }

  /** The page that the attempt has reached. */
  traces({ min, max }: Range = this.#range): ExerciseTraces {
    const first = Math.floor(Math.max(0, this.#made.length - 1) / PAGE) * PAGE;
    const page = (values: readonly number[]): Heights =>
      values.slice(first, first + PAGE).map((value) => Math.round(1000 * share(value, min, max)));
    const capacity = clamp(this.wanted.length || PAGE, 2, PAGE);
    return { capacity, wanted: page(this.wanted), made: page(this.#made) };
  }
}

/** Their names without `.csv`, sorted. */
export async function savedMovements(files: Files, folder: string): Promise<string[]> {
  return (await files.list(folder.trim() || "data")).flatMap(({ name }) => /^(.+)\.csv$/i.exec(name)?.[1] ?? []);
}

/** A recording has one number on each line, and its name ends in the time when it was made. */
export async function loadMovement(files: Files, folder: string, given: string): Promise<number[]> {
  const [names, wanted] = [await savedMovements(files, folder), given.trim().replace(/\.csv$/i, "").toLowerCase()];
  const name = names.find((name) => name.toLowerCase() === wanted) ??
    names.findLast((name) => name.toLowerCase().replace(/_\d{14}$/, "") === wanted);
  if (!name) throw new Refusal(`There is no movement ${quoted(given)} in ${quoted(folder)}. Record one with Save.`);
  const text = decodeText(await files.read(`${folder.trim() || "data"}/${name}.csv`));
  const lines = text.split(/\r\n?|\n/);
  const values = lines.flatMap((line, index) => {
    const cell = line.replace(/[\s;,]+$/, "").trim().replace(/^"(.*)"$/, "$1");
    if (cell === "") return [];
    const value = readNumber(cell);
    if (value !== undefined && Number.isFinite(value)) return [value];
    throw new Refusal(`Line ${index + 1} of ${quoted(name)}, ${quoted(line)}, is not one number.`);
  });
  if (values.length === 0) throw new Refusal(`The movement ${quoted(name)} is empty. Record it again.`);
  refuseMixedMarks(lines);
  return values;
}
