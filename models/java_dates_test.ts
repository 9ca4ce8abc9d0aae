import assert from "node:assert/strict";
import { test } from "node:test";
import { datePattern, formatDate, parseDate } from "./java_dates.ts";

const NOW = Date.UTC(2025, 11, 31, 0, 5, 9, 7);
const parse = (pattern: string, text: string) => parseDate(datePattern(pattern), text, NOW);

test("Dates are spelled as Java spells them", () => {
  const format = (pattern: string) => formatDate(datePattern(pattern), NOW, { utc: true });
  assert.equal(format("dd.MM.yyyy-HH:mm:ss.SSS"), "31.12.2025-00:05:09.007");
  assert.equal(format("EEE, MMMM d ''yy h 'o''clock' a z"), "Wed, December 31 '25 12 o'clock AM UTC");
  assert.equal(format("YYYY-ww-u D k Z XXX"), "2026-01-3 365 24 +0000 Z");
  assert.throws(() => datePattern("dd bb"), /"bb" means nothing/);
  assert.throws(() => datePattern("dd 'at"), /Close the quote/);
});

test("Dates are read strictly, in the host's zone unless they name one", () => {
  assert.equal(parse("yyMMddHHmm", "9902031405 and more"), new Date(1999, 1, 3, 14, 5).getTime());
  assert.equal(parse("d MMM yy h a XXX", "3 february 30 12 am +01:30"), Date.UTC(2030, 1, 2, 22, 30));
  for (const text of ["30.2.2024 10", "1.13.2024 10", "1.1.2024 24", "1.1.2024", "1/1/2024 10"]) {
    assert.equal(parse("d.M.yyyy H", text), undefined, text);
  }
  assert.equal(parse("EEE d.M.yyyy", "Mon 31.12.2025"), undefined);
});
