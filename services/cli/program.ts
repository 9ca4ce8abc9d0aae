/** The command line. Each module in `commands/` adds the command of its name, and is loaded only when needed. */
import { Command } from "commander";
import { RELEASE } from "../../broker/release.ts";

const folder = new URL("commands/", import.meta.url);
const names = [...Deno.readDirSync(folder)].flatMap(({ name }) => /^([a-z-]+)\.ts$/.exec(name)?.[1] ?? []).sort();
const program = new Command("ablemesh").description("Runs AsTeRICS models on a mesh of plugin services.")
  .version(RELEASE);

for (const name of names.includes(Deno.args[0]!) ? [Deno.args[0]!] : names) {
  const module: { default(command: Command): void } = await import(new URL(`${name}.ts`, folder).href);
  module.default(program.command(name));
}

await program.parseAsync(Deno.args, { from: "user" });
