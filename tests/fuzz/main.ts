/** `deno task fuzz`: more runs than the tests have time for. Each name is printed first, so that a hang is told. */
import { Command } from "commander";
import { wholeNumber } from "../../services/cli/options.ts";
import { fuzzParser, PARSERS } from "./parsers.ts";
import { fuzzPlugin, LOGIC_PLUGINS } from "./plugins.ts";

const command = new Command("deno task fuzz").description("Gives damaged input to the parsers and the logic plugins.")
  .argument("[pattern]", "only the targets whose name matches")
  .option("--runs <n>", "for each target", wholeNumber(1e9), 10_000)
  .option("--seed <n>", "which input", wholeNumber(2 ** 31), 1)
  .parse(Deno.args, { from: "user" });
const { runs, seed } = command.opts<{ runs: number; seed: number }>();

const targets = [
  ...Object.entries(PARSERS).map(([name, parser]) => ({ name, fuzz: () => fuzzParser(parser, seed, runs) })),
  ...LOGIC_PLUGINS.map((plugin) => ({ name: plugin.id, fuzz: () => fuzzPlugin(plugin, seed, runs) })),
];
for (const { name, fuzz } of targets.filter(({ name }) => name.match(command.args[0] ?? ""))) {
  console.log(name);
  for (const fault of await fuzz()) {
    console.log(fault.replace(/^/gm, "    "));
    Deno.exitCode = 1;
  }
}
