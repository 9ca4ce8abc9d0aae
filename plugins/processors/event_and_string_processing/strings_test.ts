import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import RegularExpression from "./regular_expression.ts";
import StringAppend from "./string_append.ts";
import StringDelay from "./string_delay.ts";
import StringExpander from "./string_expander.ts";
import StringExtractor from "./string_extractor.ts";
import StringFilter from "./string_filter.ts";
import StringFormatter from "./string_formatter.ts";
import StringSplitter from "./string_splitter.ts";
import TextSender from "./text_sender.ts";
import TimestampWriter from "./timestamp_writer.ts";

test("RegularExpression matches whole texts, and replaces parts", () => {
  const regex = bench(RegularExpression, { pattern: "(c)at", replaceString: "$1ow" });
  assert.deepEqual(regex.feed("input", "cat", "cats").take(), ["match", "output=cat", "notMatch"]);
  regex.set("replace", true).feed("input", "cats", "dog");
  assert.deepEqual(regex.take(), ["replace", "output=cows", "notReplace", "output=dog"]);
});

test("RegularExpression gives up on a runaway or faulty pattern, says why, and goes on", () => {
  const regex = bench(RegularExpression, { pattern: "(a+)+b" }).feed("input", "a".repeat(60));
  assert.match(regex.status.message, /takes too long/);
  assert.deepEqual(regex.feed("input", "aab").take(), ["notMatch", "match", "output=aab"]);
  assert.equal(regex.status.level, "ok");
  assert.match(regex.set("pattern", "a[").status.message, /a \] is missing at position 2/);
});

test("StringAppend collects a text, deletes whole characters and finishes at Enter", () => {
  const line = bench(StringAppend, { defaultValue: ">", autoSendAtEnter: true });
  line.feed("inStr", "a😀").fire("deleteCharacter").feed("inChar", 228, 13);
  assert.deepEqual(line.take(), ["actResult=>a😀", "actResult=>a", "actResult=>aä", "finalResult=>aä", "actResult=>"]);
});

test("StringAppend keeps its text when more would not fit a sample", () => {
  const line = bench(StringAppend).feed("inStr", "ab", "x".repeat(512 * 1024)).fire("sendNow");
  assert.deepEqual(line.take(), ["actResult=ab", "finalResult=ab"]);
  assert.match(line.status.message, /limit/);
});

test("StringDelay keeps the order when its delay shrinks", () => {
  const delay = bench(StringDelay).feed("in", "a").advance(10).set("Delay", 5).feed("in", "b").advance(2000);
  assert.deepEqual(delay.sent, [{ at: 1000, output: "out", value: "a" }, { at: 1000, output: "out", value: "b" }]);
});

test("StringExpander joins once for a row, and never prints null", () => {
  const expander = bench(StringExpander, { preString: "< ", trim: true }).feed("postString", " > ").feed(
    "input",
    " a ",
  );
  expander.feedRow({ input: "b", preString: "(" }).feedRow({ preString: "[", postString: "]" });
  assert.deepEqual(expander.outputs("output"), ["< a>", "(b>", "[]"]);
});

test("StringExtractor needs the end mark after the start mark", () => {
  const extractor = bench(StringExtractor).feed("inText", "END START", "a END", "END STARTxEND END");
  assert.deepEqual(extractor.take(), ["extractedText=x", "textExtracted"]);
});

test("StringFilter looks for its text literally, and cuts it out as a regular expression if it is one", () => {
  const filter = bench(StringFilter, { filterText: "a.(" }).feed("in", "1a.(2a.(", "ab(");
  assert.deepEqual(filter.set("passOnlyIfContains", false).feed("in", "x").outputs("out"), ["12", "x"]);
  assert.deepEqual(filter.set("filterText", "a.").feed("in", "a.1ab2", "ab").outputs("out").slice(2), ["12", "ab"]);
});

test("StringFormatter fills in defaults, returns to them if asked, and names a faulty field", () => {
  const formatter = bench(StringFormatter, { defaultIn1String: "-", port1ToDefaultAfterSend: true });
  formatter.feed("in1String", "a").feed("in3Double", 1.005).feed("setFormatStr", "%3$d").fire("sendFormattedStr");
  assert.deepEqual(formatter.outputs("formattedStr"), ["a, , 0.00, 0", "-, , 1.01, 0"]);
  assert.match(formatter.status.message, /"%3\$d" does not suit value 3/);
});

test("StringSplitter sends sixteen parts at most, and no empty ones at the end", () => {
  const splitter = bench(StringSplitter, { Seperator: "[;,]" });
  assert.deepEqual(splitter.feed("input", ";a,b;;").take(), ["out1=", "out2=a", "out3=b"]);
  assert.equal(splitter.feed("input", "x;".repeat(20)).take().length, 16);
});

test("TextSender sends the text it was last given", () => {
  const sender = bench(TextSender, { text: "a" }).fire("sendText").feed("setText", "b").fire("sendText");
  assert.deepEqual(sender.take(), ["output=a", "output=b"]);
});

test("TimestampWriter sends the time since its reset, and the date", () => {
  const writer = bench(TimestampWriter, { timestampFormat: "ss.SSS", diffTimeFormat: "oops" });
  assert.deepEqual(writer.advance(500).fire("resetStartTimestamp").advance(61_001).fire("sendOutputs").take(), [
    "timePassedFormatted=00:01:01.001",
    "timePassedMs=61001",
    "timestampUnixFormatted=01.501",
    `timestampUnixMs=${Date.UTC(2026, 0, 1) + 61_501}`,
    "timestampFormatted",
  ]);
  assert.match(writer.status.message, /"oo" means nothing/);
});
