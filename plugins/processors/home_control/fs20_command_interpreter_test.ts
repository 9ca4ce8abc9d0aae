import assert from "node:assert/strict";
import { test } from "node:test";
import { bench } from "../../sdk/bench.ts";
import FS20CommandInterpreter from "./fs20_command_interpreter.ts";

test("FS20CommandInterpreter raises the commands for its own address", () => {
  const interpreter = bench(FS20CommandInterpreter);
  interpreter.feed(
    "command",
    ...[0, 16, 18, 23, 24, 31].map((code) => `11111111_1111_${code}`),
    "11111111_1112_0",
    "on",
  );
  const raised = ["off", "onLevel16", "toggle", "offForTimerThenOldLevel", "onOldLevelForTimerThenPreviousState"];
  assert.deepEqual(interpreter.take(), raised);
  assert.match(interpreter.status.message, /"on" is not an FS20 command/);
});
