/** Java's format strings, as `String.format` fills them in an English locale. */
import { javaDoubleToString } from "./java_numbers.ts";
import { LIMITS } from "./limits.ts";
import { quoted, Refusal } from "./refusal.ts";

/** A number stands for Java's `double`, and a bigint for its `int`. */
export type FormatArgument = string | number | bigint;

interface Field {
  flags: string;
  width: number;
  precision?: number;
}

const FIELD = /%(?:([1-9]\d*)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?(.?)/gs;

/** The flags that each conversion takes. */
const FLAGS: Record<string, string> = {
  s: "-",
  b: "-",
  h: "-",
  c: "-",
  d: "-+ 0,(",
  x: "-#0",
  o: "-#0",
  f: "-#+ 0,(",
  e: "-#+ 0(",
  g: "-+ 0,(",
  "%": "-",
  n: "",
};

/** Fills a format string. A field that Java would not take, or that does not suit its value, is refused. */
export function javaFormat(format: string, values: readonly FormatArgument[]): string {
  let [inTurn, index, length] = [0, -1, 0];
  return format.replace(FIELD, (whole, position, marks: string, width = "0", precision, letter: string) => {
    const refuse = (reason: string): never => {
      throw new Refusal(`The field ${quoted(whole)} ${reason}.`);
    };
    const conversion = /[SBHCXEG]/.test(letter) ? letter.toLowerCase() : letter;
    const allowed = FLAGS[conversion] ?? refuse("is not known. Use %s, %d or %f, and %% for a percent sign");
    const flags = marks.replace("<", "");
    const field = { flags, width: Number(width), precision: precision === undefined ? undefined : Number(precision) };
    const unsuitable = [...flags].some((flag) => !allowed.includes(flag)) || /(.).*\1/.test(flags) ||
      /[-0].*[-0]|[+ ].*[+ ]/.test(flags) || (/[-0]/.test(flags) && !field.width) ||
      (precision !== undefined && "cdxo%n".includes(conversion));
    if (unsuitable) refuse("has flags or decimals that do not go together");
    if (field.width + (field.precision ?? 0) > LIMITS.stringSampleBytes) refuse("is too wide");

    let text = conversion === "n" ? "\n" : "%";
    if (!"n%".includes(conversion)) {
      if (!marks.includes("<")) index = position ? position - 1 : inTurn++;
      const value = values[index] ?? refuse(`has no value: there are ${values.length}`);
      text = spell(conversion, value, field) ?? refuse(`does not suit value ${index + 1}`);
    }
    if (letter !== conversion) text = text.toUpperCase();
    if ((length += Math.max(text.length, field.width)) > LIMITS.stringSampleBytes) refuse("makes the text too long");
    return flags.includes("-") ? text.padEnd(field.width) : text.padStart(field.width);
  });
}

/** Java's `String.hashCode`. */
export function javaHashCode(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

function spell(conversion: string, value: FormatArgument, field: Field): string | undefined {
  const { flags, width, precision } = field;
  if (conversion === "s") {
    return (typeof value === "number" ? javaDoubleToString(value) : `${value}`).slice(0, precision);
  }
  if (conversion === "b") return "true".slice(0, precision);
  if (conversion === "h") return (hashOf(value) >>> 0).toString(16).slice(0, precision);
  if (typeof value === "string" || (typeof value === "number") !== "feg".includes(conversion)) return undefined;
  if (typeof value === "number") return spellDouble(conversion, value, field);
  if (conversion === "c") return value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : undefined;
  if (conversion === "d") return signed(value < 0, String(value).replace("-", ""), field);
  const prefix = !flags.includes("#") ? "" : conversion === "x" ? "0x" : "0";
  const digits = (Number(value) >>> 0).toString(conversion === "x" ? 16 : 8);
  return prefix + digits.padStart(flags.includes("0") ? width - prefix.length : 0, "0");
}

function hashOf(value: FormatArgument): number {
  if (typeof value !== "number") return typeof value === "string" ? javaHashCode(value) : Number(value);
  const [low, high] = new Int32Array(Float64Array.of(value).buffer);
  return low! ^ high!;
}

function spellDouble(conversion: string, value: number, field: Field): string {
  const negative = value < 0 || Object.is(value, -0);
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return signed(negative, "Infinity", { ...field, width: 0 });
  const [mantissa, power] = Math.abs(value).toExponential().split("e") as [string, string];
  const [digits, exponent] = [mantissa.replace(".", ""), Number(power)];
  // Java rounds the shortest decimal spelling half up, not the binary value: 1.005 becomes 1.01.
  const rounded = (count: number): string => {
    if (count >= digits.length) return digits.padEnd(count, "0");
    return count < 0 ? "0" : String(BigInt(digits.slice(0, count)) + (digits[count]! >= "5" ? 1n : 0n));
  };
  const pointed = (text: string, decimals: number): string => {
    if (decimals === 0) return field.flags.includes("#") ? `${text}.` : text;
    return `${text.slice(0, -decimals) || "0"}.${text.slice(-decimals).padStart(decimals, "0")}`;
  };
  const fixed = (decimals: number): string => pointed(rounded(exponent + 1 + decimals), decimals);
  const { precision = 6 } = field;
  if (conversion === "f") return signed(negative, fixed(precision), field);

  const count = conversion === "e" ? precision + 1 : precision || 1;
  const scale = exponent + rounded(count).length - count;
  if (conversion === "g" && scale >= -4 && scale < count) return signed(negative, fixed(count - 1 - scale), field);
  const suffix = `e${scale < 0 ? "-" : "+"}${String(Math.abs(scale)).padStart(2, "0")}`;
  return signed(negative, pointed(rounded(count).slice(0, count), count - 1) + suffix, field);
}

function signed(negative: boolean, size: string, { flags, width }: Field): string {
  const [before, after] = !negative ? [/[+ ]/.exec(flags)?.[0] ?? "", ""] : flags.includes("(") ? "()" : ["-", ""];
  const grouped = flags.includes(",") ? size.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")) : size;
  return before + (grouped + after).padStart(flags.includes("0") ? width - before!.length : 0, "0");
}
