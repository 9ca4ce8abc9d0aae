/** Seeded damage to well-formed input. */
import { Buffer } from "node:buffer";
import { seededRandom } from "../../plugins/sdk/seeded_random.ts";

/** What parsers tend to trip over. */
export const AWKWARD = [
  ...[
    "",
    " ",
    "-1",
    "0",
    "0,5",
    "1e999",
    "2147483647",
    "99999999999999999999",
    "NaN",
    "\0",
    "\r\n",
    "\ufeff",
    "\ud83d",
  ],
  ...[
    "__proto__",
    "constructor",
    "toString",
    "../..",
    "😀",
    "\\",
    "%",
    "$9",
    "{",
    "}",
    "(",
    ")",
    "[",
    "*",
    '"',
    "'",
    ";",
  ],
  ...["<", "&", "#", ",", "@", ":"],
];

export function picker(seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)]! };
}

/** One of the samples, with one to four changes. */
export function mutated(samples: Uint8Array[], { below, pick }: ReturnType<typeof picker>): Uint8Array {
  let bytes = Buffer.from(pick(samples));
  for (let changes = 1 + below(4); changes > 0; changes--) {
    const at = below(bytes.length + 1);
    const splice = (length: number, piece: Uint8Array) =>
      Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + length)]);
    const other = pick(samples);
    const piece = other.subarray(below(other.length)).subarray(0, 1 + below(40));
    const word = () => {
      const text = bytes.toString("latin1");
      const { 0: found = "", index = 0 } = pick([...text.matchAll(/[\w.-]+/g)]) ?? {};
      return Buffer.concat([
        bytes.subarray(0, index),
        Buffer.from(pick(AWKWARD)),
        bytes.subarray(index + found.length),
      ]);
    };
    bytes = pick([
      () => splice(1, Uint8Array.of(pick([0, 0x7f, 0x80, 0xff, below(256)]))),
      () => splice(1 + below(20), new Uint8Array()),
      () => splice(0, piece),
      () => splice(0, Buffer.from(pick(AWKWARD))),
      () => splice(0, Buffer.concat(Array(pick([3, 50, 3000])).fill(piece.subarray(0, 1 + below(6))))),
      () => bytes.subarray(0, at),
      word,
      word,
    ])();
  }
  return new Uint8Array(bytes);
}
