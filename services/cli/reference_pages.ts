/** The plugin reference, as Markdown made from the plugins' own definitions. */
import {
  type EventDescription,
  PLUGIN_KINDS,
  type PluginDescription,
  type PortDescription,
  type PropertyDescription,
  shortTypeName,
  type Support,
  SUPPORT_LEVELS,
} from "../../models/plugin_description.ts";

const GENERATED = "<!-- Made by `deno task docs` from the plugins' definitions. Edit those, not this page. -->";

const SUPPORT_MEANINGS: Record<Support, string> = {
  tested: "Pure logic, or run against the real software that it talks to.",
  simulated: "The real protocol, run only against our own simulator of the device.",
  substitute: "The same ports, with another source or device behind them.",
  unavailable: "Opens and saves, but cannot run.",
};

/** Every page by its file name: one for each type, `README.md` as the index, and `support.md`. */
export function referencePages(descriptions: Iterable<PluginDescription>): Map<string, string> {
  const plugins = [...descriptions].filter(({ internal }) => !internal)
    .sort((a, b) => fileName(a).toLowerCase() < fileName(b).toLowerCase() ? -1 : 1);
  return new Map([
    ["README.md", indexPage(plugins)],
    ["support.md", supportPage(plugins)],
    ...plugins.map((plugin) => [fileName(plugin), pluginPage(plugin)] as const),
  ]);
}

/** Whether a page came from here, and so may be replaced or removed. */
export function isGenerated(page: string): boolean {
  return page.startsWith(GENERATED);
}

function indexPage(plugins: PluginDescription[]): string {
  return page(
    "# Plugins",
    `There are ${plugins.length} types. [Support levels](support.md) says how far each has been tried.`,
    ...PLUGIN_KINDS.flatMap((kind) => {
      const categories = Map.groupBy(plugins.filter((plugin) => plugin.kind === kind), ({ category }) => category);
      return [
        categories.size > 0 && `## ${capital(kind)}s`,
        ...[...categories.keys()].sort().map((category) =>
          section(`### ${category}`, {
            columns: ["Plugin", "What it does", "Support"],
            rows: categories.get(category)!.map((plugin) => [link(plugin), prose(plugin.summary), plugin.support]),
          })
        ),
      ];
    }),
  );
}

function supportPage(plugins: PluginDescription[]): string {
  const count = (level: Support): string => String(plugins.filter(({ support }) => support === level).length);
  return page(
    section("# Support levels", {
      columns: ["Level", "Meaning", "Types"],
      rows: SUPPORT_LEVELS.map((level) => [level, SUPPORT_MEANINGS[level], count(level)]),
    }),
    section("## Each type", {
      columns: ["Plugin", "Level", "Needs", "Note"],
      rows: plugins.map((plugin) => [link(plugin), plugin.support, plugin.needs.join(", "), prose(plugin.note)]),
    }),
  );
}

function pluginPage(plugin: PluginDescription): string {
  const ports = (list: PortDescription[]): Table => ({
    columns: ["Port", "Type", "Description"],
    rows: list.map(({ id, type, required, description }) => [
      code(id),
      required ? `${type}, required` : type,
      prose(description),
    ]),
  });
  const events = (list: EventDescription[]): Table => ({
    columns: ["Event", "Description"],
    rows: list.map(({ id, description }) => [code(id), prose(description)]),
  });
  const facts = [
    `Type: ${code(plugin.id)}`,
    `${capital(plugin.kind)}, in ${plugin.category}`,
    `Support: [${plugin.support}](support.md). ${prose(plugin.note)}`.trim(),
    plugin.needs.length > 0 && `Needs a host with: ${plugin.needs.join(", ")}`,
    plugin.widget?.size && "Shown on the desktop page",
  ];
  return page(
    `# ${shortTypeName(plugin.id)}`,
    prose(plugin.summary),
    facts.filter(Boolean).map((fact) => `- ${fact}`).join("\n"),
    plugin.details?.trim(),
    section("## Inputs", ports(plugin.inputs)),
    section("## Outputs", ports(plugin.outputs)),
    section("## Event listeners", events(plugin.listeners)),
    section("## Event triggers", events(plugin.triggers)),
    section("## Properties", {
      columns: ["Property", "Values", "Default", "Description"],
      rows: plugin.properties.map((it) => [code(it.id), values(it), defaults(it), prose(it.description)]),
    }),
    "[All plugins](README.md)",
  );
}

function values({ type, choices, min, max, dynamic }: PropertyDescription): string {
  if (choices) return choices.map((label, n) => type === "string" ? code(label) : `${n}: ${code(label)}`).join("<br>");
  const name = { boolean: "true or false", integer: "whole number", double: "number", string: "text" }[type];
  const limits = `${min === undefined ? "" : ` from ${min}`}${max === undefined ? "" : ` up to ${max}`}`;
  return `${name}${limits}${dynamic ? ", offered by the running component" : ""}`;
}

function defaults({ default: initial, whenMissing = initial }: PropertyDescription): string {
  const shown = (value: typeof initial): string => value === "" ? "empty" : code(String(value));
  return whenMissing === initial ? shown(initial) : `${shown(initial)} (${shown(whenMissing)} if a model omits it)`;
}

interface Table {
  columns: string[];
  rows: string[][];
}

/** Empty if the table is. */
function section(heading: string, { columns, rows }: Table): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replace(/\s*\n\s*/g, " ")).join(" | ")} |`;
  return rows.length === 0 ? "" : [heading, "", ...[columns, columns.map(() => "---"), ...rows].map(line)].join("\n");
}

function page(...blocks: (string | false | undefined)[]): string {
  return `${[GENERATED, ...blocks].filter(Boolean).join("\n\n")}\n`;
}

/** Keeps plain text from turning into markup. What is already between backticks stays code. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[\\*<[]/g, (found) => found.length > 1 ? found : `\\${found}`);
}

function code(text: string): string {
  const fence = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}

const capital = (word: string): string => word[0]!.toUpperCase() + word.slice(1);
const fileName = ({ id }: PluginDescription): string => `${shortTypeName(id)}.md`;
const link = (plugin: PluginDescription): string => `[${shortTypeName(plugin.id)}](${fileName(plugin)})`;
