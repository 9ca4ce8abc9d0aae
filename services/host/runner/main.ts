/**
 * A runner's process. Its host gives the assignment as the argument and the broker in `NATS_URL`, writes `halt` to
 * standard input for an emergency stop, and closes that to end it.
 */
import { connectBroker } from "../../../broker/connection.ts";
import { messageOf } from "../../../models/refusal.ts";
import { loadCatalogue } from "../../../plugins/catalogue.ts";
import { Runner, type RunnerIdentity } from "./runner.ts";
import { Watchdog } from "./watchdog.ts";

export interface Assignment extends RunnerIdentity {
  types: string[];
  /** The modules that define them. */
  modules: string[];
}

const assignment: Assignment = JSON.parse(Deno.args[0]!);
const started: { runner?: Runner; close?(): Promise<void> } = {};

async function end(): Promise<never> {
  setTimeout(() => Deno.exit(1), 7000);
  await started.runner?.stop();
  await started.close?.();
  Deno.exit(0);
}

(async () => {
  for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
    if (text.includes("halt")) started.runner?.emergencyStop();
  }
})().finally(end);
Deno.addSignalListener("SIGINT", end);
if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", end);

const watchdog = new Watchdog();
const [broker, loaded] = await Promise.all([
  connectBroker(Deno.env.get("NATS_URL")!, `runner ${assignment.group} on ${assignment.hostName}`),
  loadCatalogue(assignment.modules),
]);
// Programs that plugins start must not inherit the broker's password.
Deno.env.delete("NATS_URL");
const catalogue = new Map([...loaded].filter(([id]) => assignment.types.includes(id)));
const runner = started.runner = new Runner(assignment, broker, catalogue, watchdog);
started.close = () => broker.close();

// A driver's stray error must not take the other components of this process with it.
const survive = (event: Event, error: unknown): void => {
  event.preventDefault();
  runner.warn(`A driver in the process "${assignment.group}" on "${assignment.hostName}" failed: ${messageOf(error)}`);
};
globalThis.addEventListener("error", (event) => survive(event, event.error));
globalThis.addEventListener("unhandledrejection", (event) => survive(event, event.reason));

await runner.start();
console.log(`\n${JSON.stringify({ ready: true })}`);
