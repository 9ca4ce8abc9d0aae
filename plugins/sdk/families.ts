/** For plugins with many ports or properties that differ only in a number. */

type Range<From extends number, To extends number, Seen extends unknown[] = [], Found = never> = Seen["length"] extends
  To ? Found | To
  : Range<
    From,
    To,
    [...Seen, unknown],
    Seen["length"] extends From ? From : [Found] extends [never] ? never : Found | Seen["length"]
  >;

type Fill<Pattern extends string, N extends number> = Pattern extends `${infer Before}#${infer After}`
  ? `${Before}${N}${After}`
  : `${Pattern}${N}`;

/**
 * Entries named by a pattern and each number from `from` to `to`. The number replaces `#`, or else ends the name.
 *
 * @example numbered("slot", 1, 20, (n) => text("", `The text of slot ${n}`))
 * @example numbered("dispatchSlot", 1, 20, (n) => () => send.output(properties[`slot${n}`]))
 */
export function numbered<Pattern extends string, From extends number, To extends number, T>(
  pattern: Pattern,
  from: From,
  to: To,
  make: (n: Range<From, To>) => T,
): Record<Fill<Pattern, Range<From, To>>, T> {
  const entries = numbers(from, to).map((n) => [
    pattern.includes("#") ? pattern.replace("#", String(n)) : `${pattern}${n}`,
    make(n),
  ]);
  return Object.fromEntries(entries);
}

/** The numbers from `from` to `to`, typed so that they can index what `numbered` made. */
export function numbers<From extends number, To extends number>(from: From, to: To): Range<From, To>[] {
  return Array.from({ length: to - from + 1 }, (_, index) => (from + index) as Range<From, To>);
}
