/** The guardian's own side: see `guardian.ts`. Its arguments are the driver and the display. */
import { createInterface } from "node:readline";
import process from "node:process";
import { SILENCE_SECONDS } from "./guardian.ts";
import { openDriver } from "./platforms.ts";

const GIVE_UP_MS = 20_000;
const [driver = "", display = ""] = Deno.args;
let held: string[] = [];
let silence: ReturnType<typeof setTimeout> | undefined;

async function release(): Promise<void> {
  const controls = held.reverse();
  held = [];
  if (controls.length === 0) return;
  // A desktop that has gone holds nothing.
  const desktop = await openDriver({ driver, display }).catch(() => undefined);
  for (const control of controls) desktop?.set(control, false);
  await desktop?.settle().catch(() => {});
  desktop?.close();
}

for await (const line of createInterface({ input: process.stdin })) {
  held = line.split(" ").filter(Boolean);
  clearTimeout(silence);
  silence = setTimeout(release, SILENCE_SECONDS * 1000);
}
clearTimeout(silence);
setTimeout(() => Deno.exit(1), GIVE_UP_MS);
await release();
Deno.exit(0);
