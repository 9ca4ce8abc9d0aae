/**
 * Java's regular expressions, on a budget of steps. Models use back references and lookaround, which a linear-time
 * engine lacks, and the built-in engine cannot be interrupted.
 */
import { type CharacterTest, parseRegex, type RegexNode } from "./java_regex_syntax.ts";
import { LIMITS } from "./limits.ts";
import { quoted, Refusal } from "./refusal.ts";

/** Whether the rest of the expression matches from this position. */
type Step = (at: number) => boolean;
type Repeat = Extract<RegexNode, { kind: "repeat" }>;

/** A few milliseconds for a short text, and some more for each character of a long one. */
const BASE_STEPS = 300_000;
const STEPS_PER_CHARACTER = 20;

/** Each method throws a `Refusal` if the text takes the expression too many steps. */
export class JavaRegex {
  readonly #groups: (string | undefined)[];
  readonly #first: Step;
  #text = "";
  #toEnd = false;
  #steps = 0;
  /** Where each group begins and ends. */
  readonly #bounds: number[] = [];

  constructor(readonly pattern: string) {
    const { root, groups } = parseRegex(pattern);
    this.#groups = groups;
    this.#first = this.#compile(
      { kind: "group", number: 0, body: root },
      (at) => !this.#toEnd || at === this.#text.length,
    );
  }

  /** Whether the whole text matches. */
  matches(text: string): boolean {
    return this.#on(text, true, () => this.#matchAt(0));
  }

  /** In the replacement, `$1` and `${name}` stand for groups, and a backslash makes the next character plain. */
  replaceAll(text: string, replacement: string): string {
    let [result, done] = ["", 0];
    let parts: (string | number)[] | undefined;
    this.#eachMatch(text, (start, end) => {
      parts ??= this.#replacementParts(replacement);
      result += text.slice(done, start);
      for (const part of parts) result += this.#spend(1) && typeof part === "string" ? part : this.#group(+part) ?? "";
      if (result.length > LIMITS.stringSampleBytes) throw new Refusal("The replaced text is longer than 512 kB.");
      done = end;
    });
    return result + text.slice(done);
  }

  /** As in Java, empty parts at the end are left out. */
  split(text: string): string[] {
    const parts: string[] = [];
    let done = 0;
    this.#eachMatch(text, (start, end) => {
      if (end > 0) parts.push(text.slice(done, start));
      done = end;
    });
    if (parts.length === 0) return [text];
    parts.push(text.slice(done));
    return parts.slice(0, parts.findLastIndex((part) => part !== "") + 1);
  }

  #on<T>(text: string, toEnd: boolean, work: () => T): T {
    [this.#text, this.#toEnd, this.#steps] = [text, toEnd, BASE_STEPS + STEPS_PER_CHARACTER * text.length];
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new Refusal(
        `${quoted(this.pattern)} takes too long on ${quoted(text)}. Avoid a repeat within a repeat, such as (a+)+.`,
      );
    }
  }

  /** Running out of steps ends a match as running out of stack does. */
  #spend(steps: number): true {
    if ((this.#steps -= steps) < 0) throw new RangeError();
    return true;
  }

  #matchAt(at: number): boolean {
    this.#bounds.fill(-1);
    return this.#spend(1 + (this.#bounds.length >> 4)) && this.#first(at);
  }

  #eachMatch(text: string, found: (start: number, end: number) => void): void {
    this.#on(text, false, () => {
      for (let at = 0; at <= text.length;) {
        const matched = this.#matchAt(at);
        if (matched) found(at, this.#bounds[1]!);
        at = matched && this.#bounds[1]! > at ? this.#bounds[1]! : at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
      }
    });
  }

  #group(number: number): string | undefined {
    const start = this.#bounds[2 * number] ?? -1;
    return start < 0 ? undefined : this.#text.slice(start, this.#bounds[2 * number + 1]);
  }

  #replacementParts(replacement: string): (string | number)[] {
    return [...replacement.matchAll(/\\(.)|\$(\d+)|\$\{(\w+)\}|([^\\$]+)|./gs)].flatMap((found) => {
      const [whole, escaped, digits = "", name, plain] = found;
      if (escaped ?? plain) return [escaped ?? plain!];
      // Digits count for as long as they name a group: with two groups, $10 is $1 and a 0.
      let length = 1;
      while (length < digits.length && Number(digits.slice(0, length + 1)) < this.#groups.length) length++;
      const number = name ? this.#groups.indexOf(name) : parseInt(digits.slice(0, length));
      if (number >= 0 && number < this.#groups.length) return [number, digits.slice(length)];
      throw new Refusal(`${quoted(whole)} in the replacement names no group. For the sign itself, put \\ before it.`);
    });
  }

  /** The position after one character that passes the test, or -1. */
  #pass(test: CharacterTest, at: number): number {
    const code = this.#text.codePointAt(at);
    return this.#spend(1) && code !== undefined && test(code) ? at + (code > 0xffff ? 2 : 1) : -1;
  }

  #compile(node: RegexNode, next: Step): Step {
    switch (node.kind) {
      case "character":
        return (at) => (at = this.#pass(node.test, at)) >= 0 && next(at);
      case "anchor":
        return (at) => {
          node.test.lastIndex = at;
          return this.#spend(2) && node.test.test(this.#text) && next(at);
        };
      case "sequence":
        return node.parts.reduceRight((rest, part) => this.#compile(part, rest), next);
      case "choice": {
        const options = node.parts.map((part) => this.#compile(part, next));
        return (at) => options.some((option) => this.#spend(1) && option(at));
      }
      case "group":
        return this.#capture(node.number, node.body, next);
      case "reference":
        return (at) => {
          const wanted = this.#group(node.number);
          if (wanted === undefined) return false;
          const found = this.#spend(1 + (wanted.length >> 3)) && this.#text.slice(at, at + wanted.length);
          return (node.anyCase ? found.toLowerCase() === wanted.toLowerCase() : found === wanted) &&
            next(at + wanted.length);
        };
      case "atomic": {
        let end = 0;
        const body = this.#compile(node.body, (at) => (end = at) >= 0);
        return (at) => this.#spend(1) && body(at) && next(end);
      }
      case "look": {
        let target = 0;
        const reach = node.behind ? widthOf(node.body) : 0;
        const body = this.#compile(node.body, (at) => !node.behind || at === target);
        return (at) => {
          let found = false;
          target = at;
          for (let from = at; !found && from >= Math.max(0, at - reach); from--) found = this.#spend(1) && body(from);
          return found !== node.negated && next(at);
        };
      }
      case "repeat":
        return node.body.kind === "character" ? this.#run(node, node.body.test, next) : this.#loop(node, next);
    }
  }

  #capture(number: number, inner: RegexNode, next: Step): Step {
    const [bounds, index] = [this.#bounds, 2 * number];
    let opened = -1;
    bounds.push(-1, -1);
    const body = this.#compile(inner, (at) => {
      const [start, end] = [bounds[index]!, bounds[index + 1]!];
      [bounds[index], bounds[index + 1]] = [opened, at];
      if (next(at)) return true;
      [bounds[index], bounds[index + 1]] = [start, end];
      return false;
    });
    return (at) => {
      const outer = opened;
      opened = at;
      const matched = this.#spend(1) && body(at);
      opened = outer;
      return matched;
    };
  }

  /** A repeated character needs no stack, however long the text. */
  #run({ min, max, lazy }: Repeat, test: CharacterTest, next: Step): Step {
    return (at) => {
      let count = 0;
      for (let after; count < max; count++, at = after) {
        if (lazy && count >= min && next(at)) return true;
        if ((after = this.#pass(test, at)) < 0) break;
      }
      if (lazy) return count >= min && count === max && next(at);
      for (; count >= min; count--, at -= this.#text.codePointAt(at - 2)! > 0xffff ? 2 : 1) {
        if (this.#spend(1) && next(at)) return true;
      }
      return false;
    };
  }

  #loop({ min, max, lazy, body: inner }: Repeat, next: Step): Step {
    let round = { count: 0, began: -1 };
    // A round that matched nothing is the last.
    const body = this.#compile(inner, (at) => at === round.began ? next(at) : attempt(at, round.count));
    const attempt = (at: number, count: number): boolean => {
      if (this.#spend(2) && lazy && count >= min && next(at)) return true;
      const outer = round;
      round = { count: count + 1, began: at };
      const matched = count < max && body(at);
      round = outer;
      return matched || (!lazy && count >= min && next(at));
    };
    return (at) => attempt(at, 0);
  }
}

/** The most that a node can match, in UTF-16 units. */
function widthOf(node: RegexNode): number {
  if (node.kind === "anchor" || node.kind === "look") return 0;
  if (node.kind === "character" || node.kind === "reference") return node.kind === "character" ? 2 : Infinity;
  if ("parts" in node) return node.parts.reduce((sum, part) => sum + widthOf(part), 0);
  return widthOf(node.body) * (node.kind === "repeat" ? node.max : 1) || 0;
}
