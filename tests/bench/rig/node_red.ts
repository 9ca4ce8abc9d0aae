import { join } from "node:path";
import { temporaryFolder } from "../../fixtures/folder.ts";
import { Program } from "../../fixtures/program.ts";
import { ROOT } from "../../fixtures/reference.ts";
import type { Job, Report } from "./probe.ts";

/** No editor, no listener and no telemetry. */
const SETTINGS = {
  flowFile: "flows.json",
  httpAdminRoot: false,
  httpNodeRoot: false,
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  externalModules: { autoInstall: false, palette: { allowInstall: false }, modules: { allowInstall: false } },
  logging: { console: { level: "error" } },
};

/** Node-RED on Node.js, with a chain of range nodes from the probe back to it. End it with `await using`. */
export async function startNodeRed(length: number) {
  const range = {
    type: "range",
    action: "scale",
    minin: "0",
    maxin: "1",
    minout: "0",
    maxout: "1",
    property: "payload",
  };
  const nodes = Array.from({ length: length + 1 }, (_, n) => ({
    ...n === 0 ? { type: "probe" } : range,
    id: `n${n}`,
    z: "tab",
    x: 0,
    y: 0,
    wires: [[`n${(n + 1) % (length + 1)}`]],
  }));
  await using stack = new AsyncDisposableStack();
  const { path } = stack.use(temporaryFolder({
    "flows.json": JSON.stringify([{ id: "tab", type: "tab" }, ...nodes]),
    "settings.js": `module.exports = ${JSON.stringify(SETTINGS)};`,
    "nodes/probe.js": Deno.readFileSync(join(import.meta.dirname!, "node_red_probe.cjs")),
    "nodes/probe.html": '<script type="text/html" data-template-name="probe"></script>',
  }));
  const args = [join(ROOT, "node_modules/node-red/red.js"), "--userDir", path, "--no-telemetry"];
  const program = stack.use(new Program("node", args, { stdin: "piped" }));
  await program.printed(/^ready$/m);
  const input = program.child.stdin.getWriter();
  const owned = stack.move();
  return {
    async run(job: Job): Promise<Omit<Report, "inOrder"> & { seconds: number }> {
      program.output = "";
      await input.write(new TextEncoder().encode(`${JSON.stringify(job)}\n`));
      return JSON.parse((await program.printed(/^(\{.*\})\n/m, 120_000))[1]!);
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
