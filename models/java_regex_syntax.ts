/** Reads a regular expression in Java's dialect into a tree. */
import { quoted, Refusal } from "./refusal.ts";

export type CharacterTest = (codePoint: number) => boolean;

export type RegexNode =
  | { kind: "character"; test: CharacterTest }
  | { kind: "anchor"; test: RegExp }
  | { kind: "sequence" | "choice"; parts: RegexNode[] }
  | { kind: "group"; number: number; body: RegexNode }
  | { kind: "reference"; number: number; anyCase: boolean }
  | { kind: "look"; behind: boolean; negated: boolean; body: RegexNode }
  | { kind: "atomic"; body: RegexNode }
  | { kind: "repeat"; min: number; max: number; lazy: boolean; body: RegexNode };

export interface RegexTree {
  root: RegexNode;
  /** The name of each group, if it has one. Group 0 is the whole match. */
  groups: (string | undefined)[];
}

const LINE_END = "\\n\\r\\x85\\u2028\\u2029";
const WORD = "[\\p{L}\\p{Nd}_]";
const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const CLASSES: Record<string, string> = {
  ...{ d: "0-9", w: "\\w", s: "\\t-\\r ", h: "\\t\\u180e\\p{Zs}", v: `\\v\\f${LINE_END}` },
  ...{ Lower: "a-z", Upper: "A-Z", Alpha: "a-zA-Z", Digit: "0-9", Alnum: "a-zA-Z0-9", XDigit: "0-9a-fA-F" },
  ...{ Punct: "!-/:-@[-`{-~", Graph: "!-~", Print: " -~", Blank: " \\t", Space: "\\t-\\r ", ASCII: "\\0-\\x7f" },
  ...{ Cntrl: "\\0-\\x1f\\x7f", javaLowerCase: "\\p{Lowercase}", javaUpperCase: "\\p{Uppercase}" },
};
const UNICODE_CLASSES: Record<string, string> = {
  ...{ d: "\\p{Nd}", w: "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}", s: "\\p{White_Space}", Alpha: "\\p{Alphabetic}" },
  ...{ Lower: "\\p{Lowercase}", Upper: "\\p{Uppercase}", Alnum: "\\p{Alphabetic}\\p{Nd}", Punct: "\\p{P}" },
};
const NOT_IN_CRLF = "(?!(?<=\\r)\\n)";
/** Each looks at a few characters only, so the built-in engine can be trusted with it. */
const ANCHORS: Record<string, string> = {
  A: "^",
  z: "$",
  Z: `${NOT_IN_CRLF}(?=(?:\\r\\n|[${LINE_END}])?$)`,
  b: `(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD})`,
  B: `(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD})`,
  lineStart: `(?<![^${LINE_END}])${NOT_IN_CRLF}(?!$)`,
  lineEnd: `${NOT_IN_CRLF}(?![^${LINE_END}])`,
};
const MAX_LENGTH = 10_000;
const MAX_DEPTH = 100;

/** What is not a regular expression is refused, with its position. */
export function parseRegex(pattern: string): RegexTree {
  const source = pattern.replace(
    /\\Q(.*?)(?:\\E|$)|\\./gs,
    (whole, literal?: string) => literal?.replace(/[^a-zA-Z\d]/gu, "\\$&") ?? whole,
  );
  const groups: RegexTree["groups"] = [undefined];
  let [at, depth, flags] = [0, 0, ""];

  const refuse = (reason: string): never => {
    throw new Refusal(`${quoted(pattern)} is not a regular expression: ${reason} at position ${at}.`);
  };
  const take = (token: RegExp): RegExpExecArray | null => {
    if (flags.includes("x")) at += /^(?:\s|#.*)*/.exec(source.slice(at))![0].length;
    const found = token.exec(source.slice(at));
    at += found?.[0].length ?? 0;
    return found;
  };
  const nested = <T>(read: () => T): T => {
    if (++depth > MAX_DEPTH) refuse("brackets are nested too deep");
    const result = read();
    depth--;
    return result;
  };
  const anchor = (name: string): RegexNode => ({ kind: "anchor", test: new RegExp(ANCHORS[name]!, "yu") });

  function range(from: number, to: number): CharacterTest {
    const within: CharacterTest = (code) => code >= from && code <= to;
    if (!flags.includes("i")) return within;
    const limit = /u/i.test(flags) ? Infinity : 128;
    return (code) => within(code) || (code < limit && otherCases(code).some(within));
  }

  function namedClass(name: string): CharacterTest {
    if (flags.includes("i")) name = name.replace(/^(Lower|Upper)$/, "Alpha").replace(/^L[lut]$/, "LC");
    const known = (flags.includes("U") && UNICODE_CLASSES[name]) || (Object.hasOwn(CLASSES, name) && CLASSES[name]);
    const property = name.replace(/^Is/, "").replace(/^script=/, "sc=");
    for (const members of known ? [known] : [`\\p{${property}}`, `\\p{sc=${property}}`]) {
      try {
        return oneOf(members);
      } catch { /* The next spelling may be known. */ }
    }
    return refuse(`the class ${name} is not known`);
  }

  /** One character as its number, or a class of them. */
  function member(): number | CharacterTest {
    const [, letter, name] = take(/^\\([dwshvDWSHV]|[pP](?=\{([\w=]+)\}|\w))/) ?? [];
    if (letter) {
      const test = namedClass(/p/i.test(letter) ? name ?? source[at]! : letter.toLowerCase());
      if (/p/i.test(letter)) at += name ? name.length + 2 : 1;
      return letter < "a" ? (code) => !test(code) : test;
    }
    const hex = take(/^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{([\da-fA-F]{1,6})\})/);
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3]!, 16);
    const [, octal, control, named] = take(/^\\(?:0([0-3]?[0-7]{1,2})|c(.)|([tnfrae]))/) ?? [];
    if (octal ?? control ?? named) return octal ? parseInt(octal, 8) : CONTROLS[named!] ?? control!.charCodeAt(0) ^ 64;
    const plain = take(/^(?:\\([^a-zA-Z\d])|([^\\]))/u) ??
      refuse(at < source.length ? "this escape is not known" : "a ] is missing");
    return (plain[1] ?? plain[2]!).codePointAt(0)!;
  }

  function characterClass(): CharacterTest {
    const negated = take(/^\^/) !== null;
    const unions: CharacterTest[][] = [[]];
    do {
      if (take(/^&&/)) unions.push([]);
      const first = take(/^\[/) ? nested(characterClass) : member();
      const last = typeof first === "number" && take(/^-(?![[\]])/) ? member() : first;
      if (typeof first !== "number") unions.at(-1)!.push(first);
      else if (typeof last !== "number" || last < first) refuse("this range is not in order");
      else unions.at(-1)!.push(range(first, last));
    } while (!take(/^\]/));
    return (code) => unions.every((union) => union.some((test) => test(code))) !== negated;
  }

  function group(): RegexNode {
    const outer = flags;
    const [, on, off = "", end] = take(/^\?([imsuxU]*)(?:-([imsuxU]*))?([:)])/) ?? [];
    if (end) flags = [...flags + on].filter((flag) => !off.includes(flag)).join("");
    if (end === ")") return { kind: "sequence", parts: [] };
    const [, look, name] = (!end && take(/^\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>)/)) || [];
    if (name && groups.includes(name)) refuse(`two groups are named ${name}`);
    const number = end || look ? 0 : groups.push(name) - 1;
    const body = nested(choice);
    if (!take(/^\)/)) refuse("a ) is missing");
    flags = outer;
    if (!look) return number ? { kind: "group", number, body } : body;
    if (look === ">") return { kind: "atomic", body };
    return { kind: "look", behind: look.startsWith("<"), negated: look.endsWith("!"), body };
  }

  function atom(): RegexNode {
    const [sign, escaped] = take(/^(?:[([.^$*+?{]|\\([AzZbBR]))/) ?? [];
    if (sign === "(") return group();
    if (sign === "[") return { kind: "character", test: characterClass() };
    if (sign === ".") return { kind: "character", test: oneOf(flags.includes("s") ? "^" : `^${LINE_END}`) };
    if (sign === "^") return anchor(flags.includes("m") ? "lineStart" : "A");
    if (sign === "$") return anchor(flags.includes("m") ? "lineEnd" : "Z");
    if (escaped) return escaped === "R" ? parseRegex("\\r\\n|\\v").root : anchor(escaped);
    if (sign) refuse(`${sign} has nothing to repeat. For the sign itself, write \\${sign}`);
    const [reference, digits, name] = take(/^\\(?:([1-9]\d?)|k<(\w+)>)/) ?? [];
    if (reference) {
      let number = name ? groups.indexOf(name) : Number(digits);
      if (number < 0) refuse(`no group is named ${name}`);
      if (number > 9 && number >= groups.length) [number, at] = [Math.floor(number / 10), at - 1];
      return { kind: "reference", number, anyCase: flags.includes("i") };
    }
    const found = member();
    return { kind: "character", test: typeof found === "number" ? range(found, found) : found };
  }

  function repeated(): RegexNode {
    const body = atom();
    const [, sign, from, comma, to, manner] = take(/^(?:([*+?])|\{(\d+)(,)?(\d+)?\})([?+])?/) ?? [];
    if (!sign && !from) return body;
    const min = sign ? Number(sign === "+") : Number(from);
    const max = sign === "?" ? 1 : sign || comma ? Number(to ?? Infinity) : min;
    if (max < min) refuse("this count is not in order");
    const repeat: RegexNode = { kind: "repeat", min, max, lazy: manner === "?", body };
    return manner === "+" ? { kind: "atomic", body: repeat } : repeat;
  }

  function choice(): RegexNode {
    const options: RegexNode[] = [];
    do {
      const parts = [];
      while (!take(/^(?=[|)]|$)/)) parts.push(repeated());
      options.push(parts.length === 1 ? parts[0]! : { kind: "sequence", parts });
    } while (take(/^\|/));
    return options.length === 1 ? options[0]! : { kind: "choice", parts: options };
  }

  if (source.length > MAX_LENGTH) refuse(`it is longer than ${MAX_LENGTH} characters, beginning`);
  const root = choice();
  if (at < source.length) refuse("a ) has no (");
  return { root, groups };
}

function oneOf(members: string): CharacterTest {
  const pattern = new RegExp(`[${members}]`, "u");
  const ascii = Array.from({ length: 128 }, (_, code) => pattern.test(String.fromCharCode(code)));
  return (code) => ascii[code] ?? pattern.test(String.fromCodePoint(code));
}

function otherCases(code: number): number[] {
  const letter = String.fromCodePoint(code);
  return [letter.toLowerCase(), letter.toUpperCase()]
    .filter((other) => other.length === letter.length).map((other) => other.codePointAt(0)!);
}
