/** Java's `SimpleDateFormat` patterns, in American English. */
import { quoted, Refusal } from "./refusal.ts";

/** Literal text, or a run of one pattern letter. */
export type DatePattern = readonly (string | { letter: string; count: number })[];

const MONTHS = "January February March April May June July August September October November December".split(" ");
const NAMES: Record<string, string[]> = {
  M: MONTHS,
  E: "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" "),
  a: ["AM", "PM"],
  G: ["BC", "AD"],
};
const MINUTE = 60_000;
const DAY = 86_400_000;

/** Reads a pattern such as `dd.MM.yyyy 'at' HH:mm`. One that Java would not take is refused. */
export function datePattern(pattern: string): DatePattern {
  return [...pattern.matchAll(/''|'((?:[^']|'')+)'|([a-zA-Z'])\2*|[^a-zA-Z']+/g)].map(([whole, literal, letter]) => {
    if (whole === "''") return "'";
    if (!letter) return literal?.replaceAll("''", "'") ?? whole;
    if (!/[GyYMLwWDdFEuaHkKhmsSzZX]/.test(letter) || whole.startsWith("XXXX")) {
      const remedy = letter === "'" ? "Close the quote." : "Put plain text between single quotes.";
      throw new Refusal(`${quoted(whole)} means nothing in the date format ${quoted(pattern)}. ${remedy}`);
    }
    return { letter: letter === "L" ? "M" : letter, count: whole.length };
  });
}

/** Spells a time, given in milliseconds since 1970, in this machine's time zone or in UTC. */
export function formatDate(pattern: DatePattern, time: number, { utc = false } = {}): string {
  const offset = utc ? 0 : -new Date(time).getTimezoneOffset();
  const fields = fieldsOf(Math.floor(time) + offset * MINUTE);
  return pattern.map((part) => {
    if (typeof part === "string") return part;
    const { letter, count } = part;
    if (letter === "z") return zoneName(time, count, utc);
    if (letter === "Z" || letter === "X") return offsetText(offset, letter, count);
    const value = fields[letter]!;
    if (isNamed(part)) return NAMES[letter]![letter === "M" ? value - 1 : value]!.slice(0, count < 4 ? 3 : undefined);
    return String(count === 2 && "yY".includes(letter) ? value % 100 : value).padStart(count, "0");
  }).join("");
}

/**
 * Reads a date strictly, with undefined for one that does not fit the pattern or the calendar. As in Java, text after
 * the date is ignored, and a year of two digits lies within 80 years before and 20 years after `now`.
 */
export function parseDate(pattern: DatePattern, text: string, now: number): number | undefined {
  const read = readFields(pattern, text, new Date(now).getFullYear() - 80);
  if (!read) return undefined;
  const { offset, ...given } = read;
  const { y = given.Y ?? 1970, M = 1, d = given.D ?? 1, a = 0, m = 0, s = 0, S = 0 } = given;
  const hour = given.H ?? (given.k === undefined ? (given.K ?? given.h ?? 0) % 12 + 12 * a : given.k % 24);
  const wall = new Date(0);
  wall.setUTCFullYear(y, M - 1, d);
  if (given.d === undefined && given.D === undefined) wall.setUTCDate(dayByWeeks(given, wall.getTime()));
  wall.setUTCHours(hour, m, s, S);
  // Whatever is out of range has spilled into the next field, and so no longer reads the same.
  const actual = fieldsOf(wall.getTime());
  if (y < 1 || Object.entries(given).some(([letter, value]) => actual[letter] !== value)) return undefined;
  const time = wall.getTime() + julianDelay(wall) * DAY;
  if (offset !== undefined) return time - offset * MINUTE;
  // Java knows nothing of the local mean times before 1900.
  if (y < 1900) return time + new Date(1901, 0).getTimezoneOffset() * MINUTE;
  // Of an hour that the clocks repeat, Java takes the second. One that they skip does not exist.
  return [DAY, -DAY].map((shift) => time + new Date(time + shift).getTimezoneOffset() * MINUTE)
    .find((candidate) => candidate - new Date(candidate).getTimezoneOffset() * MINUTE === time);
}

type Fields = Partial<Record<string, number>>;

function isNamed({ letter, count }: { letter: string; count: number }): boolean {
  return letter in NAMES && (letter !== "M" || count > 2);
}

/** The value of each pattern letter. Weeks begin on Sunday, and week 1 holds the first of January. */
function fieldsOf(wall: number): Fields {
  const date = new Date(wall);
  const [d, E, H] = [date.getUTCDate(), date.getUTCDay(), date.getUTCHours()];
  const dayOfYear = (of: Date): number => (of.getTime() - new Date(of).setUTCMonth(0, 1)) / DAY + 1;
  const saturday = new Date(wall + (6 - E) * DAY);
  return {
    ...{ G: 1, y: date.getUTCFullYear(), M: date.getUTCMonth() + 1, d, D: dayOfYear(date), E, u: E || 7 },
    ...{ Y: saturday.getUTCFullYear(), w: Math.ceil(dayOfYear(saturday) / 7) },
    ...{ W: Math.ceil((d + 6 - E) / 7), F: Math.ceil(d / 7) },
    ...{ a: H < 12 ? 0 : 1, H, k: H || 24, K: H % 12, h: H % 12 || 12 },
    ...{ m: date.getUTCMinutes(), s: date.getUTCSeconds(), S: date.getUTCMilliseconds() },
  };
}

/** The day of the month that a week number and a weekday point to, counted from the month's first day. */
function dayByWeeks({ w, W, F = 1, E, u }: Fields, first: number): number {
  const [weekday, firstWeekday] = [E ?? (u === undefined ? undefined : u % 7), new Date(first).getUTCDay()];
  const week = w ?? W;
  if (week !== undefined) return 1 + (week - 1) * 7 + (weekday ?? 0) - firstWeekday;
  return 1 + (F - 1) * 7 + (weekday === undefined ? 0 : (weekday - firstWeekday + 7) % 7);
}

/** Java's calendar is Julian before 15 October 1582. */
function julianDelay(wall: Date): number {
  if (wall.getTime() >= Date.UTC(1582, 9, 15)) return 0;
  const year = wall.getUTCFullYear() - (wall.getUTCMonth() < 2 ? 1 : 0);
  return Math.floor(year / 100) - Math.floor(year / 400) - 2;
}

function readFields(pattern: DatePattern, text: string, earliestYear: number): Fields | undefined {
  const fields: Fields = {};
  let rest = text;
  for (const [index, part] of pattern.entries()) {
    if (typeof part === "string") {
      if (!rest.startsWith(part)) return undefined;
      rest = rest.slice(part.length);
      continue;
    }
    const { letter, count } = part;
    const next = pattern[index + 1];
    // Only its width tells a number from one that follows without a separator.
    const abuts = typeof next === "object" && !isNamed(next) && !"zZX".includes(next.letter);
    const trimmed = rest.replace(/^[ \t]+/, "");
    const found = "zZX".includes(letter)
      ? readOffset(trimmed)
      : isNamed(part)
      ? readName(trimmed, letter)
      : readDigits(abuts ? trimmed.slice(0, Math.max(0, count - rest.length + trimmed.length)) : trimmed);
    if (!found) return undefined;
    let [value, length] = found;
    if ("yY".includes(letter) && count <= 2 && length === 2) {
      value = earliestYear + (value + 100 - earliestYear % 100) % 100;
    }
    fields["zZX".includes(letter) ? "offset" : letter] = value;
    rest = trimmed.slice(length);
  }
  return fields;
}

type Found = [value: number, length: number] | undefined;

function readDigits(text: string): Found {
  const digits = /^\d+/.exec(text)?.[0];
  return digits === undefined ? undefined : [Number(digits), digits.length];
}

function readName(text: string, letter: string): Found {
  for (const [index, full] of NAMES[letter]!.entries()) {
    const name = [full, full.slice(0, 3)].find((name) =>
      text.slice(0, name.length).toLowerCase() === name.toLowerCase()
    );
    if (name) return [letter === "M" ? index + 1 : index, name.length];
  }
}

const ZONE_HOURS: Fields = { UTC: 0, GMT: 0, Z: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3 };
for (const [index, zone] of [..."ECMP"].entries()) {
  Object.assign(ZONE_HOURS, { [`${zone}ST`]: -5 - index, [`${zone}DT`]: -4 - index });
}

function readOffset(text: string): Found {
  const [whole, sign, hours, minutes = 0] =
    /^(?:GMT)?([+-])([01]\d|2[0-3]|\d(?=:))(?::?([0-5]\d))?(?![\d:])/.exec(text) ?? [];
  if (whole) return [Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)), whole.length];
  const name = Object.keys(ZONE_HOURS).find((name) => text.startsWith(name));
  return name ? [ZONE_HOURS[name]! * 60, name.length] : undefined;
}

function offsetText(offset: number, letter: string, count: number): string {
  if (letter === "X" && offset === 0) return "Z";
  const [hours, minutes] = [Math.abs(offset) / 60, Math.abs(offset) % 60]
    .map((value) => String(Math.floor(value)).padStart(2, "0"));
  const rest = letter === "Z" || count === 2 ? minutes : count === 3 ? `:${minutes}` : "";
  return `${offset < 0 ? "-" : "+"}${hours}${rest}`;
}

function zoneName(time: number, count: number, utc: boolean): string {
  const options = { timeZoneName: count < 4 ? "short" : "long", timeZone: utc ? "UTC" : undefined } as const;
  // American English abbreviates only America's zones, and British English only Europe's.
  const names = ["en-US", "en-GB"].map((locale) =>
    new Intl.DateTimeFormat(locale, options).formatToParts(time).at(-1)!
  );
  return (names.find(({ value }) => !/\d/.test(value)) ?? names[0]!).value;
}
