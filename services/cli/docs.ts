/** `deno task docs [--check]`: writes the plugin reference, or checks that it is up to date. */
import { Command } from "commander";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { descriptionsOf, loadCatalogue } from "../../plugins/catalogue.ts";
import { isGenerated, referencePages } from "./reference_pages.ts";

const { check, out } = new Command("deno task docs").description("Writes the reference page of every plugin.")
  .option("--check", "write nothing, and fail if a page is missing, stale or left over")
  .option("--out <folder>", "where the pages are", join(import.meta.dirname!, "../../docs/plugins"))
  .parse(Deno.args, { from: "user" }).opts<{ check?: boolean; out: string }>();

const pages = referencePages(descriptionsOf(await loadCatalogue()).values());
const present = new Map(
  (existsSync(out) ? readdirSync(out) : []).filter((name) => name.endsWith(".md"))
    // Git on Windows may check the pages out with its own line ends.
    .map((name) => [name, readFileSync(join(out, name), "utf8").replaceAll("\r\n", "\n")]),
);
const outdated = [...pages.keys()].filter((name) => present.get(name) !== pages.get(name));
const leftOver = [...present].filter(([name, text]) => !pages.has(name) && isGenerated(text)).map(([name]) => name);

if (!check) {
  mkdirSync(out, { recursive: true });
  for (const name of leftOver) rmSync(join(out, name));
  for (const name of outdated) writeFileSync(join(out, name), pages.get(name)!);
  console.log(`${pages.size} pages: ${outdated.length} written, ${leftOver.length} removed.`);
} else if (outdated.length + leftOver.length > 0) {
  console.error(`Out of date: ${[...outdated, ...leftOver].join(", ")}.\nRun \`deno task docs\` and commit the pages.`);
  Deno.exit(1);
} else {
  console.log(`All ${pages.size} pages are up to date.`);
}
