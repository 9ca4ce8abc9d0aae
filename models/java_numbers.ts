/** How Java reads, writes and casts numbers. Existing models depend on these spellings. */

/** Java's `Double.toString`: "1.0", and "1.5E7" outside [0.001, 10^7). */
export function javaDoubleToString(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  // Java prints two digits at least, and then the nearest two: the smallest double is 4.9E-324, not 5.0E-324.
  const shortest = value.toExponential();
  return (shortest.includes(".") ? shortest : value.toExponential(1)).replace(/e\+?/, "E");
}

const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEXADECIMAL = /^([+-]?)0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

/** Java's `String.trim`, which takes off control characters and the space, and no other white space. */
export function javaTrim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

/** Java's `Double.parseDouble`, with undefined where it throws. */
export function javaParseDouble(text: string): number | undefined {
  const trimmed = javaTrim(text);
  const decimal = DECIMAL.exec(trimmed)?.[1];
  if (decimal !== undefined) return Number(decimal);
  if (/^[+-]?(NaN|Infinity)$/.test(trimmed)) return Number(trimmed);
  const [, sign, whole = "", fraction = "", exponent] = HEXADECIMAL.exec(trimmed) ?? [];
  if (whole + fraction === "") return undefined;
  return (sign === "-" ? -1 : 1) * parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** Java's `(int)` cast: truncates, saturates, and turns NaN into 0. */
export function javaInt(value: number): number {
  return value >= 2147483647 ? 2147483647 : value <= -2147483648 ? -2147483648 : value | 0;
}

/** Java's `(byte)` cast: the low eight bits of the `(int)` cast, signed. */
export function javaByte(value: number): number {
  return (javaInt(value) << 24) >> 24;
}

/** Java's `Integer.parseInt`, with undefined where it throws: on spaces, fractions and more than 32 bits. */
export function javaParseInt(text: string, radix: 10 | 16 = 10): number | undefined {
  if (!(radix === 16 ? /^[+-]?[\da-f]+$/i : /^[+-]?\d+$/).test(text)) return undefined;
  const value = parseInt(text, radix);
  return value === (value | 0) ? value | 0 : undefined;
}
