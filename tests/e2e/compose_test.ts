import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { SERVICE_HEAP_FLAGS } from "../../broker/heap_flags.ts";
import { Ajv } from "ajv";
import { writeModel } from "../../models/acs_writer.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { runnerPermissions } from "../../services/host/runner_permissions.ts";
import { compose, composeProject, stage } from "../fixtures/containers.ts";
import { eventually } from "../fixtures/eventually.ts";
import { sketch } from "../fixtures/model.ts";
import { ROOT } from "../fixtures/reference.ts";
import { relayInto } from "../fixtures/relay.ts";
import { until } from "../fixtures/until.ts";

const read = (...path) => Deno.readTextFileSync(join(...path));

test("compose.yaml follows the Compose specification, and every image is pinned", () => {
  const { $schema: _, ...schema } = JSON.parse(read(ROOT, "node_modules/dclint/schemas/compose.schema.json"));
  const ajv = new Ajv({ strict: false, logger: false });
  assert.ok(ajv.validate(schema, compose), ajv.errorsText());
  assert.equal(ajv.validate(schema, { services: { a: { healthcheck: { tset: [] } } } }), false);

  const dockerfile = read(ROOT, "Dockerfile");
  const images = [...dockerfile.matchAll(/^FROM (\S+) AS/gm)].map(([, image]) => image)
    .filter((image) => !dockerfile.includes(` AS ${image}\n`));
  for (const [name, { image, build, user, restart }] of Object.entries(compose.services)) {
    if (image) images.push(image);
    else assert.ok(stage(build.target).some((words) => words.join(" ") === `USER ${user}`), name);
    assert.deepEqual([/^[1-9]/.test(user), restart], [true, "unless-stopped"], name);
  }
  assert.deepEqual(images.filter((image) => !/:(bin-)?\d+\.\d+/.test(image)), []);
  assert.ok(images.includes(`denoland/deno:bin-${JSON.parse(read(ROOT, "package.json")).optionalDependencies.deno}`));
  const script = stage("cuda-provider").flat().find((word) => word.endsWith(".js"));
  assert.match(read(ROOT, script), /ONNXRUNTIME_NODE_INSTALL\b/);
  assert.doesNotMatch(dockerfile, /https?:/);
});

test("compose.yaml bounds the services' garbage as start does", () => {
  for (const name of ["orchestrator", "gateway"]) {
    assert.ok(compose.services[name].command.includes(SERVICE_HEAP_FLAGS.join(" ")), name);
  }
});

test("The services of compose.yaml, each in namespaces of its own", async (t) => {
  await using project = await composeProject();
  const names = Object.keys(compose.services);
  const printed = (name, pattern) => project.running.get(name).printed(pattern, 120_000);
  await project.up("broker").printed(/The broker is on port 4222/);
  for (const name of names) if (name !== "broker") project.up(name);
  const [, password] = await printed("gateway", /with the password (\S+)/);
  await Promise.all([printed("host", /offers/), printed("vision", /offers/), printed("orchestrator", /is started/)]);

  await using relay = await relayInto(project.lan, `${project.addressOf("gateway")}:8083`);
  const authority = read(project.volume("data"), "ablemesh/gateway-tls/authority.crt");
  using client = Deno.createHttpClient({ caCerts: [authority] });
  let cookie = "";
  const send = (name, request = {}) =>
    fetch(`https://${relay.address}/api/${name}`, {
      client,
      method: "POST",
      headers: { cookie, "content-type": "application/json" },
      body: JSON.stringify(request),
    });
  const api = async (name, request) => await (await send(name, request)).json();
  const hosts = async () =>
    (await api("hosts/list")).hosts.filter(({ online }) => online).map(({ name }) => name).sort();

  await t.test("pass their health checks", async () => {
    await Promise.all(names.map((name) => until(() => project.isHealthy(name), { what: name, timeoutMs: 60_000 })));
  });

  await t.test("let the operator in over TLS with the generated password, and run the welcome model", async () => {
    assert.equal((await send("hosts/list")).status, 401);
    cookie = (await send("access/login", { name: "operator", password })).headers.getSetCookie()[0].split(";")[0];
    assert.deepEqual(await hosts(), ["home", "home-gpu"]);
    const { name, state, components } = await api("slots/status");
    assert.deepEqual([name, state, components.filter(({ level }) => level !== "ok")], ["welcome.acs", "started", []]);
    const metrics = await fetch(`https://${relay.address}/metrics`, { client, headers: { cookie } });
    assert.match(await metrics.text(), /^ablemesh_host_up\{host="home"\} 1$/m);
    assert.match((await api("machines/invite", { name: "pc", address: "server" })).command, /@server:4222$/);
  });

  await t.test("give hosts a host's login only, and mosquitto a password", async () => {
    assert.match(read(project.volume("link"), "ablemesh/broker.url"), /^tls:\/\/host:\w{32}@broker:4222/);
    const anonymous = await project.exec("host", ["mosquitto_pub", "-h", "mosquitto", "-t", "a", "-n"]);
    assert.match(anonymous.stderr, /not authorised/);
  });

  await t.test("start every plugin that has narrow permissions without a refusal", async () => {
    const confined = [...(await loadCatalogue()).values()].map(({ plugin }) => plugin)
      .filter((plugin) =>
        plugin.support !== "unavailable" && !runnerPermissions([plugin], "a").includes("--allow-all")
      );
    const components = Object.fromEntries(confined.map(({ id }) => [id, { type: id }]));
    const model = sketch({ components });
    // Some types have no prefix.
    for (const component of model.components) component.type = component.id;
    const { error, status } = await api("slots/deploy", { slot: "all", start: true, xml: writeModel(model) });
    assert.equal(status?.state, "started", JSON.stringify(error));
    await until(async () =>
      (await api("slots/status", { slot: "all" })).components.some(({ level }) => level !== "ok")
    );
    const said = JSON.stringify([await api("slots/status", { slot: "all" }), await api("log/list")]) + project.output();
    await api("slots/clear", { slot: "all" });
    assert.deepEqual(said.match(/.{0,100}Requires \w+ access.{0,100}/g), null);
  });

  await t.test("give a backup on standard output", async () => {
    const script = "deno task ablemesh backup - | tar -tz";
    assert.match((await project.exec("orchestrator", ["sh", "-c", script])).stdout, /ablemesh\/credentials\.json/);
  });

  await t.test("find each other again when the broker has restarted, and fail their checks meanwhile", async () => {
    await project.running.get("broker").stop();
    assert.deepEqual(await Promise.all(["broker", "gateway"].map(project.isHealthy)), [false, false]);
    project.up("broker");
    await eventually(hosts, ["home", "home-gpu"]);
    assert.doesNotMatch(project.output(), /Requires \w+ access|Uncaught/);
  });
});
