import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "../../tests/fixtures/folder.ts";
import { runProgram } from "../../tests/fixtures/program.ts";
import { until } from "../../tests/fixtures/until.ts";
import { LOGIN_ITEMS } from "./login_item.ts";

const ODD = `Jörg's "data" $HOME 100%u \\n <a&b> \`id\``;

test("A Linux desktop starts the command with its arguments unchanged", async () => {
  using folder = temporaryFolder();
  const [entry, out] = ["ablemesh.desktop", "out"].map((name) => join(folder.path, name));
  Deno.writeTextFileSync(entry, LOGIN_ITEMS.desktop().content(["/bin/sh", "-c", 'printf %s "$0" > "$1"', ODD, out]));
  assert.equal((await runProgram("gio", ["launch", entry])).stderr, "");
  assert.equal(await until(() => Deno.readTextFileSync(out)), ODD);
});

test("A property list reader finds the arguments for launchd unchanged", async () => {
  const read = "import plistlib, sys; print(plistlib.loads(sys.argv[1].encode())['ProgramArguments'][1], end='')";
  const { stdout } = await runProgram("python3", ["-c", read, LOGIN_ITEMS.darwin().content(["deno", ODD])]);
  assert.equal(stdout, ODD);
});

test("Neither systemd nor cmd expands anything in an argument", () => {
  const line = (item, pattern) => pattern.exec(item.content(["deno", "a $b %c d\\"]))[0];
  assert.equal(line(LOGIN_ITEMS.systemd(), /ExecStart.*/), String.raw`ExecStart="deno" "a $$b %%c d\\"`);
  assert.equal(line(LOGIN_ITEMS.windows(), /start.*/), String.raw`start "Ablemesh" /min "deno" "a $b %%c d\\"`);
});
