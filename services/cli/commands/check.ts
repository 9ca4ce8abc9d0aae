import type { Command } from "commander";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { propertyTexts } from "../../../models/model.ts";
import { messageOf } from "../../../models/refusal.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { problemText, validateModel } from "../../../models/validation.ts";
import { type Catalogue, descriptionsOf, loadCatalogue } from "../../../plugins/catalogue.ts";
import { readProperties } from "../../../plugins/sdk/instance.ts";
import { print } from "../output.ts";
import { readModelFile, userPath } from "../user_files.ts";

interface Finding {
  file: string;
  readable: boolean;
  components: number;
  /** The types that cannot run. */
  missing: string[];
  problems: string[];
}

export default function (command: Command): void {
  command.description("check model files, or all models in folders").argument("<paths...>")
    .option("--json", "a line of JSON for each file")
    .action(async (paths: string[], { json }: { json?: boolean }) => {
      const catalogue = await loadCatalogue();
      const files = paths.flatMap(modelFiles);
      if (files.length === 0) console.error("There are no models there.");
      for (const file of files) {
        const finding = await check(file, catalogue);
        print(`${json ? JSON.stringify(finding) : sentences(finding)}\n`);
        if (!finding.readable) Deno.exitCode = 1;
      }
    });
}

async function check(file: string, catalogue: Catalogue): Promise<Finding> {
  const warnings: string[] = [];
  let model;
  try {
    model = await readModelFile(file, (warning) => warnings.push(warning));
  } catch (error) {
    return { file, readable: false, components: 0, missing: [], problems: [messageOf(error)] };
  }
  const descriptions = descriptionsOf(catalogue);
  const refused = model.components.flatMap((component) => {
    const plugin = catalogue.get(component.type)?.plugin;
    const refusals = plugin ? readProperties(plugin, propertyTexts(component)).refusals : [];
    return refusals.map(({ message }) => `${component.id}: ${message}`);
  });
  const problems = new Set([...warnings, ...validateModel(model, descriptions).map(problemText), ...refused]);
  const missing = [...new Set(model.components.map(({ type }) => type))]
    .filter((type) => (descriptions.get(type)?.support ?? "unavailable") === "unavailable");
  return { file, readable: true, components: model.components.length, missing, problems: [...problems] };
}

function sentences({ file, readable, components, problems }: Finding): string {
  const verdict = readable ? `${components} components, ${problems.length || "no"} problems` : "cannot be read";
  return [`${file}: ${verdict}`, ...problems].join("\n  ");
}

/** In a folder, an `.xml` file may be a model or a board. */
function modelFiles(path: string): string[] {
  if (!statSync(userPath(path), { throwIfNoEntry: false })?.isDirectory()) return [path];
  const isModel = (file: string): boolean => {
    if (!/\.(acs|xml)$/i.test(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    if (/\.acs$/i.test(file)) return true;
    using opened = Deno.openSync(file);
    const start = new Uint8Array(4096);
    return /<model[\s>]/.test(decodeText(start.subarray(0, opened.readSync(start) ?? 0)));
  };
  return readdirSync(userPath(path), { recursive: true, encoding: "utf8" }).sort().map((name) => join(path, name))
    .filter((file) => isModel(userPath(file)));
}
