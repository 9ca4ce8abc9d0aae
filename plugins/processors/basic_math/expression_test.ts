import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { Refusal } from "../../sdk/mod.ts";
import { compileExpression } from "./expression.ts";

const VALUES = { a: 3, b: -2, c: 0.5, d: 0 };
const RUNS = { seed: 20_130_320, numRuns: 1000 };

const evaluate = (source: string) =>
  compileExpression(source, { variables: new Float64Array(Object.values(VALUES)), random: () => 0.25 })();

test("Operators bind as in the original", () => {
  const expected = {
    "2^3^2": 512,
    "-2^2": -4,
    "2^-1": 0.5,
    "10-4-3": 3,
    "2*7%4": 6,
    "!a-3": 1,
    "1||0&&0": 0,
    "3>2==2": 1,
    "sum(a,b,c)+rand()": 1.75,
    "angle(1,0)*2/pi": 1,
    "log(100)+ln(e)": 3,
    " 1.5e1 + .5 ": 15.5,
  };
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((source) => [source, evaluate(source)])), expected);
});

test("A fault is refused with its position", () => {
  const positions = {
    "": 1,
    "2a": 2,
    "!!a": 2,
    "A+b": 1,
    "a+": 3,
    "(a": 3,
    "a)": 2,
    "1+sin(1,2)": 3,
    "0,5": 2,
    "a+constructor": 3,
  };
  for (const [source, position] of Object.entries(positions)) {
    assert.throws(
      () => evaluate(source),
      { name: "Refusal", message: new RegExp(`^At position ${position} of`) },
      source,
    );
  }
  assert.throws(() => evaluate("(".repeat(1000)), /nested more than/);
  assert.throws(() => evaluate("a+".repeat(5000)), /longer than/);
  assert.equal(evaluate(`${"a+".repeat(1999)}a`), 6000);
});

/** An expression's text, its value, and how tightly its outermost operator binds. */
interface Term {
  text: string;
  value: number;
  binds: number;
}

const [NOT, SIGN, POWER, ATOM] = [1, 9, 10, 11];
const OPERATORS: [symbol: string, binds: number, apply: (x: number, y: number) => number | boolean][] = [
  ["&&", 0, (x, y) => x !== 0 && y !== 0],
  ["||", 0, (x, y) => x !== 0 || y !== 0],
  ["<", 2, (x, y) => x < y],
  [">", 2, (x, y) => x > y],
  ["<=", 3, (x, y) => x <= y],
  [">=", 3, (x, y) => x >= y],
  ["==", 4, (x, y) => x === y],
  ["!=", 4, (x, y) => x !== y],
  ["+", 5, (x, y) => x + y],
  ["-", 5, (x, y) => x - y],
  ["*", 6, (x, y) => x * y],
  ["/", 7, (x, y) => x / y],
  ["%", 8, (x, y) => x % y],
  ["^", POWER, (x, y) => x ** y],
];

/** Brackets only where they are needed, so that the parser has to get the precedence right. */
const atLeast = (binds: number, term: Term) => term.binds >= binds ? term.text : `(${term.text})`;

const { term: terms } = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    fc.oneof(
      fc.constantFrom(...Object.entries(VALUES)),
      fc.nat(40).map((n) => [String(n / 4), n / 4] as [string, number]),
    ).map(([text, value]) => ({ text, value, binds: ATOM })),
    {
      weight: 4,
      arbitrary: fc.tuple(tie("term"), fc.constantFrom(...OPERATORS), tie("term"), fc.constantFrom("", " "))
        .map(([x, [symbol, binds, apply], y, space]) => {
          const [left, right] = binds === POWER ? [ATOM, SIGN] : [binds, binds + 1];
          const text = [atLeast(left, x), symbol, atLeast(right, y)].join(space);
          return { text, value: Number(apply(x.value, y.value)), binds };
        }),
    },
    tie("term").chain((x) =>
      fc.constantFrom(
        { text: `-${atLeast(SIGN, x)}`, value: -x.value, binds: SIGN },
        { text: `!${atLeast(NOT + 1, x)}`, value: Number(x.value === 0), binds: NOT },
        { text: `abs(${x.text})`, value: Math.abs(x.value), binds: ATOM },
        { text: `mod(${x.text}, a)`, value: x.value % VALUES.a, binds: ATOM },
      )
    ),
  ),
}));

test("Any expression tree, written out, evaluates to the value of the tree", async () => {
  await fc.assert(fc.property(terms, ({ text, value }) => assert.equal(evaluate(text), value)), RUNS);
});

test("Any damaged expression either works or is refused with a position inside it", async () => {
  const damaged = fc.tuple(terms, fc.nat(), fc.nat(2), fc.string({ maxLength: 3 })).map(([{ text }, at, cut, noise]) =>
    text.slice(0, at % text.length) + noise + text.slice(at % text.length + cut)
  );
  const property = fc.property(fc.oneof(damaged, fc.string({ unit: "binary" })), (source) => {
    try {
      assert.equal(typeof evaluate(source), "number");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const position = Number(/^At position (\d+) of/.exec(error.message)?.[1]);
      assert.ok(position >= 1 && position <= source.length + 1, error.message);
    }
  });
  await fc.assert(property, RUNS);
});
