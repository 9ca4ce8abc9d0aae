import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { type Bench, bench } from "../../sdk/bench.ts";
import Interpreter from "./ecma_script_interpreter.ts";

async function started(script: string | undefined, properties = {}): Promise<Bench> {
  using data = temporaryFolder(script === undefined ? {} : { "data/scripts/my.js": script });
  const component = bench(Interpreter, { scriptname: "my.js", ...properties }, { data: data.path, start: false });
  await component.instance.start();
  return component;
}

const onInput = (body: string) => started(`var scriptclass = { dataInput(port, text) {\n${body}\n} };`);

test("Without a script, texts and events pass through", async () => {
  const component = await started(undefined, { scriptname: "" });
  assert.deepEqual(component.feed("inputPort8", "ü").fire("elpPort2").take(), ["outputPort8=ü", "etpPort2"]);
});

test("A script written for the original keeps its state, sees live properties and sends Java bytes", async () => {
  const component = await started(
    `function Counter() {
    var count = 0;
    this.dataInput = function (n, data) {
      str = new java.lang.String(data + property[n] + ++count);
      output[n].sendData(str.getBytes());
    };
    this.eventInput = function (n) { print(new Date().getTime()); eventout[7 - n].raiseEvent(); };
  }
  var scriptclass = new Counter();`,
    { value2: "€" },
  );
  component.feed("inputPort2", "😀").set("value2", "-").feed("inputPort2", "b").advance(5).fire("elpPort1");
  assert.deepEqual(component.take(), ["outputPort2=😀€1", "outputPort2=b-2", "etpPort8"]);
  assert.deepEqual(component.logs, [String(Date.UTC(2026, 0, 1) + 5)]);
});

test("A script sees nothing of the host", async () => {
  const component = await onInput(
    "output[0].sendData([typeof Deno, typeof process, typeof fetch, typeof require].join())",
  );
  assert.deepEqual(component.feed("inputPort1", "").take(), ["outputPort1=undefined,undefined,undefined,undefined"]);
});

test("An error in a call is shown with its line, and the next call works", async () => {
  const component = (await onInput("output[0].sendData(JSON.parse(text).a.b)")).feed("inputPort1", "{}");
  assert.match(component.status.message, /dataInput failed. TypeError.*\(line 2\)/);
  assert.deepEqual(component.feed("inputPort1", '{"a":{"b":1}}').take(), ["outputPort1=1"]);
  assert.equal(component.status.level, "ok");
});

test("A script that cannot run is named with the cause", async () => {
  assert.match((await started(undefined)).status.message, /my.js cannot run. There is no file/);
  assert.match((await started("\nvar = 1")).status.message, /SyntaxError.*\(line 2\)/);
  assert.match((await started("var other")).status.message, /scriptclass.* not defined/);
  assert.match((await started("for (;;);")).status.message, /ran for more than 250 ms/);
  assert.match((await started("", { scriptname: "../my.js" })).status.message, /outside the data folder/);
});

test("A script that exceeds a limit is ended, even if it catches errors", async () => {
  for (
    const [body, cause] of [
      ["for (;;) try { for (;;); } catch {}", /250 ms/],
      ["const again = () => void Promise.resolve().then(again); again()", /250 ms/],
      ["/(a+)+b/.test('a'.repeat(50))", /250 ms/],
      ["throw { get message() { for (;;); }, toJSON() { for (;;); } }", /250 ms/],
      ["const all = []; for (let n = 0; n < 100; n++) all.push(new ArrayBuffer(4e6))", /32 MB/],
      ["for (;;) eventout[0].raiseEvent()", /too much|250 ms/],
      ["output[0].sendData('x'.repeat(6e5))", /512 kB/],
    ] as const
  ) {
    const component = await onInput(body);
    assert.throws(() => component.feed("inputPort1", ""), cause, body);
    assert.deepEqual(component.take(), []);
  }
});

test("Endless recursion is an error of the script, not of the host", async () => {
  const component = (await onInput("this.dataInput()")).feed("inputPort1", "");
  assert.match(component.status.message, /stack overflow/);
});
