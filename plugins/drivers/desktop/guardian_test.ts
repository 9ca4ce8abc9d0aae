import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { sharedDesktop } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { descendantsOf } from "../../../tests/fixtures/processes.ts";
import { Program, runProgram } from "../../../tests/fixtures/program.ts";
import { SILENCE_SECONDS } from "./guardian.ts";

const HOLDER = `
  import { benchOn } from "${import.meta.resolve("../../../tests/fixtures/desktop.ts")}";
  import Keyboard from "${import.meta.resolve("../../actuators/input_device_emulation/keyboard.ts")}";
  import Mouse from "${import.meta.resolve("../../actuators/input_device_emulation/mouse.ts")}";
  const display = { name: Deno.env.get("DISPLAY") };
  const keyboard = (await benchOn(display, Keyboard, { keyCodeString: "{CTRL}z" })).fire("holdKey");
  (await benchOn(display, Mouse)).fire("dragPress");
  Deno.addSignalListener("SIGUSR2", () => keyboard.fire("releaseKey").fire("holdKey"));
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

  test("that froze with the process is replaced, and leaves a hold that begins after the thaw", async () => {
    await using holder = new Program(Deno.execPath(), ["eval", HOLDER], { env: desktop.display.env });
    await eventually(held, HOLDING);
    const [frozen] = descendantsOf(holder.child.pid);
    for (const pid of [holder.child.pid, frozen]) Deno.kill(pid, "SIGSTOP");
    await setTimeout(SILENCE_SECONDS * 1000);
    holder.signal("SIGUSR2");
    for (const pid of [frozen, holder.child.pid]) Deno.kill(pid, "SIGCONT");
    await eventually(() => descendantsOf(holder.child.pid).map((pid) => pid === frozen), [false]);
    await eventually(held, ["key 37", "key 52"]);
    holder.signal("SIGKILL");
    await eventually(held, []);
  });
});
