/** MathEvaluator's expression language, compiled to a tree of closures. */
import { quoted, Refusal } from "../../sdk/mod.ts";

/** Works out an expression, or a part of one, for the present values of its variables. */
export type Formula = () => number;

/** What an expression can read. */
export interface Scope {
  /** The values of a, b, c and d. */
  variables: Float64Array;
  random(): number;
}

type Operator = (left: Formula, right: Formula) => Formula;

/** Both keep the call stack small, when compiling and when evaluating. */
const MAX_LENGTH = 4000;
const MAX_DEPTH = 100;

const VARIABLES = ["a", "b", "c", "d"];
const CONSTANTS = new Map([["pi", Math.PI], ["e", Math.E]]);

const add: Operator = (x, y) => () => x() + y();
const remainder: Operator = (x, y) => () => x() % y();

/**
 * From the least binding to the most. Operators of one level go from left to right. The odd levels are the
 * original's: && does not come before ||, == comes before <, and a*b%c is a*(b%c).
 */
const LEVELS: Map<string, Operator>[] = ([
  { "&&": (x, y) => () => x() !== 0 && y() !== 0 ? 1 : 0, "||": (x, y) => () => x() !== 0 || y() !== 0 ? 1 : 0 },
  { "<": (x, y) => () => x() < y() ? 1 : 0, ">": (x, y) => () => x() > y() ? 1 : 0 },
  { "<=": (x, y) => () => x() <= y() ? 1 : 0, ">=": (x, y) => () => x() >= y() ? 1 : 0 },
  { "==": (x, y) => () => x() === y() ? 1 : 0, "!=": (x, y) => () => x() !== y() ? 1 : 0 },
  { "+": add, "-": (x, y) => () => x() - y() },
  { "*": (x, y) => () => x() * y() },
  { "/": (x, y) => () => x() / y() },
  { "%": remainder },
] as Record<string, Operator>[]).map((level) => new Map(Object.entries(level)));

interface Builtin {
  /** How many arguments it takes. Without it, one or more. */
  arity?: number;
  build(args: Formula[], scope: Scope): Formula;
}

const unary = (apply: (x: number) => number): Builtin => ({ arity: 1, build: ([x]) => () => apply(x!()) });
const binary = (operator: Operator): Builtin => ({ arity: 2, build: ([x, y]) => operator(x!, y!) });

const FUNCTIONS = new Map<string, Builtin>([
  ["sin", unary(Math.sin)],
  ["cos", unary(Math.cos)],
  ["tan", unary(Math.tan)],
  ["asin", unary(Math.asin)],
  ["acos", unary(Math.acos)],
  ["atan", unary(Math.atan)],
  ["sqrt", unary(Math.sqrt)],
  ["log", unary((x) => Math.log(x) / Math.LN10)],
  ["ln", unary(Math.log)],
  ["abs", unary(Math.abs)],
  ["umin", unary((x) => -x)],
  ["angle", binary((y, x) => () => Math.atan2(y(), x()))],
  ["mod", binary(remainder)],
  ["add", binary(add)],
  ["sum", { build: (args) => args.reduceRight(add) }],
  ["rand", { arity: 0, build: (_args, scope) => () => scope.random() }],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z_]\w*|[<>=!]=|&&|\|\||\S/gu;

/** Compiles an expression. One that means nothing is refused with the position of the fault, counted from 1. */
export function compileExpression(source: string, scope: Scope): Formula {
  if (source.length > MAX_LENGTH) throw new Refusal(`It is longer than ${MAX_LENGTH} characters. Split it up.`);
  return new Parser(source, scope).whole();
}

class Parser {
  readonly #tokens: RegExpExecArray[];
  #at = 0;
  #depth = 0;

  constructor(private readonly source: string, private readonly scope: Scope) {
    this.#tokens = [...source.matchAll(TOKEN)];
  }

  whole(): Formula {
    const formula = this.#binary();
    if (this.#next !== "") this.#expected("an operator such as + or *");
    return formula;
  }

  /** The next token, or "" at the end. */
  get #next(): string {
    return this.#tokens[this.#at]?.[0] ?? "";
  }

  #binary(level = 0): Formula {
    const operators = LEVELS[level];
    if (!operators) return this.#signed();
    const operand = (): Formula => level === 0 ? this.#negation() : this.#binary(level + 1);
    let formula = operand();
    for (let operator; (operator = operators.get(this.#next));) {
      this.#at++;
      formula = operator(formula, operand());
    }
    return formula;
  }

  /** As in the original, ! applies to the whole sum or comparison after it. */
  #negation(): Formula {
    const negated = this.#take("!");
    const formula = this.#binary(1);
    return negated ? () => formula() === 0 ? 1 : 0 : formula;
  }

  #signed(): Formula {
    if (++this.#depth > MAX_DEPTH) this.#refuse(`it is nested more than ${MAX_DEPTH} deep`);
    let formula: Formula;
    if (this.#take("+")) formula = this.#signed();
    else if (this.#take("-")) {
      const operand = this.#signed();
      formula = () => -operand();
    } else formula = this.#power();
    this.#depth--;
    return formula;
  }

  #power(): Formula {
    const base = this.#operand();
    if (!this.#take("^")) return base;
    const exponent = this.#signed();
    return () => base() ** exponent();
  }

  #operand(): Formula {
    const token = this.#next;
    if (this.#take("(")) {
      const inner = this.#binary();
      return this.#take(")") ? inner : this.#expected('")"');
    }
    const constant = /^\.?\d/.test(token) ? Number(token) : CONSTANTS.get(token);
    if (constant !== undefined) {
      this.#at++;
      return () => constant;
    }
    const variable = VARIABLES.indexOf(token);
    if (variable >= 0) {
      this.#at++;
      const { variables } = this.scope;
      return () => variables[variable]!;
    }
    const builtin = FUNCTIONS.get(token);
    if (builtin) return this.#call(token, builtin);
    if (!/^\w/.test(token)) this.#expected("a number, a variable or a function");
    const known = this.#tokens[this.#at + 1]?.[0] === "(" ? FUNCTIONS.keys() : [...VARIABLES, ...CONSTANTS.keys()];
    return this.#refuse(`${quoted(token)} is unknown. Use one of: ${[...known].join(", ")}`);
  }

  #call(name: string, { arity, build }: Builtin): Formula {
    const start = this.#at++;
    if (!this.#take("(")) this.#expected('"("');
    const args: Formula[] = [];
    if (this.#next !== ")") { do args.push(this.#binary()); while (this.#take(",")); }
    if (!this.#take(")")) this.#expected('")"');
    if (arity === undefined ? args.length > 0 : args.length === arity) return build(args, this.scope);
    this.#at = start;
    return this.#refuse(
      `${name} takes ${arity ?? "1 or more"} ${arity === 1 ? "value" : "values"}, not ${args.length}`,
    );
  }

  #take(token: string): boolean {
    if (this.#next !== token) return false;
    this.#at++;
    return true;
  }

  #expected(what: string): never {
    return this.#refuse(`expected ${what}, but found ${this.#next === "" ? "the end" : quoted(this.#next)}`);
  }

  #refuse(cause: string): never {
    const position = (this.#tokens[this.#at]?.index ?? this.source.length) + 1;
    throw new Refusal(`At position ${position} of ${quoted(this.source)}, ${cause}.`);
  }
}
