import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { connect } from "nats";
import { writeModel } from "../../models/acs_writer.ts";
import { findProgram } from "../../plugins/drivers/programs.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { configureLocalServer } from "../fixtures/local_broker.ts";
import { ABLEMESH, ablemesh, SEALED } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { Program } from "../fixtures/program.ts";
import { descendantsOf, isRunning, procFile } from "../fixtures/processes.ts";
import { until } from "../fixtures/until.ts";

/** A proxy that is named must not be used for this machine, and an empty variable counts as unset. */
const env = { ...SEALED, HTTP_PROXY: "http://127.0.0.1:1", NO_PROXY: "", NATS_URL: "" };

async function start(...args) {
  const program = new Program(Deno.execPath(), [...ABLEMESH, "start", "--port", "0", ...args], { env });
  const [, url] = await program.printed(/Ablemesh is at (\S+)/, 180_000).catch(async (
    error,
  ) => (await program.stop(), Promise.reject(error)));
  const text = async (path) => await (await fetch(url + path)).text();
  return Object.assign(program, { url, text });
}

test("Start runs the welcome model behind a closed broker, and Ctrl-C leaves no process behind", async () => {
  using data = temporaryFolder();
  await using product = await start("--data", data.path);
  assert.match(product.output, /There is no display here/);
  await eventually(() => product.text("/rest/runtime/model/name"), "welcome.acs");
  assert.equal(await product.text("/rest/runtime/model/state"), "started");
  for (const page of ["/", "/acs", "/are"]) assert.match(await product.text(page), /<!doctype html>/i);

  assert.match((await ablemesh(["status", "--gateway", product.url], env)).stdout, /Slot main: started/);

  const broker = new URL(Deno.readTextFileSync(join(data.path, "ablemesh/broker.url")));
  assert.equal(broker.hostname, "127.0.0.1");
  await assert.rejects(connect({ servers: broker.host }), /Authorization Violation/);

  const second = await ablemesh(["start", "--port", "0", "--data", data.path]);
  assert.match(second.stderr, /^Ablemesh is running on the data folder .* already\.[^\n]*\n$/);
  const port = new URL(product.url).port;
  const busy = await ablemesh(["start", "--port", port, "--data", data.path]);
  assert.deepEqual([busy.code, busy.stderr], [
    1,
    `Port ${port} is in use by another program. Choose another with --port.\n`,
  ]);

  const processes = descendantsOf(product.child.pid);
  assert.equal(processes.length, 4);
  const tuned = processes.map((pid) => procFile(pid, "cmdline")).filter((line) => line.includes("--v8-flags"));
  assert.deepEqual(tuned.map((line) => line.includes("--no-code-cache")), [true, true, true], "see heap_flags.ts");
  await product.stop("SIGINT");
  assert.equal((await product.status).code, 0);
  assert.deepEqual(processes.filter(isRunning), []);
  assert.equal(existsSync(join(data.path, "ablemesh/broker.url")), false);
});

test("Damaged logins of the broker are kept aside and not shown, and the product starts", async () => {
  for (const damaged of ['{"format":1,"servicePassword":hunter2', '{"format":1,"servicePassword":"hunter2"}']) {
    using data = temporaryFolder({ "ablemesh/credentials.json": damaged });
    await using product = await start("--data", data.path);
    assert.equal(await product.text("/rest/runtime/model/state"), "started");
    const [, aside] = /logins are damaged, and kept as (.*)\. Restore/.exec(product.output);
    assert.equal(Deno.readTextFileSync(aside), damaged);
    assert.doesNotMatch(product.output, /hunter2/);
  }
});

test("Start runs a given model, starts a part again that is killed, and takes all along if it is killed", async () => {
  const model = sketch({ name: "mine", components: { Wave: { type: "SignalGenerator" } } });
  using data = temporaryFolder({ "mine.acs": writeModel(model) });
  await using product = await start(join(data.path, "mine.acs"), "--data", data.path);
  assert.equal(await product.text("/rest/runtime/model/name"), "mine");

  const first = descendantsOf(product.child.pid);
  for (const pid of first) Deno.kill(pid, "SIGKILL");
  await until(async () => JSON.parse(await product.text("/api/hosts/list")).hosts[0].components.length === 1);
  assert.equal(await product.text("/rest/runtime/model/state"), "started");

  const second = descendantsOf(product.child.pid);
  await product.stop("SIGKILL");
  await eventually(() => second.filter(isRunning), []);
});

test("With NATS_URL it uses that broker, and a model that cannot be started is one sentence", async () => {
  using data = temporaryFolder();
  const server = await configureLocalServer(findProgram("nats-server"), join(data.path, "other"));
  await using _broker = new Program(server.command, server.args);
  const args = ["start", "nothing.acs", "--port", "0", "--data", data.path];
  const { code, stderr } = await ablemesh(args, { NATS_URL: server.url });
  assert.deepEqual([code, stderr.replace(/^Waiting for the broker.*\n/gm, "")], [
    1,
    'There is no stored model "nothing.acs".\n',
  ]);
  assert.equal(existsSync(join(data.path, "ablemesh/nats.conf")), false);
});
