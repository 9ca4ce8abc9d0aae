import assert from "node:assert/strict";
import { test } from "node:test";
import { JavaRegex } from "./java_regex.ts";

test("Java's dialect is understood", () => {
  for (
    const [pattern, text, expected] of [
      ["(.)\\1", "aabcc", "<aa>b<cc>"],
      ["(?<!x)y(?=z)", "xyz yz", "xyz <y>z"],
      ["a(?i)b|ä", "aB AB Ä", "<aB> AB Ä"],
      ["(?iu)ä", "Ä", "<Ä>"],
      ["[a-z&&[^b]]+|\\p{Lu}", "abcÜ", "<a>b<c><Ü>"],
      ["\\Qa.\\E|\\x41\\u0042", "a. ab AB", "<a.> ab <AB>"],
      ["a++a|(?>b+)b", "aaabbb", "aaabbb"],
      ["a*", "baa", "<>b<aa><>"],
      ["(ab){2,}?|c{2}", "abababccc", "<abab>ab<cc>c"],
      ["\\bfür\\b|.$", "fürs für 😀\n", "fürs <für> <😀>\n"],
      ["(?mx) ^ \\d # a digit", "1\r\n2 3", "<1>\r\n<2> 3"],
    ] as const
  ) assert.equal(new JavaRegex(pattern).replaceAll(text, "<$0>"), expected, pattern);
});

test("A replacement names groups by number or name", () => {
  const regex = new JavaRegex("(?<first>a)(b)?");
  assert.equal(regex.replaceAll("a", "${first}[$2]$10\\$"), "a[]a0$");
  for (const faulty of ["$3", "$", "\\", "${other}"]) {
    assert.throws(() => regex.replaceAll("a", faulty), /names no group/);
  }
});

test("Splitting follows Java", () => {
  assert.deepEqual(new JavaRegex("").split("abc"), ["a", "b", "c"]);
  assert.deepEqual(["", ";", ";a;;"].map((text) => new JavaRegex(";").split(text)), [[""], [], ["", "a"]]);
});

test("A faulty expression is refused with its position", () => {
  for (const pattern of ["[", "a)", "(a", "*", "a{2,1}", "\\y", "[b-a]", "\\p{Nope}", "(".repeat(5000)]) {
    assert.throws(() => new JavaRegex(pattern), /at position \d+/, pattern);
  }
});

test("No expression runs away, and a long text is no obstacle to a plain one", () => {
  const long = "a".repeat(100_000);
  for (const pattern of ["(a+)+b", "(a|a)*b", "a*b|a", "(?<=b.*)a", "((){9999}){9999}b(a*)*", "(a*)\\1b"]) {
    assert.throws(() => new JavaRegex(pattern + "|(a*)*c").replaceAll(long, ""), /takes too long/, pattern);
  }
  assert.throws(() => new JavaRegex("a").replaceAll(long, "123456"), /longer than 512 kB/);
  assert.ok(new JavaRegex(".*[Cc]at.*").matches(`${long}cat${long}`));
});
