import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { sharedDesktop } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { Program, runProgram } from "../../../tests/fixtures/program.ts";

const HOLDER = `
  import { benchOn } from "${import.meta.resolve("../../../tests/fixtures/desktop.ts")}";
  import Keyboard from "${import.meta.resolve("../../actuators/input_device_emulation/keyboard.ts")}";
  import Mouse from "${import.meta.resolve("../../actuators/input_device_emulation/mouse.ts")}";
  const display = { name: Deno.env.get("DISPLAY") };
  (await benchOn(display, Keyboard, { keyCodeString: "{CTRL}z" })).fire("holdKey");
  (await benchOn(display, Mouse)).fire("dragPress");
`;
const HOLDING = ["key 37", "key 52", "left"];

describe("The guardian", () => {
  const desktop = sharedDesktop();
  const held = () => desktop.witness.held();
  const guardians = async () =>
    (await runProgram("ps", ["-eww", "-o", "args"])).stdout.split("\n")
      .filter((line) => line.endsWith(`guardian_main.ts x11 ${desktop.display.name}`)).length;

  for (const [kind, env] of [["a shell", {}], ["Deno, where there is no shell", { PATH: "" }]] as const) {
    test(`as ${kind}, lets go when the process is killed, and then ends`, async () => {
      await using holder = new Program(Deno.execPath(), ["eval", HOLDER], { env: { ...desktop.display.env, ...env } });
      await eventually(held, HOLDING);
      assert.equal(await guardians(), 1);
      holder.signal("SIGKILL");
      await eventually(held, []);
      await eventually(guardians, 0);
    });
  }

  test("lets go when the process is frozen", async () => {
    await using holder = new Program(Deno.execPath(), ["eval", HOLDER], { env: desktop.display.env });
    await eventually(held, HOLDING);
    holder.signal("SIGSTOP");
    await eventually(held, []);
    await holder.stop();
    await eventually(guardians, 0);
  });
});
