/** A gateway that requires a login: what it refuses, what each role gets, and what operators use to run it. */
import { Validator } from "@seriousme/openapi-schema-validator";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ACCESS_REQUESTS } from "../../broker/access_requests.ts";
import { ORCHESTRATOR_REQUESTS } from "../../broker/orchestrator_requests.ts";
import type { RequestSpec } from "../../broker/requests.ts";
import { subjects } from "../../broker/subjects.ts";
import { REST_ROUTES } from "../../services/gateway/asterics/rest.ts";
import { eventually } from "../fixtures/eventually.ts";
import { metric, openStream, relayXml, restPath, statusOf, UPGRADE } from "../fixtures/gateway_clients.ts";
import { ablemesh, startMesh } from "../fixtures/mesh.ts";
import { freePort } from "../fixtures/ports.ts";
import { ROOT } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";
import { accessPageSteps } from "./access_page_steps.ts";

type Door = [method: string, path: string, headers?: Record<string, string>];

const requests = Object.entries<RequestSpec>({ ...ORCHESTRATOR_REQUESTS, ...ACCESS_REQUESTS });
const apiFor = (role: RequestSpec["access"]): Door[] =>
  requests.filter(([, { access }]) => access === role)
    .flatMap(([name, { reads }]) =>
      (reads ? ["POST", "GET"] : ["POST"]).map((method): Door => [method, `/api/${name}`])
    );
const REST = REST_ROUTES.map(({ method, path }): Door => [method, restPath(path.replace("{state}", "stop"))]);
const FOR_OPERATORS: Door[] = [
  ...REST,
  ...apiFor("operator"),
  ["GET", "/api/file/models/welcome.acs"],
  ["PUT", "/api/file/data/lamp.png"],
  ["GET", "/api/openapi.json"],
  ["GET", "/metrics"],
];
const FOR_USERS: Door[] = [...apiFor("user"), ["GET", "/api/file/data/lamp.png"], ["GET", "/api/live", UPGRADE]];
const PAGES = readdirSync(join(ROOT, "web/routes")).filter((name) => name.endsWith(".html"))
  .map((name): Door => ["GET", `/${name.replace(/(index)?\.html/, "")}`]);
const EVERYTHING: Door[] = [...FOR_OPERATORS, ...FOR_USERS, ...apiFor("anyone"), ...PAGES, ["GET", "/healthz"]];

test("A gateway that requires a login", async (t) => {
  const tlsPort = freePort();
  await using mesh = await startMesh({
    files: { "data/lamp.png": "" },
    gatewayFlags: ["--names=Home.test", `--tls-port=${tlsPort}`],
  });
  const { url } = mesh;
  await mesh.deploy(relayXml());
  const untouched = await mesh.api("slots/status", {});
  const password = Deno.readTextFileSync(join(mesh.data, "ablemesh/first-password")).trim();

  const post = async (name: string, body: object, headers = {}) => {
    const response = await fetch(`${url}/api/${name}`, { method: "POST", body: JSON.stringify(body), headers });
    return { status: response.status, headers: response.headers, body: await response.json() };
  };
  const cookieOf = ({ headers }: { headers: Headers }) => ({ cookie: headers.get("set-cookie")!.split(";")[0] });
  const signedIn = await post("access/login", { name: "Operator", password });
  const operator = cookieOf(signedIn);
  const token = async (role: string) => {
    const { id, token } = (await post("access/token", { name: role, role }, operator)).body;
    return { id, token, headers: { authorization: `Bearer ${token}` } };
  };
  await post("access/account", { name: "user", role: "user", password: "Grüße 123" }, operator);
  const user = cookieOf(await post("access/login", { name: "user", password: "Grüße 123".normalize("NFD") }));
  /** The doors that answer otherwise than expected. */
  const exceptions = async (doors: Door[], expected: number[], headers: Record<string, string> = {}) => {
    const found = [];
    for (const [method, path, more] of doors) {
      const status = await statusOf(url, path, { method, headers: { ...more, ...headers } });
      if (!expected.includes(status)) found.push(`${method} ${path}: ${status}`);
    }
    return found;
  };
  const follow = async (headers: Record<string, string>) => {
    const socket = new WebSocket(`${url.replace("http", "ws")}/api/live`, { headers } as never);
    const page = { socket, types: new Set<string>(), closedWith: 0, [Symbol.dispose]: () => socket.close() };
    socket.onmessage = ({ data }) => page.types.add(JSON.parse(data).type);
    socket.onclose = ({ code }) => page.closedWith = code;
    await until(() => page.types.has("status"));
    return page;
  };

  await t.test("the first password is printed, and no secret is stored or logged as it is", async () => {
    assert.ok(mesh.output().includes(`with the password ${password}`));
    assert.match(
      signedIn.headers.get("set-cookie")!,
      /^ablemesh=\w{67}; Max-Age=\d+; Path=\/; HttpOnly; SameSite=Lax$/,
    );
    const secrets = [password, "Grüße 123", operator.cookie.split("=")[1], (await token("user")).token];
    for (const file of ["access.json", "logs/gateway.jsonl"].map((name) => join(mesh.data, "ablemesh", name))) {
      assert.deepEqual(secrets.filter((secret) => Deno.readTextFileSync(file).includes(secret)), []);
      assert.equal(Deno.statSync(file).mode! & 0o077, 0);
    }
  });

  await t.test("without valid credentials, every route, stream and socket refuses", async () => {
    const code = (await post("access/pairing", { name: "unused" }, operator)).body.code;
    for (const headers of [{}, { cookie: "ablemesh=am_0" }, { authorization: `Bearer ${code}` }]) {
      assert.deepEqual(await exceptions([...FOR_OPERATORS, ...FOR_USERS], [401], headers), []);
    }
    assert.deepEqual(await exceptions(PAGES, [302]), ["GET /login: 200"]);
    const spellings = [
      "/%72est/version",
      "/api/../rest/version",
      "//rest/version",
      "/rest/version/",
      "/acs/",
      "/acs.html",
    ];
    assert.deepEqual(await exceptions(spellings.map((path) => ["GET", path]), [302, 401, 404]), []);
    assert.deepEqual(await (await fetch(`${url}/healthz`)).json(), { status: "ok", broker: true, orchestrator: true });
  });

  await t.test("with a foreign Host or Origin, everything refuses even an operator", async () => {
    const { headers } = await token("operator");
    for (const host of ["other.test", "localhost.other.test", "192.168.1.5"]) {
      assert.deepEqual(await exceptions(EVERYTHING, [403], { ...headers, host }), []);
    }
    for (const origin of ["https://other.test", "null", "https://notasterics.eu", "https://asterics.eu.other.test"]) {
      assert.deepEqual(
        await exceptions([...EVERYTHING, ["OPTIONS", "/rest/version"]], [401, 403], { ...headers, origin }),
        [],
      );
    }
    assert.equal(await statusOf(url, "/rest/version", { headers: { ...headers, host: "home.test:8081" } }), 200);
  });

  await t.test("an AsTeRICS site may use only /rest, and never with the browser's cookie", async () => {
    const { headers } = await token("operator");
    for (const origin of ["https://grid.asterics.eu", "http://localhost:3000"]) {
      const ours = EVERYTHING.filter((door) => !REST.includes(door));
      assert.deepEqual(await exceptions(ours, [403], { ...headers, origin }), []);
      assert.deepEqual(await exceptions(REST, [401], { ...operator, origin }), []);
      assert.equal(await statusOf(url, "/rest/version", { headers: { ...headers, origin } }), 200);
      assert.equal(await statusOf(url, "/rest/version", { method: "OPTIONS", headers: { origin } }), 200);
    }
  });

  await t.test("a user cannot edit, and a monitor can only read the metrics", async () => {
    assert.deepEqual(await exceptions(FOR_OPERATORS, [403], user), []);
    assert.deepEqual(await exceptions(FOR_USERS, [101, 200, 400], user), []);
    assert.deepEqual((await exceptions(PAGES, [302], user)).sort(), ["GET /are: 200", "GET /login: 200"]);
    const monitor = (await token("monitor")).headers;
    assert.deepEqual(await exceptions([...FOR_OPERATORS, ...FOR_USERS], [403], monitor), ["GET /metrics: 200"]);
    assert.deepEqual(await exceptions(apiFor(undefined), [404], operator), []);
    assert.deepEqual(await mesh.api("slots/status", {}), untouched);
  });

  await t.test("a user's socket is told of no property and no sample", async () => {
    using users = await follow(user);
    using operators = await follow(operator);
    const answered = async ({ socket, types }: typeof users) => {
      types.delete("pong");
      socket.send(JSON.stringify({ type: "ping", at: 0 }));
      await until(() => types.has("pong"));
    };
    for (const page of [users, operators]) {
      page.socket.send(JSON.stringify({ type: "watch", views: true, samples: true }));
      await answered(page);
    }
    await mesh.api("properties/set", { component: "Gain", property: "factor", value: "3" });
    await mesh.feed("Gain", "sigIn", 1);
    await until(() => operators.types.has("property") && operators.types.has("activity"));
    await answered(users);
    assert.deepEqual([users.types.has("property"), users.types.has("activity")], [false, false]);
  });

  await t.test("a token that is revoked, here from the command line, loses its open socket and stream", async () => {
    const { id, headers } = await token("operator");
    using page = await follow(headers);
    using stream = await openStream(`${url}/rest/runtime/model/state/listener`, { headers });
    const gestures = mesh.nats.subscribe(subjects.widget("main", "Board", "gesture"))[Symbol.asyncIterator]();
    page.socket.send(JSON.stringify({ type: "will", component: "Board", gesture: "let go" }));
    assert.equal((await ablemesh(["access", "revoke", id, "--data", mesh.data])).code, 0);
    await eventually(() => [page.closedWith, stream.ended], [4401, true]);
    assert.equal((await gestures.next()).value.json().gesture, "let go");
    assert.equal(await statusOf(url, "/rest/version", { headers }), 401);
  });

  await t.test("the metrics tell of the slots, the hosts and the requests", async () => {
    const value = (series: string) => metric(url, series, { headers: operator });
    assert.equal(await value('ablemesh_slot_state{slot="main",state="started"}'), 1);
    assert.equal(await value('ablemesh_slot_state{slot="main",state="stopped"}'), 0);
    assert.equal(await value('ablemesh_host_components{host="home"}'), 5);
    const series = 'ablemesh_http_requests_total{route="/rest/runtime/model/components/:componentId",status="500"}';
    for (const id of ["a", "b"]) {
      await statusOf(url, restPath(`/runtime/model/components/{${id}}`), { headers: operator });
    }
    assert.equal(await value(series), 2);
    await eventually(() => value('ablemesh_connections{kind="page"}'), 0);
  });

  await t.test("the OpenAPI document is valid, and what it says of queries is true", async () => {
    const get = async (path: string) => await (await fetch(`${url}/api/${path}`, { headers: operator })).json();
    const document = await get("openapi.json");
    assert.deepEqual(await new Validator().validate(structuredClone(document)), { valid: true });
    const offered = requests.filter(([, { access }]) => access).map(([name]) => `/${name}`);
    assert.deepEqual(Object.keys(document.paths), [...offered, "/file/{path}"]);
    assert.deepEqual(document.paths["/slots/deploy"].post.requestBody.content["application/json"].schema.required, [
      "xml",
    ]);
    assert.deepEqual(document.paths["/files/list"].get.parameters.map(({ name }) => name), ["path", "recursive"]);
    assert.ok((await get("files/list?path=models&recursive=true")).entries.some(({ name }) => name.includes("/")));
    assert.deepEqual((await get("plugins/list?types=asterics.Timer")).plugins.map(({ id }) => id), ["asterics.Timer"]);
    assert.match((await get("files/list?path=data&recursive=maybe")).error.message, /recursive/);
  });

  await t.test("after five wrong passwords even the right one waits, and those signed in go on", async () => {
    const tries = await Promise.all(
      Array.from({ length: 7 }, () => post("access/login", { name: "operator", password: "x" })),
    );
    assert.deepEqual(tries.map(({ status }) => status).sort(), [403, 403, 403, 403, 403, 429, 429]);
    const right = await post("access/login", { name: "operator", password });
    assert.deepEqual([right.status, right.headers.has("set-cookie")], [429, false]);
    assert.ok(Number(right.headers.get("retry-after")) > 0);
    assert.equal((await post("access/pair", { code: "AAAA-AAAA" })).status, 429);
    assert.equal((await post("slots/status", {}, user)).status, 200);
  });

  await t.test("a sign-in outlasts a restart of the gateway, and ends with signing out", async () => {
    await mesh.kill("gateway");
    mesh.launch("gateway");
    await until(async () => (await post("slots/status", {}, user)).status === 200, { timeoutMs: 90_000 });
    await mesh.parts.get("gateway")!.printed(/still has the generated password[^]*is at http/);
    assert.ok(!mesh.parts.get("gateway")!.output.includes(password));
    await post("access/logout", {}, user);
    assert.equal((await post("slots/status", {}, user)).status, 401);
    assert.equal((await post("slots/status", {}, { cookie: `__Host-${user.cookie}; ${operator.cookie}` })).status, 200);
  });

  const { stdout: replacement } = await ablemesh(["access", "password", "operator", "--data", mesh.data]);
  await t.test("a password that the command line has replaced ends its sign-ins", async () => {
    await eventually(async () => (await post("slots/status", {}, operator)).status, 401);
  });

  await accessPageSteps(t, mesh, `https://localhost:${tlsPort}`, replacement.trim());
});
