import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { runProgram } from "../fixtures/program.ts";
import { REFERENCE, ROOT, withReference } from "../fixtures/reference.ts";

test("Every case recorded from the original gives the same outputs through simulate", withReference, async () => {
  const { code, stdout, stderr } = await runProgram("python3", [join(REFERENCE, "../tools/conformance")], {
    cwd: ROOT,
    env: { ABLEMESH: `${JSON.stringify(Deno.execPath())} run -A services/cli/main.ts` },
  });
  assert.equal(code, 0, stdout + stderr);
  assert.match(stdout, /^(\d{4,}) of \1 recorded cases match$/m);
});
