/**
 * What other programs can rely on, as a line for each thing with the words that it offers. Run this file to add what
 * is new to `released_surface.txt`. It never takes anything out.
 */
import { Command } from "commander";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { ACCESS_REQUESTS } from "../../broker/access_requests.ts";
import { pageMessage } from "../../broker/live_messages.ts";
import { MACHINE_REQUESTS } from "../../broker/machine_requests.ts";
import { ORCHESTRATOR_REQUESTS } from "../../broker/orchestrator_requests.ts";
import { lifecycleEvent, logEntry, propertyChange } from "../../broker/schemas.ts";
import * as protocol from "../../broker/service_protocol.ts";
import { PROTOCOL_VERSION, subjects } from "../../broker/subjects.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { REST_ROUTES } from "../../services/gateway/asterics/rest.ts";
import { methodsOf } from "../../services/gateway/thrift/methods.ts";
import { ROOT } from "../fixtures/reference.ts";

export type Surface = Map<string, string[]>;
type Line = [string, string[]];

const SNAPSHOT = join(import.meta.dirname!, "released_surface.txt");
/** On such a line it is a new word that breaks a program. On the others it is a missing one. */
const REQUIRES = / requires$/;

const source = (path: string) => Deno.readTextFileSync(join(ROOT, path));
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]!);

export async function presentSurface(): Promise<Surface> {
  const { HOST_REQUESTS, SERVICE_REQUESTS, hostBeat, runnerBeat, gestureMessage } = protocol;
  const requests = {
    api: { ...ORCHESTRATOR_REQUESTS, ...ACCESS_REQUESTS, ...MACHINE_REQUESTS },
    host: HOST_REQUESTS,
    service: SERVICE_REQUESTS,
  };
  const ourSource = ["broker", "plugins", "services"].flatMap((area) =>
    readdirSync(join(ROOT, area), { recursive: true, encoding: "utf8" })
      .filter((name) => /(?<!_test)\.ts$/.test(name)).map((name) => source(`${area}/${name}`))
  ).join("\n");
  const lines: Line[] = [
    ["tasks", Object.keys(JSON.parse(source("deno.json")).tasks)],
    ...await commands(),
    ["variables", found(ourSource, /\b(ABLEMESH_[A-Z_]*[A-Z])\b/g).filter((name) => !/SOME_NAME|TETHERED/.test(name))],
    ["host settings", found(ourSource, /\bhost\.setting\("(\w+)"\)/g)],
    ["metrics", found(source("services/gateway/metrics.ts"), /"(ablemesh_\w+)"/g)],
    ["pages", found(readdirSync(join(ROOT, "web/routes")).join(" "), /(\w+)\.html/g)],
    ...REST_ROUTES.map(({ method, path }): Line => [`rest ${method} ${path}`, []]),
    ["thrift", Object.keys(methodsOf({} as never))],
    [`protocol ${PROTOCOL_VERSION}`, Object.values(subjects).map((it) => typeof it === "string" ? it : named(it))],
    ...Object.entries(requests).flatMap(([area, table]) =>
      Object.entries(table).flatMap(([name, { request, reply }]): Line[] => [
        ...taken(`${area} ${name}`, request),
        [`${area} ${name} gives`, fields(z.toJSONSchema(reply, { unrepresentable: "any" }))],
      ])
    ),
    ...Object.entries({ hostBeat, runnerBeat, gestureMessage, pageMessage, lifecycleEvent, logEntry, propertyChange })
      .flatMap(([name, schema]) => taken(`message ${name}`, schema)),
    ["sdk", found(source("plugins/sdk/mod.ts").replace(/\/\*.*\*\/|"[^"]*"|\b(export|from|type)\b/g, ""), /(\w+)/g)],
    ...["context", "plugin", "bench"].flatMap((file) =>
      [...source(`plugins/sdk/${file}.ts`).matchAll(/^export (?:interface|class) (\w+)([^]*?)^}/gm)]
        .map(([, name, body]): Line => [`sdk ${name}`, found(body!, /^ {2}(?:readonly |async )?([a-z]\w*)[?(:<]/gm)])
    ),
    ...[...await loadCatalogue()].map(([id, { description: it }]): Line => [
      `plugin ${id}`,
      // The interfaces of the original's types are held to its descriptors.
      !id.startsWith("ablemesh.") ? [] : (["inputs", "outputs", "listeners", "triggers", "properties"] as const)
        .flatMap((side) => it[side].map(({ id }) => `${side}.${id}`)),
    ]),
  ];
  return new Map(lines.map(([name, words]) => [name, [...new Set(words)].sort()]));
}

export function releasedSurface(): Surface {
  const lines = Deno.readTextFileSync(SNAPSHOT).split("\n").filter(Boolean).map((line) => line.split(/ = ?/));
  return new Map(lines.map(([name, words]) => [name!, words!.split(" ").filter(Boolean)]));
}

/** What would break a program that was written against the first surface. */
export function breaks(released: Surface, present: Surface): string[] {
  return [...released].flatMap(([name, words]) => {
    const now = present.get(name);
    if (!now) return [`${name} is gone`];
    if (REQUIRES.test(name)) return now.filter((word) => !words.includes(word)).map((word) => `${name} ${word}`);
    return words.filter((word) => !now.includes(word)).map((word) => `${name} has lost ${word}`);
  });
}

async function commands(): Promise<Line[]> {
  const program = new Command("ablemesh");
  for (const name of found(readdirSync(join(ROOT, "services/cli/commands")).join("\n"), /^([a-z-]+)\.ts$/gm)) {
    (await import(`../../services/cli/commands/${name}.ts`)).default(program.command(name));
  }
  const below = (command: Command, name: string): Line[] => [
    [name, command.options.flatMap(({ long, envVar }) => [long ?? [], envVar ?? []].flat())],
    [`${name} requires`, [
      ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long!),
      ...command.registeredArguments.flatMap(({ required }, n) => required ? `argument${n + 1}` : []),
    ]],
    ...command.commands.flatMap((sub) => below(sub, `${name} ${sub.name()}`)),
  ];
  return program.commands.flatMap((command) => below(command, `command ${command.name()}`));
}

function named(subject: (...names: never[]) => string): string {
  return subject(...["A", "B", "C", "D"].slice(0, subject.length) as never[]);
}

function taken(name: string, schema: z.ZodType): Line[] {
  const json = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return [[`${name} takes`, fields(json)], [`${name} requires`, json.required ?? []]];
}

/** Each path into a JSON Schema, with its type or each of its values. */
function fields(schema: z.core.JSONSchema.JSONSchema, path = ""): string[] {
  const { properties = {}, items, anyOf = [], oneOf = [], type } = schema;
  const values = schema.enum ?? (schema.const === undefined ? [type] : [schema.const]);
  return [
    ...path && type !== "object" && type !== "array" ? values.map((value) => `${path}:${value ?? "any"}`) : [],
    ...Object.entries(properties).flatMap(([key, inner]) => fields(inner as never, path ? `${path}.${key}` : key)),
    ...[items ?? [], anyOf, oneOf].flat().flatMap((inner) => fields(inner as never, path)),
  ];
}

if (import.meta.main) {
  const [released, present] = [releasedSurface(), await presentSurface()];
  const broken = breaks(released, present);
  if (broken.length > 0) throw new Error(`This would break released programs:\n${broken.join("\n")}`);
  const lines = [...present].map(([name, words]) => `${name} = ${words.join(" ")}`.trimEnd());
  Deno.writeTextFileSync(SNAPSHOT, `${lines.sort().join("\n")}\n`);
}
