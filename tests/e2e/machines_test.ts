import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { connect, Events } from "nats";
import { connectBroker, connectOnce } from "../../broker/connection.ts";
import { readInvitation } from "../../broker/invitation.ts";
import { orchestratorClient } from "../../broker/orchestrator_client.ts";
import { RELEASE } from "../../broker/release.ts";
import { RemoteFiles } from "../../broker/remote_files.ts";
import { announce, serve } from "../../broker/requests.ts";
import { HOST_REQUESTS } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { enrol } from "../../services/cli/membership.ts";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { openEditor } from "../fixtures/editor.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ABLEMESH, ablemesh, SEALED } from "../fixtures/mesh.ts";
import { freePort } from "../fixtures/ports.ts";
import { Program } from "../fixtures/program.ts";
import { until } from "../fixtures/until.ts";

const run = (args, env = {}) => new Program(Deno.execPath(), [...ABLEMESH, ...args], { env: { ...SEALED, ...env } });

test("A machine joins by invitation", async (t) => {
  using folder = temporaryFolder();
  const [data, pcData, otherData] = ["server", "pc", "other"].map((name) => join(folder.path, name));
  const server = `127.0.0.1:${freePort()}`;
  await using stack = new AsyncDisposableStack();
  const startBroker = () => stack.use(run(["broker", "--data", data, "--machines", server]));
  let broker = startBroker();
  await broker.printed(/The broker is on port/);
  stack.use(run(["orchestrator", "--data", data]));
  const operator = async () => {
    const { nats, close } = await connectBroker(Deno.readTextFileSync(join(data, "ablemesh/broker.url")), "test");
    stack.defer(close);
    return orchestratorClient(nats);
  };
  let api = await operator();
  const online = async () => (await api("hosts/list", {})).hosts.map(({ name, online }) => [name, online]);
  const invite = async (name) => (await api("machines/invite", { name })).command.split(" ").slice(1);
  await until(online);

  const NAME = `Anna's "PC"`;
  const command = await invite(NAME);
  let pc;
  const credential = () => JSON.parse(Deno.readTextFileSync(join(pcData, "ablemesh/machine.json"))).broker;

  await t.test("but not a broker with another certificate", async () => {
    const other = command[1].replace(/\.\w{32}@/, `.${"0".repeat(32)}@`);
    const { stderr } = await ablemesh(["join", other, "--data", otherData]);
    assert.match(stderr, /^The broker at \S+ is not the one that made this invitation/);
  });

  await t.test("with one command, which can also make it start at login", async () => {
    pc = stack.use(run([...command, "--data", pcData, "--offer=vision", "--at-login"], { XDG_CONFIG_HOME: pcData }));
    await pc.printed(/offers vision/);
    await eventually(online, [[NAME, true]]);
    assert.match(Deno.readTextFileSync(join(pcData, "systemd/user/default.target.wants/ablemesh.service")), /"host"/);
    assert.equal(Deno.statSync(join(pcData, "ablemesh/machine.json")).mode & 0o077, 0);
    const { machines } = await api("machines/list", {});
    assert.deepEqual(machines.map(({ name, invited }) => [name, invited]), [[NAME, false]]);
  });

  await t.test("once", async () => {
    const { code, stderr } = await ablemesh([...command, "--data", otherData]);
    assert.deepEqual([code, stderr], [1, "This invitation is used or has expired. Make a new one.\n"]);
  });

  await t.test("and the broker takes nobody without TLS or without a login", async () => {
    const url = new URL(credential());
    using plain = await Deno.connect({ hostname: url.hostname, port: Number(url.port) });
    await plain.write(
      new TextEncoder().encode(`CONNECT ${JSON.stringify({ user: url.username, pass: url.password })}\r\nPING\r\n`),
    );
    const said = await new Response(plain.readable).text().catch(() => "reset");
    assert.doesNotMatch(said, /PONG/);
    await assert.rejects(connect({ servers: server }), /self.signed|UnknownIssuer|certificate/i);
    await assert.rejects(connectOnce(`tls://${server}${url.search}`, "nobody"), /Authorization Violation/);
  });

  await t.test("and a plain NATS client on the server can trust the certificate's file", async () => {
    const { username: user, password: pass } = new URL(Deno.readTextFileSync(join(data, "ablemesh/broker.url")));
    const nats = await connect({ servers: server, user, pass, tls: { caFile: join(data, "ablemesh/nats.crt") } });
    await nats.close();
    assert.ok(nats.isClosed());
  });

  await t.test("and may use the data folder, but not deploy, invite, command a host or read others' replies", async () => {
    const nats = await connectOnce(credential(), "pc");
    stack.defer(() => nats.close());
    const files = new RemoteFiles(orchestratorClient(nats));
    const large = new Uint8Array(2 ** 21).fill(7);
    await files.write("data/large.bin", large);
    assert.equal((await files.read("data/large.bin")).length, large.length);

    const denied = [];
    (async () => {
      for await (const status of nats.status()) {
        if (status.type === Events.Error) denied.push(status.permissionContext.subject);
      }
    })();
    const sent = [
      "orchestrator.slots.deploy",
      "orchestrator.machines.invite",
      "keeper.machines.invite",
      "host.a.launch",
    ]
      .map((name) => `ablemesh.${name}`);
    const heard = ["_INBOX.>", "_INBOX.ablemesh.>", "ablemesh.keeper.>", "ablemesh.orchestrator.>", ">"];
    for (const subject of sent) nats.publish(subject);
    for (const subject of heard) nats.subscribe(subject, { callback() {} });
    await eventually(() => denied, [...sent, ...heard]);
  });

  await t.test("and keeps its credential and options when it and the broker start again", async () => {
    await Promise.all([pc.stop(), broker.stop()]);
    pc = stack.use(run(["host", "--data", pcData]));
    broker = startBroker();
    await pc.printed(/offers vision, network\./);
    api = await until(operator);
    await eventually(online, [[NAME, true]]);
    // Hosts can be back before the part that keeps the invitations is.
    await eventually(async () => (await api("machines/list", {})).machines.map(({ name }) => name), [NAME]);
  });

  await t.test("until it is revoked, which disconnects it and no other", async () => {
    const other = stack.use(run([...await invite("other"), "--data", otherData]));
    await until(async () => (await online()).length === 2);
    await api("machines/revoke", { name: NAME });
    await assert.rejects(connectOnce(credential(), "pc"), /Authorization Violation/);
    await pc.printed(/If it was revoked, join this machine again/);
    assert.equal((await pc.status).code, 1);
    assert.deepEqual(await online(), [["other", true]]);
    assert.doesNotMatch(other.output, /Waiting/);
  });

  await t.test("and the editor shows the command, revokes, and tells of another release", async () => {
    const gateway = stack.use(run(["gateway", "--data", data, "--port", "0", "--thrift-port", "off"]));
    const [, url] = await gateway.printed(/is at (\S+)/, 180_000);
    await using browser = await startBrowser();
    const { page, button } = await openEditor(browser, url);
    const dialog = page.getByRole("dialog");
    await page.getByRole("tab", { name: "Hosts" }).click();
    await button("Join a machine").click();
    await dialog.getByLabel("Name", { exact: true }).fill("<b>bedside</b>");
    await button("Make the command").click();
    const shown = await dialog.locator("code").textContent();
    assert.match(shown, new RegExp(`^ablemesh join \\w{32}\\.\\w{32}@${server} --at-login$`));
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.keyboard.press("Escape");
    await button("Revoke <b>bedside</b>").waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
    await button("Revoke <b>bedside</b>").click();
    await button("Revoke", dialog).click();
    await eventually(async () => (await api("machines/list", {})).machines.map(({ name }) => name), ["other"]);

    const older = await connectOnce(Deno.readTextFileSync(join(data, "ablemesh/broker.url")), "older");
    stack.defer(() => older.close());
    serve(older, subjects.host("older"), HOST_REQUESTS, { describe: () => ({ plugins: [] }) });
    const beat = { id: "older", name: "other", release: "0.0.1", offers: [] };
    const mismatch = page.getByText(`Has release 0.0.1. Install ${RELEASE} there.`);
    await until(() => announce(older, subjects.hostBeat, beat) && mismatch.isVisible());
    assert.deepEqual(browser.errors, []);
  });

  await t.test("and several can join at the same moment", async () => {
    const names = [..."abcdef"];
    const commands = await Array.fromAsync(names, invite);
    const joining = commands.map(([, invitation]) => enrol(readInvitation(invitation)));
    assert.deepEqual((await Promise.all(joining)).map(({ name }) => name), names);
  });

  await t.test("and a bad request is refused by name", async () => {
    await assert.rejects(api("machines/invite", { name: " " }), /give the machine a name/);
    await assert.rejects(api("machines/invite", { name: "Home" }), /the server's own name/);
    await assert.rejects(api("machines/invite", { name: "a", address: "b; c" }), /give a host name or an IP address/);
    await assert.rejects(api("machines/revoke", { name: NAME }), /No machine named/);
  });
});
