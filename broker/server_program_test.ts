import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "../tests/fixtures/folder.ts";
import { runProgram } from "../tests/fixtures/program.ts";
import { serverProgram } from "./server_program.ts";

/** Serves a release as the project publishes it: an archive with the program in a folder, and a list of sums. */
async function release(spoil) {
  const name = `nats-server-v2.10.29-linux-${Deno.build.arch === "aarch64" ? "arm64" : "amd64"}`;
  using folder = temporaryFolder({ [`${name}/nats-server`]: "the server" });
  await runProgram("tar", ["-czf", "archive", name], { cwd: folder.path });
  const archive = Deno.readFileSync(join(folder.path, "archive"));
  const sums = `${createHash("sha256").update(spoil ? "other" : archive).digest("hex")}  ${name}.tar.gz\n`;
  const files = { "/v2.10.29/SHA256SUMS": sums, [`/v2.10.29/${name}.tar.gz`]: archive };
  return Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => new Response(files[new URL(url).pathname]),
  );
}

test("An installed server is used", async () => {
  using folder = temporaryFolder({ "nats-server": "" });
  assert.equal(await serverProgram({ cache: "none", folders: [folder.path] }), join(folder.path, "nats-server"));
});

test("Without one or apt, the release is fetched once", async () => {
  using cache = temporaryFolder();
  await using server = await release(false);
  const notes = [];
  const search = {
    cache: cache.path,
    folders: [],
    releases: `http://127.0.0.1:${server.addr.port}`,
    onFetch: (note) => notes.push(note),
  };
  assert.equal(Deno.readTextFileSync(await serverProgram(search)), "the server");
  await serverProgram(search);
  assert.equal(notes.length, 1);
});

test("A release that does not match its checksum is refused, and nothing is kept", async () => {
  using cache = temporaryFolder();
  await using server = await release(true);
  const search = { cache: cache.path, folders: [], releases: `http://127.0.0.1:${server.addr.port}` };
  await assert.rejects(serverProgram(search), /does not match its checksum.*set NATS_URL/);
  assert.deepEqual([...Deno.readDirSync(cache.path)], []);
});
