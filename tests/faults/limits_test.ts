import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { writeModel } from "../../models/acs_writer.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { encoded } from "../fixtures/gateway_clients.ts";
import { ABLEMESH, SEALED } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { Program, runProgram } from "../fixtures/program.ts";

/** For each process. V8 reserves 1 GB of this for code, which leaves far less than the largest inputs. */
const CAPPED = [`--data=${1600 * 2 ** 20}`, Deno.execPath(), ...ABLEMESH];
const env = { ...SEALED, DENO_V8_FLAGS: "--max-old-space-size=200" };
const HUGE = 4 * 2 ** 30;

const entities = Array.from({ length: 10 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
const components = (count) =>
  Array.from({ length: count }, (_, n) => `<component id="${n}" type_id="asterics.Timer"/>`);
const MODELS = {
  "many.acs": [
    `<model><components>${components(5001).join("")}</components></model>`,
    /components\. The limit is 5000/,
  ],
  "wide.acs": [`<model>${"<a/>".repeat(4_000_000)}</model>`, /a million XML elements/],
  "deep.acs": [`<model>${"<a>".repeat(2_000_000)}${"</a>".repeat(2_000_000)}</model>`, /64/],
  "entities.acs": [`<!DOCTYPE model [<!ENTITY e0 "ha">${entities}]><model modelName="&e10;"/>`, /entit/],
};

test("Each limit of a model file is refused by check, under a memory cap", async () => {
  const cases = { ...MODELS, "huge.acs": ["<model>", /16 MB/] };
  using folder = temporaryFolder(Object.fromEntries(Object.entries(cases).map(([name, [xml]]) => [name, xml])));
  Deno.truncateSync(join(folder.path, "huge.acs"), HUGE);
  const { code, stdout, stderr } = await runProgram("prlimit", [...CAPPED, "check", folder.path, "--json"], { env });
  assert.equal(code, 1, stderr);
  const findings = stdout.trim().split("\n").map((line) => JSON.parse(line));
  assert.equal(findings.length, 5, stderr);
  for (const { file, problems } of findings) assert.match(problems.join(), cases[file.split("/").at(-1)][1]);
});

test("Each limit is refused by the running product, under a memory cap, and the model goes on", async () => {
  const model = sketch({ name: "mine", components: { Show: { type: "TextDisplay" } } });
  using data = temporaryFolder({ "models/mine.acs": writeModel(model) });
  const args = [...CAPPED, "start", "mine.acs", "--port", "0", "--data", data.path];
  await using product = new Program("prlimit", args, { env });
  const [, url] = await product.printed(/Ablemesh is at (\S+)/, 180_000);
  const send = async (method, path, body) => await (await fetch(`${url}/rest/${path}`, { method, body })).text();
  /** With no length declared. Only a client that reads while it sends gets the answer. */
  const flood = async (method, path) => {
    const script = `head -c ${HUGE} /dev/zero | curl --silent --noproxy "*" -X "$0" --upload-file - "$1"`;
    return (await runProgram("sh", ["-c", script, method, `${url}/rest/${path}`])).stdout;
  };

  for (const [xml, refusal] of Object.values(MODELS)) assert.match(await send("PUT", "runtime/model", xml), refusal);
  assert.match(await flood("PUT", "runtime/model"), /16 MB/);
  assert.match(await flood("POST", `storage/data/${encoded("huge.bin")}`), /64 MB/);
  assert.match(
    await flood("PUT", `runtime/model/components/${encoded("Show")}/ports/${encoded("text")}/data`),
    /512 kB/,
  );
  assert.equal(await send("GET", "runtime/model/name"), "mine");
  assert.equal(await send("GET", "runtime/model/state"), "started");
  assert.doesNotMatch(product.output, /is started again|ended/);
});
