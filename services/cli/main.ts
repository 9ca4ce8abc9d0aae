/** The `ablemesh` command. Nothing that it imports here may need a package, since it is what installs them. */
import { Refusal } from "../../models/refusal.ts";
import { installDependencies } from "./dependencies.ts";

try {
  await installDependencies();
  await import(new URL("program.ts", import.meta.url).href);
} catch (error) {
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  if (!(error instanceof Refusal)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
