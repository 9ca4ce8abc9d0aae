import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { temporaryFolder } from "../tests/fixtures/folder.ts";
import { REFERENCE, referenceModels, withReference } from "../tests/fixtures/reference.ts";
import { readModel } from "./acs_reader.ts";
import { writeModel } from "./acs_writer.ts";
import { emptyModel, type Model } from "./model.ts";
import { Refusal } from "./refusal.ts";
import { childrenOf, fitsXml, readXml, type XmlElement } from "./xml.ts";

const SEED = 20130320;

const awkward = fc.constantFrom(..."&<>\"' \t\n\rü€😀\x85\u2028a.", "]]>", "&amp;", "<!--", "__proto__");
const text = fc.oneof(
  fc.string({ unit: awkward, maxLength: 5 }),
  fc.string({ unit: "binary", maxLength: 4 }).filter(fitsXml),
);
const list = <T>(item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const shape = (required: Record<string, fc.Arbitrary<unknown>>, optional: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });

const [flag, whole] = [fc.boolean(), fc.integer({ min: -99_999, max: 99_999 })];
const box = shape({ x: whole, y: whole, width: whole, height: whole });
const properties = list(shape({ name: text, value: text }));
const end = shape({ component: text, port: text });
const eventEnd = shape({ component: text, port: text }, { reference: end });
const port = fc.oneof(
  shape({ direction: fc.constant("input"), id: text, properties }, { sync: flag, reference: end }),
  shape({ direction: fc.constant("output"), id: text, properties }, { reference: end }),
);
const models = shape({
  name: text,
  version: text,
  components: list(shape({ id: text, type: text, ports: list(port), properties }, {
    description: text,
    layout: shape({}, { x: whole, y: whole }),
    gui: box,
  })),
  channels: list(shape({ id: text, source: end, target: end }, { description: text })),
  eventChannels: list(shape({ id: text, source: eventEnd, target: eventEnd }, { description: text })),
  groups: list(shape({ id: text, components: list(text, 1), aliases: list(shape({ port: text, alias: text })) }, {
    description: text,
  })),
}, {
  description: shape({ short: text, requirements: text, detailed: text }),
  window: shape({
    decoration: flag,
    fullscreen: flag,
    alwaysOnTop: flag,
    toSystemTray: flag,
    showControlPanel: flag,
    box,
  }),
}) as fc.Arbitrary<unknown> as fc.Arbitrary<Model>;

async function schemaErrors(files: string[]): Promise<string[]> {
  using folder = temporaryFolder(Object.fromEntries(files.map((xml, index) => [`${index}.acs`, xml])));
  const args = ["--noout", "--nonet", "--schema", `${REFERENCE}/schemas/deployment_model.xsd`];
  const { stderr } = await new Deno.Command("xmllint", {
    args: [...args, ...files.map((_, index) => `${index}.acs`)],
    cwd: folder.path,
  }).output();
  const lines = new TextDecoder().decode(stderr).trim().split("\n");
  assert.ok(lines.length >= files.length);
  return lines.filter((line) => !line.endsWith(" validates")).slice(0, 5);
}

/** Each attribute and text of a file, with the path to it. It shows what a reader and writer might both overlook. */
function facts(element: XmlElement, path = ""): string[] {
  const [here, children] = [`${path}/${element.name}`, childrenOf(element)];
  return [
    ...Object.entries(element.attributes).filter(([name]) => !/^(xmlns|xsi)/.test(name))
      .map(([name, value]) => `${here}@${name}=${value}`),
    ...children.length === 0 && element.text.trim() ? [`${here}=${element.text}`] : [],
    ...children.flatMap((child) => facts(child, here)),
  ];
}

test("Any model is saved as ASCII and read back equal", async () => {
  await fc.assert(
    fc.property(models, (model) => {
      const saved = writeModel(model);
      assert.match(saved, /^[\t\n -~]*$/);
      assert.deepEqual(readModel(new TextEncoder().encode(saved)), model);
    }),
    { seed: SEED, numRuns: 200 },
  );
});

test("A damaged file is refused, or else read as a model that can be saved", async () => {
  const sources = (await fc.sample(models, { seed: SEED, numRuns: 20 })).map(writeModel);
  const scraps = fc.constantFrom(
    "",
    "<",
    ">",
    '"',
    "&",
    "&#0;",
    "&#xD800;",
    "&#99999999999;",
    "<!",
    "<![CDATA[",
    "\0",
    "\xff",
    "-",
    "1e999",
    "</model>",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), scraps), { minLength: 1, maxLength: 2 });
  const outcomes = new Set<string>();
  await fc.assert(
    fc.property(fc.constantFrom(...sources), edits, (source, edits) => {
      for (const [place, length, scrap] of edits) {
        const at = place % source.length;
        source = source.slice(0, at) + scrap + source.slice(at + length);
      }
      let model: Model;
      try {
        model = readModel(Uint8Array.from(source, (character) => character.charCodeAt(0)));
      } catch (error) {
        assert.ok(error instanceof Refusal, String(error));
        return void outcomes.add("refused");
      }
      outcomes.add("read");
      assert.deepEqual(readModel(writeModel(model)).components, model.components);
    }),
    { seed: SEED, numRuns: 1500 },
  );
  assert.equal(outcomes.size, 2);
});

test("Text that XML cannot hold is refused, not dropped", () => {
  for (const name of ["a\x01", "\ud800"]) assert.throws(() => writeModel(emptyModel(name)), /XML cannot store/);
});

test("Any model is saved valid against the original's schema", withReference, async () => {
  assert.deepEqual(await schemaErrors((await fc.sample(models, { seed: SEED, numRuns: 100 })).map(writeModel)), []);
});

test("All 429 reference models load, save valid with nothing lost, and load again equal", withReference, async () => {
  const saved = referenceModels().map((path) => {
    const bytes = Deno.readFileSync(path);
    const model = readModel(bytes);
    const xml = writeModel(model);
    assert.deepEqual(readModel(xml), model, path);
    const kept = new Set(facts(readXml(xml)));
    assert.deepEqual(facts(readXml(bytes)).filter((fact) => !kept.has(fact)), [], path);
    return xml;
  });
  assert.equal(saved.length, 429);
  assert.deepEqual(await schemaErrors(saved), []);
});
