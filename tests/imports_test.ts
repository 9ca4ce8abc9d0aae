import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import { ROOT } from "./fixtures/reference.ts";

const MAY_IMPORT = {
  models: [],
  broker: ["models"],
  plugins: ["models"],
  services: ["models", "broker", "plugins"],
  web: ["models"],
};

/** Why one file of ours may not import another, if it may not. */
function objection(from: string, to: string, onlyTypes: boolean) {
  const [[area, service], [target, targetService, ...inside]] = [from.split("/"), to.split("/")];
  if (to === "package.json" || (area === "web" && onlyTypes && target !== "tests")) return undefined;
  if (area !== target) return MAY_IMPORT[area].includes(target) ? undefined : `${area} may not import ${target}`;
  if (area === "services" && service !== targetService && inside.join() !== "mod.ts") return "a service's insides";
}

const sources = Object.keys(MAY_IMPORT).flatMap((area) =>
  readdirSync(join(ROOT, area), { recursive: true, encoding: "utf8" })
    .filter((name) => /(?<!_test)\.tsx?$/.test(name) && !name.startsWith("dist/")).map((name) => `${area}/${name}`)
).map((file) => ({ file, text: Deno.readTextFileSync(join(ROOT, file)) }));

function importsOf(text: string) {
  return [
    ...text.matchAll(/^(?:import|export)( type)?\b[^;"]*?(?:from )?"([^"]+)"( with .*)?;$|\bimport\("([^"]+)"\)/gm),
  ]
    .filter((match) => match[4] || /^import|from "/.test(match[0]))
    .map((match) => ({ specifier: match[2] ?? match[4], onlyTypes: !!match[1] }));
}

test("The rule objects to each wrong direction", () => {
  const wrong = [
    ["models/a.ts", "broker/b.ts"],
    ["broker/a.ts", "plugins/b.ts"],
    ["plugins/a.ts", "broker/b.ts"],
    ["services/cli/a.ts", "services/host/host.ts"],
    ["web/a.ts", "broker/b.ts"],
    ["services/cli/a.ts", "tests/b.ts"],
  ];
  assert.deepEqual(wrong.filter(([from, to]) => !objection(from, to, false)), []);
  assert.equal(
    importsOf('import {\n  a,\n} from "./a.ts";\nexport type { B } from "b";\nawait import("c");').length,
    3,
  );
});

test("Imports point one way", () => {
  const wrong = sources.flatMap(({ file, text }) =>
    importsOf(text).filter(({ specifier }) => specifier.startsWith(".")).flatMap(({ specifier, onlyTypes }) => {
      const why = objection(file, relative(ROOT, join(ROOT, dirname(file), specifier)), onlyTypes);
      return why ? [`${file} imports ${specifier}: ${why}`] : [];
    })
  );
  assert.deepEqual(wrong, []);
});

test("Models run in a browser, and plugins know nothing of NATS", () => {
  const using = (area: string, pattern: RegExp) =>
    sources.filter(({ file, text }) => file.startsWith(area) && pattern.test(text)).map(({ file }) => file);
  assert.deepEqual(using("models/", /\bDeno\.|"node:/), []);
  assert.deepEqual(using("plugins/", /"(nats|hono)"/), []);
});
