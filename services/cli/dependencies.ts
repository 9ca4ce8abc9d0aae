/** Installs the npm packages that running needs: all at once, as locked, and none that only tests use. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Refusal } from "../../models/refusal.ts";

/** The folder of this installation. */
export const ROOT: string = resolve(import.meta.dirname!, "../..");

function manifest(...path: string[]): { version?: string } & Record<"imports" | "dependencies", object | undefined> {
  return JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));
}

/** Each as `npm:NAME@VERSION`. */
export function runtimePackages(): string[] {
  return [
    ...Object.values<string>({ ...manifest("deno.json").imports }),
    ...Object.entries({ ...manifest("package.json").dependencies }).map(([name, version]) => `npm:${name}@${version}`),
  ];
}

function isInstalled(specifier: string): boolean {
  const [, name, version] = /^npm:(.+)@([^@]+)$/.exec(specifier)!;
  try {
    return manifest("node_modules", name!, "package.json").version === version;
  } catch {
    return false;
  }
}

/** Deno itself fetches nothing while it runs (`nodeModulesDir` is manual), so no model ever waits for a download. */
export async function installDependencies(): Promise<void> {
  const packages = runtimePackages();
  if (packages.every(isInstalled)) return;
  console.error("Installing the packages that Ablemesh needs, once.");
  // With a lock file, `deno install --prod` brings the development packages too. Naming the packages does not.
  const args = ["install", "--quiet", "--frozen", "--entrypoint", ...packages];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  if (success && packages.every(isInstalled)) return;
  if (success) throw new Refusal(`${join(ROOT, "node_modules")} is damaged. Delete it, and try again.`);
  const cause = new TextDecoder().decode(stderr).trim();
  throw new Refusal(`The packages could not be installed. Check the network, and try again.\n${cause}`);
}
