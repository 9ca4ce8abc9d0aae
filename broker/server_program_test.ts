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

test("With apt and no package lists, Debian's package is unpacked, and the system's lists are left alone", async () => {
  const control = "Package: nats-server\nVersion: 1\nArchitecture: all\nMaintainer: none\nDescription: none\n";
  using folder = temporaryFolder({ "package/DEBIAN/control": control, "package/usr/sbin/nats-server": "from Debian" });
  const at = (name) => join(folder.path, name);
  await runProgram("dpkg-deb", ["--build", "package", "server.deb"], { cwd: folder.path });
  const deb = Deno.readFileSync(at("server.deb"));
  const sum = createHash("sha256").update(deb).digest("hex");
  Deno.writeTextFileSync(at("Packages"), `${control}Filename: ./server.deb\nSize: ${deb.length}\nSHA256: ${sum}\n`);
  Deno.writeTextFileSync(at("sources.list"), `deb [trusted=yes] copy:${folder.path} ./\n`);
  Deno.mkdirSync(at("lists"));
  const places = { "Etc::SourceList": "sources.list", "Etc::SourceParts": "lists", "State::Lists": "lists", Cache: "" };
  const lines = Object.entries(places).map(([name, path]) => `Dir::${name} "${at(path)}";\n`);
  Deno.writeTextFileSync(at("apt.conf"), lines.join(""));

  Deno.env.set("APT_CONFIG", at("apt.conf"));
  using stack = new DisposableStack();
  stack.defer(() => Deno.env.delete("APT_CONFIG"));
  await using server = await release(true);
  const search = { cache: at("cache"), folders: ["/usr/bin"], releases: `http://127.0.0.1:${server.addr.port}` };
  assert.equal(Deno.readTextFileSync(await serverProgram(search)), "from Debian");
  assert.deepEqual([...Deno.readDirSync(at("lists"))], []);
});
