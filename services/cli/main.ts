/** The `ablemesh` command. Each module in `commands/` adds the command of its name, and is loaded only when needed. */
import { Command } from "commander";
import { RELEASE } from "../../broker/release.ts";
import { Refusal } from "../../models/refusal.ts";

const folder = new URL("commands/", import.meta.url);
const names = [...Deno.readDirSync(folder)].flatMap(({ name }) => /^([a-z-]+)\.ts$/.exec(name)?.[1] ?? []).sort();
const program = new Command("ablemesh").description("Runs AsTeRICS models on a mesh of plugin services.")
  .version(RELEASE);

for (const name of names.includes(Deno.args[0]!) ? [Deno.args[0]!] : names) {
  const module: { default(command: Command): void } = await import(new URL(`${name}.ts`, folder).href);
  module.default(program.command(name));
}

try {
  await program.parseAsync(Deno.args, { from: "user" });
} catch (error) {
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  if (!(error instanceof Refusal)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
