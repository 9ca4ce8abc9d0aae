/** A curve of straight pieces, and its two spellings: our plain text, and the `.ser` files of AsTeRICS. */
import { readNumber } from "../../../models/property_values.ts";
import { viewOf } from "../../drivers/bytes.ts";
import { refuseMixedMarks } from "../../drivers/text_files/csv_cells.ts";
import { quoted, Refusal } from "../../sdk/mod.ts";

export interface CurvePoint {
  x: number;
  y: number;
}

/** The curve's height. It is level beyond its ends, and 0 while it has fewer than two points. */
export function heightAt(points: readonly CurvePoint[], x: number): number {
  if (points.length < 2) return 0;
  if (x <= points[0]!.x) return points[0]!.y;
  if (x >= points.at(-1)!.x) return points.at(-1)!.y;
  const next = points.findIndex((point) => x <= point.x);
  if (next < 0) return NaN;
  const [from, to] = [points[next - 1]!, points[next]!];
  return from.y + (to.y - from.y) * ((x - from.x) / (to.x - from.x));
}

/** One point a line, which can be pasted into the property curvePoints as it is. */
export function writeCurve(points: readonly CurvePoint[]): string {
  return `${points.map(({ x, y }) => `(${x}, ${y})`).join(",\n")}\n`;
}

/**
 * Reads points such as "(0, 0), (10, 2.5)", or two columns from a spreadsheet. With a semicolon or a tab between x
 * and y, decimals may take a comma.
 */
export function readCurve(text: string): CurvePoint[] {
  // \x1a is DOS's end-of-file mark.
  // deno-lint-ignore no-control-regex
  const pieces = text.split(/[)\r\n\x1a]/).map((piece) => piece.replace(/^[\s,;(]+/, "").trim()).filter(Boolean);
  refuseMixedMarks(pieces.filter((piece) => piece.includes("\t")));
  return pieces.map((piece, n) => {
    const refuse = (cause: string): never => {
      throw new Refusal(`Point ${n + 1}, ${quoted(piece)}, ${cause}.`);
    };
    const separator = [";", ",\t", "\t"].find((candidate) => piece.includes(candidate)) ?? ",";
    const parts = piece.replaceAll('"', "").split(separator).map((part) => part.trim());
    if (parts.at(-1) === "") parts.pop();
    if (separator === ";" && parts.some((part) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(part))) {
      refuse("could mean thousands or decimals. Write 2000 without a point, and decimals with a comma");
    }
    const [x = NaN, y = NaN] = parts.map(readNumber);
    if (parts.length === 2 && Number.isFinite(x) && Number.isFinite(y)) return { x, y };
    return refuse("is not two numbers. Write it like (10, 2.5) or (10; 2,5)");
  });
}

/** The type codes of Java's serialization protocol. */
const [NULL, REFERENCE, CLASS, OBJECT, STRING, ARRAY, END] = [0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x78];

/** Reads a serialized `Vector` of `CurvePoint`s. It knows that one layout, makes no objects and refuses all else. */
export function readSerializedCurve(bytes: Uint8Array): CurvePoint[] {
  const view = viewOf(bytes);
  let at = 0;

  function check(holds: boolean): void {
    if (!holds) throw new Refusal("It is damaged, or is not a curve that AsTeRICS saved.");
  }

  /** Moves on, and returns where it was. */
  function take(length: number): number {
    check(at + length <= bytes.length);
    return (at += length) - length;
  }

  const expect = (...codes: number[]): void => codes.forEach((code) => check(bytes[take(1)] === code));
  const name = (): string => new TextDecoder().decode(bytes.subarray(take(view.getUint16(take(2))), at));

  function expectClass(suffix: string, fields: string[]): void {
    expect(CLASS);
    check(name().endsWith(suffix));
    take(9); // The version and the flags.
    check(view.getUint16(take(2)) === fields.length);
    for (const field of fields) {
      check(String.fromCharCode(bytes[take(1)]!) + name() === field);
      if (!field.startsWith("[")) continue;
      expect(STRING);
      name();
    }
    expect(END, NULL);
  }

  expect(0xac, 0xed, 0, 5, OBJECT);
  expectClass("java.util.Vector", ["IcapacityIncrement", "IelementCount", "[elementData"]);
  const count = view.getUint32(take(8) + 4);
  expect(ARRAY);
  expectClass("[Ljava.lang.Object;", []);
  check(count <= view.getUint32(take(4)));
  const points: CurvePoint[] = [];
  while (points.length < count) {
    expect(OBJECT);
    if (points.length === 0) expectClass(".CurvePoint", ["Dx", "Dy"]);
    else check(bytes[take(5)] === REFERENCE);
    const [x, y] = [view.getFloat64(take(8)), view.getFloat64(take(8))];
    check(Number.isFinite(x) && Number.isFinite(y));
    points.push({ x, y });
  }
  return points;
}
