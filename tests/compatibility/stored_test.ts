/** `format_1` is a data folder as the first release wrote it. It is never changed: a new format gets a new folder. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { connectBroker } from "../../broker/connection.ts";
import { decodeSamples } from "../../broker/samples.ts";
import { subjects } from "../../broker/subjects.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ABLEMESH, ablemesh, SEALED } from "../fixtures/mesh.ts";
import { Program, runProgram } from "../fixtures/program.ts";

const TOKEN = `am_${"0".repeat(64)}`;

test("A backup of a data folder in format 1 is restored, and all that it holds is there", async () => {
  using scratch = temporaryFolder();
  const [backup, data] = [join(scratch.path, "backup.tgz"), join(scratch.path, "data")];
  await runProgram("tar", ["-czf", backup, "-C", join(import.meta.dirname!, "format_1"), "."]);
  const restored = await ablemesh(["restore", backup, "--data", data]);
  assert.equal(restored.code, 0, restored.stderr);

  const args = [...ABLEMESH, "start", "--port", "0", "--login", "--data", data];
  await using product = new Program(Deno.execPath(), args, { env: SEALED });
  const [, url] = await product.printed(/Ablemesh is at (\S+)/, 180_000);
  const api = async (name, request = {}, headers = { authorization: `Bearer ${TOKEN}` }) =>
    await (await fetch(`${url}/api/${name}`, { method: "POST", headers, body: JSON.stringify(request) })).json();

  assert.deepEqual(await api("access/login", { name: "carer", password: "only for tests" }, {}), { role: "operator" });
  assert.deepEqual((await api("machines/list")).machines.map(({ name }) => name), ["pc"]);
  assert.deepEqual((await api("hosts/list")).pins, [{ type: "asterics.Mouse", host: "pc" }]);
  const [{ version }] = (await api("models/versions", { file: "speed.acs" })).versions;
  assert.match((await api("models/read", { file: "speed.acs", version })).xml, /"factor" value="1"/);
  assert.match((await api("models/read", { file: "speed.acs" })).xml, /"factor" value="2"/);
  const slots = async () =>
    (await api("slots/list")).slots.map(({ slot, name, state }) => `${slot} ${name} ${state}`).sort();
  await eventually(slots, ["door door.acs paused", "main speed.acs started"]);

  // The slider remembers 70, the live change made the factor 3, and the curve comes from its file.
  const broker = await connectBroker(Deno.readTextFileSync(join(data, "ablemesh/broker.url")), "test");
  try {
    for (
      const [from, input, to, output, result] of [["Grüße & speed", "in", "Gain", "sigOut", 420], [
        "Curve",
        "in",
        "Curve",
        "out",
        5,
      ]]
    ) {
      let latest;
      broker.nats.subscribe(subjects.output("main", to, output, "double"), {
        callback: (_, { data }) => latest = decodeSamples(data).values.at(-1),
      });
      await eventually(() => (broker.nats.publish(subjects.input("main", from, input), "2"), latest), result);
    }
  } finally {
    await broker.close();
  }
  assert.deepEqual(product.output.split("\n").filter((line) => /error|cannot/.test(line)), [
    'Without --machines, these joined machines cannot connect: "pc".',
  ]);
});
