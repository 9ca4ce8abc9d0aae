/** The product on its default ports in a network of its own, seen from a listed and an unlisted machine. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { asapi } from "../fixtures/asapi.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { relayXml } from "../fixtures/gateway_clients.ts";
import { ABLEMESH, SEALED } from "../fixtures/mesh.ts";
import { type Namespace, startNamespace } from "../fixtures/namespace.ts";

/** Broadcasts as the Windows ACS does, and prints the answer. */
const SEARCH = `
import socket, sys
with socket.socket(type=socket.SOCK_DGRAM) as s:
    s.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    s.bind(("", 9092))
    s.sendto(b"AsTeRICS Broadcast", (sys.argv[1], 9091))
    print("sent", flush=True)
    print(s.recv(200).decode(), flush=True)`;

test("Listening on a home network", async (t) => {
  using folder = temporaryFolder({ "relay.acs": relayXml("relay.acs") });
  const data = join(folder.path, "data");
  await using server = await startNamespace();
  const [listed, unlisted] = [await server.neighbour(), await server.neighbour()];
  await server.connect("10.1.0.1/24", unlisted, "10.1.0.2/24");
  await server.connect("10.2.0.1/24", listed, "10.2.0.2/24");
  const settings = { ABLEMESH_THRIFT_PORT: "", ABLEMESH_TRUST: "10.2.0.0/24" };
  const start = [...ABLEMESH, "start", "--data", data, "--listen", "0.0.0.0", "--discovery"];
  const product = server.start(Deno.execPath(), start, { env: { ...SEALED, ...settings } });
  await product.printed(/Ctrl-C ends it/, 180_000);

  const ca = join(folder.path, "ca.crt");
  const curl = async (from: Namespace, url: string, ...args: string[]) => {
    const quiet = ["-s", "--noproxy", "*", "-o", "/dev/null", "-w", "%{http_code} %{redirect_url}"];
    return (await from.run("curl", [...quiet, ...args, url])).stdout.trim();
  };
  const direct = { ...SEALED, NO_PROXY: "*" };
  const cli = (from: Namespace, args: string[], env = {}) =>
    from.run(Deno.execPath(), [...ABLEMESH, ...args], { env: { ...direct, ...env } });

  await t.test("browsers are sent to the secure port, whose authority can be fetched", async () => {
    assert.match(product.output, /With TLS, it is at .*https:\/\/10\.1\.0\.1:8083/);
    assert.equal(await curl(unlisted, "http://10.1.0.1:8081/are?slot=a"), "302 https://10.1.0.1:8083/are?slot=a");
    assert.equal(await curl(unlisted, "http://10.1.0.1:8081/api/access/login", "-d", "{}"), "403");
    await unlisted.run("curl", ["--noproxy", "*", "-o", ca, "http://10.1.0.1:8081/ca.crt"]);
    assert.equal(await curl(unlisted, "https://10.1.0.1:8083/login", "--cacert", ca), "200");
    assert.equal(
      await curl(unlisted, "https://10.1.0.1:8083/healthz", "--cacert", ca, "-H", "Host: other.test"),
      "403",
    );
  });

  await t.test("only a listed address gets REST without a login, and it gets nothing else", async () => {
    assert.equal(await curl(listed, "http://10.2.0.1:8081/rest/version", "-H", "Origin: http://10.2.0.1:9095"), "200");
    assert.equal(await curl(listed, "http://10.2.0.1:8081/rest/version", "-H", "Origin: http://10.2.0.9"), "401");
    assert.equal(await curl(listed, "http://10.2.0.1:8081/api/slots/list"), "401");
    assert.equal(await curl(unlisted, "http://10.1.0.1:8081/rest/version", "-H", "X-Forwarded-For: 10.2.0.2"), "401");
    assert.equal(await curl(server, "http://127.0.0.1:8081/rest/version"), "401");
  });

  await t.test("only a listed address finds the runtime and gets Thrift", async () => {
    const unanswered = unlisted.start("/usr/bin/python3", ["-c", SEARCH, "10.1.0.255"]);
    await unanswered.printed(/sent/);
    const answered = listed.start("/usr/bin/python3", ["-c", SEARCH, "10.2.0.255"]);
    const [answer] = await answered.printed(/^AsTeRICS.*$/m);
    assert.equal(answer, `AsTeRICS Broadcast Ret, Hostname:${Deno.hostname()} IP:10.2.0.1`);
    assert.deepEqual(await asapi("10.2.0.1", 9090, [["a", "Ping"]], listed.run.bind(listed)), [1]);
    assert.deepEqual(await asapi("10.1.0.1", 9090, [["a", "Ping"]], unlisted.run.bind(unlisted)), ["closed"]);
    await product.printed(/A Thrift client at 10\.1\.0\.2 was refused/);
    assert.equal(unanswered.output, "sent\n");
  });

  await t.test("the command line deploys, starts, stops and watches from another machine, with a token", async () => {
    const token = (await cli(server, ["access", "token", "laptop", "--data", data])).stdout.trim();
    const env = { ABLEMESH_GATEWAY: "10.1.0.1", ABLEMESH_TOKEN: token, ABLEMESH_CA: ca };
    const remote = async (args: string[], changed = {}) => {
      const { code, stdout, stderr } = await cli(unlisted, args, { ...env, ...changed });
      return `${code} ${stdout}${stderr}`;
    };
    assert.match(await remote(["stop"], { ABLEMESH_TOKEN: "" }), /^1 The gateway wants a valid API token/);
    assert.match(await remote(["stop"], { ABLEMESH_CA: "" }), /^1 The certificate .* is not trusted/);
    assert.match(
      await remote(["stop", "--gateway=10.1.0.1:8085"]),
      /^1 .* cannot be reached \(Connection refused\)\.\n$/,
    );

    const watch = unlisted.start(Deno.execPath(), [...ABLEMESH, "watch", "--samples"], { env: { ...direct, ...env } });
    await watch.printed(/Slot main: started, welcome\.acs/);
    await watch.printed(/^\S.*\.out: -?\d.* \(\d+\)$/m);
    assert.equal(await remote(["deploy", join(folder.path, "relay.acs")]), "0 Slot main: stopped, relay.acs\n");
    assert.equal(await remote(["start"]), "0 Slot main: started, relay.acs\n");
    assert.equal(await remote(["start", "welcome.acs", "--slot=b"]), "0 Slot b: started, welcome.acs\n");
    assert.equal(await remote(["stop", "--slot=b"]), "0 Slot b: stopped, welcome.acs\n");
    assert.equal(await remote(["deploy", "none.acs"]), '1 There is no stored model "none.acs".\n');
    assert.match(await remote(["status"]), /^0 Slot main: started, relay\.acs\nSlot b: stopped.*\nHost home: online/);
    await watch.printed(/info +\[main\] Deployed "relay\.acs"[^]*Slot main: started, relay\.acs/);

    const [id] = /^\w+(?= +token)/m.exec((await cli(server, ["access", "list", "--data", data])).stdout)!;
    await cli(server, ["access", "revoke", id, "--data", data]);
    await watch.printed(/wants a valid API token/);
    assert.equal((await watch.status).code, 1);
  });
});
