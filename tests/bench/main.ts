/** `deno task bench [AREAS] [--quick] [--json]`. docs/performance.md says what each figure means. */
import { Argument, Command } from "commander";
import { cpus, totalmem } from "node:os";
import { installPackages } from "../packages.ts";

const QUICK = ["chain", "two_hosts", "deploy"];
const AREAS = [...QUICK, "two_hosts_tls", "footprint", "gateway", "vision", "editor", "scanning", "sound"];

const command = new Command("deno task bench").description("Measures the real host and broker, beside Node-RED.")
  .addArgument(new Argument("[areas...]", "what to measure").choices(AREAS))
  .option("--quick", `shorter runs, and unless areas are named only ${QUICK.join(", ")}`)
  .option("--json", "end with all figures as one line of JSON")
  .parse(Deno.args, { from: "user" });
const { quick = false, json } = command.opts<{ quick?: boolean; json?: boolean }>();
const areas = command.args.length > 0 ? command.args : quick ? QUICK : AREAS;

const failure = await installPackages(areas.every((area) => QUICK.includes(area)) ? ["nats-server"] : undefined);
if (failure) {
  console.error(failure);
  Deno.exit(1);
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`);
const all: Record<string, number> = {};
for (const area of areas) {
  console.log(`\n${area}`);
  const { default: measure } = await import(`./${area}.ts`);
  for (const [name, value] of Object.entries<number>(await measure({ quick }))) {
    all[name] = value >= 1000 ? Math.round(value) : Number(value.toPrecision(3));
    console.log(`  ${name.padEnd(40)}${all[name].toLocaleString("en").padStart(12)}`);
  }
}
if (json) console.log(JSON.stringify(all));
