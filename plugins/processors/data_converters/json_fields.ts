/** The fields of a JSON object as text, spelled as the original's JSON library spells them. */
import { javaHashCode } from "../../../models/java_format.ts";
import { javaDoubleToString } from "../../../models/java_numbers.ts";

/** A number keeps its spelling, since 1.0 is not sent as 1 and a long id must not be rounded. */
class Spelled {
  constructor(readonly text: string) {}
}

/** Undefined if the text is not a JSON object. A string field is given bare, and any other as JSON. */
export function jsonFields(text: string): Map<string, string> | undefined {
  try {
    const parsed: unknown = JSON.parse(strict(text), (_key, value, context?: { source: string }) => {
      if (typeof value !== "number") return value;
      return new Spelled(/[.e]/i.test(context!.source) ? javaDoubleToString(value) : `${BigInt(context!.source)}`);
    });
    if (parsed === null || Object.getPrototypeOf(parsed) !== Object.prototype) return undefined;
    return new Map(
      Object.entries(parsed!).map(([name, value]) => [name, typeof value === "string" ? value : json(value)]),
    );
  } catch {
    return undefined;
  }
}

const TOKEN = /"(?:[^"\\]|\\.)*"?|[{}[\]]|[^\s{}[\]",:]+|[,:]/gs;

/**
 * The original's library minds no missing or surplus comma or colon, no line break inside a string and no zero before
 * a number. Texts that were typed into models have them.
 */
function strict(text: string): string {
  const open: { isObject: boolean; items: number }[] = [];
  const parts: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    const within = open.at(-1), wantsValue = within?.isObject && within.items % 2 === 1;
    if (within && token === (wantsValue ? ":" : ",")) continue;
    if (token === "}" || token === "]") open.pop();
    else parts.push(!within ? " " : within.items++ === 0 ? "" : wantsValue ? ":" : ",");
    if (token === "{" || token === "[") open.push({ isObject: token === "{", items: 0 });
    parts.push(token.replace(/^(-?)0+(?=\d)/, "$1").replace(/\p{Cc}/gu, (code) => JSON.stringify(code).slice(1, -1)));
  }
  return parts.join("");
}

function json(value: unknown): string {
  if (value instanceof Spelled) return value.text;
  if (typeof value === "string") {
    return JSON.stringify(value).replace(/\\u(\w{4})|\\.|[/\x7f-\x9f\u2000-\u20ff]/g, (found, code?: string) => {
      if (!code && found.length === 2) return found;
      return found === "/" ? "\\/" : `\\u${(code ?? found.charCodeAt(0).toString(16)).toUpperCase().padStart(4, "0")}`;
    });
  }
  if (Array.isArray(value)) return `[${value.map(json).join(",")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  return `{${inHashOrder(Object.entries(value)).map(([name, field]) => `${json(name)}:${json(field)}`).join(",")}}`;
}

/** The order of Java's `HashMap`, which models that cut up a nested object rely on. */
function inHashOrder(entries: [string, unknown][]): [string, unknown][] {
  const buckets = Math.max(16, 2 ** Math.ceil(Math.log2(entries.length / 0.75)));
  const bucket = (name: string): number => {
    const hash = javaHashCode(name);
    return (hash ^ (hash >>> 16)) & (buckets - 1);
  };
  return entries.sort(([a], [b]) => bucket(a) - bucket(b));
}
