/** Every route and stream of the AsTeRICS REST API, with the exact bytes that the original's clients read. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { RELEASE } from "../../broker/release.ts";
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { childrenOf, readXml } from "../../models/xml.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import {
  encoded,
  events,
  metric,
  openStream,
  relayXml,
  restPath,
  SENDER,
  statusOf,
} from "../fixtures/gateway_clients.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { runProgram } from "../fixtures/program.ts";
import { REFERENCE, withReference } from "../fixtures/reference.ts";
import { slowClientSteps } from "./slow_client_steps.ts";

const [TEXT, XML, JSON_TYPE] = ["text/plain; charset=UTF-8", "text/xml; charset=UTF-8", "application/json"];
const M = "/runtime/model";
const [C, GAIN] = [`${M}/components/{${SENDER}}`, `${M}/components/{Gain}`];
const xml = relayXml();

test("The AsTeRICS REST API", async (t) => {
  using home = temporaryFolder({ "secret.txt": "outside", "ARE/data/edf/night.edf": "" });
  await using mesh = await startMesh({ data: join(home.path, "ARE") });
  const covered = new Set<string>();
  const shape = (request: string) => request.replace(/\{[^}]*\}/g, "{}").replace(/state\/(?!listener)\w+$/, "state/{}");
  const send = async (request: string, body?: BodyInit, headers?: HeadersInit) => {
    const [, method, path] = /^(\w+) (.*)$/s.exec(request)!;
    const response = await fetch(mesh.url + restPath(path), { method, body, headers });
    if (response.ok) covered.add(shape(request));
    assert.equal(response.headers.get("access-control-allow-origin"), "*");
    return { status: response.status, type: response.headers.get("content-type"), text: await response.text() };
  };
  const answers = async (request: string, type: string, text: string, body?: BodyInit) =>
    assert.deepEqual(await send(request, body), { status: 200, type, text }, request);
  const refuses = async (request: string, reason: RegExp, body?: BodyInit) => {
    const { status, text } = await send(request, body);
    assert.equal(status, 500, request);
    assert.match(text, reason);
  };
  const listen = async (path: string) => {
    const stream = await openStream(mesh.url + restPath(path));
    assert.deepEqual([stream.response.headers.get("content-type"), stream.text], ["text/event-stream", ""]);
    covered.add(shape(`GET ${path}`));
    return stream;
  };

  await t.test("without a model", async () => {
    await answers("GET /version", TEXT, RELEASE);
    await answers(`GET ${M}/state`, TEXT, "stopped");
    await answers(`GET ${M}/name`, TEXT, "");
    await refuses(`GET ${M}`, /^No model is deployed\.$/);
    await refuses(`PUT ${M}/state/start`, /No model is deployed/);
  });

  await t.test("deploying and the states, with their streams", async () => {
    using deployments = await listen("/runtime/deployment/listener");
    using states = await listen(`${M}/state/listener`);
    await answers(`PUT ${M}`, TEXT, "Model deployed", xml);
    await answers(`GET ${M}`, XML, xml);
    await answers(`GET ${M}/name`, TEXT, "C:\\models\\Grüße €.acs");
    await answers(`GET ${M}/state`, TEXT, "stopped");
    for (
      const [command, state] of [["start", "started"], ["pause", "paused"], ["start", "started"], ["stop", "stopped"]]
    ) {
      await answers(`PUT ${M}/state/${command}`, TEXT, `Model ${state}`);
      await answers(`PUT ${M}/state/${command}`, TEXT, `Model was already ${state}`);
      await answers(`GET ${M}/state`, TEXT, state);
    }
    const steps = ["start", "pause", "resume", "stop"].flatMap((step) => [`pre_${step}_event`, `post_${step}_event`]);
    await eventually(() => states.text, events(...steps));
    assert.equal(deployments.text, "event: event\ndata: pre_deploy_event\n\nevent: event\ndata: post_deploy_event\n\n");
    await refuses(`PUT ${M}/state/fly`, /"fly" is no state/);
  });

  await t.test("a broken upload leaves the model running", async () => {
    await send(`PUT ${M}/state/start`);
    await refuses(`PUT ${M}`, /not well-formed/, xml.slice(0, 400));
    await refuses(`PUT ${M}`, /Gain.*asterics\.Nothing/, xml.replace("asterics.Amplifier", "asterics.Nothing"));
    const headers = { "content-length": String(17 * 2 ** 20) };
    assert.equal(await statusOf(mesh.url, `/rest${M}`, { method: "PUT", headers }), 500);
    await answers(`GET ${M}/state`, TEXT, "started");
    await answers(`GET ${M}`, XML, xml);
  });

  await t.test("components, ports and channels", async () => {
    const [first, second] = ["recognizedCommand1_dispatchSlot1", "recognizedCommand1_sendText"];
    for (
      const [path, json] of Object.entries({
        [`${M}/components/ids`]: `["${SENDER}","Words","Numbers","Gain","Echo"]`,
        [C]: '["text"]',
        [`${C}/ports/input/ids`]: '["setText"]',
        [`${C}/ports/output/ids`]: '["output"]',
        [`${C}/channels/data/ids`]: '["binding.0"]',
        [`${M}/components/{Echo}/channels/event/ids`]: `["${second}"]`,
        [`${M}/channels/event/ids`]: `["${first}","${second}"]`,
        [`${M}/channels/event/{${first}}/source`]: '{"component":"Words","eventPort":"recognizedCommand1"}',
        [`${M}/channels/event/{${first}}/target`]: '{"component":"Numbers","eventPort":"dispatchSlot1"}',
        [`${M}/channels/event/{none}/target`]: "{}",
        [`${M}/channels/data/ids`]: '["binding.0","binding.1"]',
        [`${M}/channels/data/{binding.1}/source`]: '{"component":"Numbers","eventPort":"output"}',
        [`${M}/channels/data/{binding.1}/target`]: '{"component":"Gain","eventPort":"sigIn"}',
      })
    ) await answers(`GET ${path}`, JSON_TYPE, json);
    await answers(`GET ${GAIN}/ports/{sigOut}/datatype`, TEXT, "double");
    await answers(`GET ${M}/components/${encoded("Gain").slice(0, -1)}`, JSON_TYPE, '["factor"]');
    await refuses(`GET ${M}/components/Gain`, /"Gain" is not encoded/);
    await refuses(`GET ${M}/components/{None}`, /no component "None"/);
    await refuses(`GET ${GAIN}/ports/{none}/datatype`, /no port "none"/);
  });

  await t.test("properties, with their stream", async () => {
    using changes = await listen(`${M}/components/properties/listener`);
    await answers(`GET ${C}/{text}`, TEXT, "hello");
    await answers(`PUT ${C}/{text}`, TEXT, "hello", 'error: "Grüße"\n€');
    await answers(`GET ${C}/{text}`, TEXT, 'error: "Grüße"\n€');
    const several = JSON.stringify({ [SENDER]: { text: "on", none: "1" }, Gain: { factor: "much" } });
    await answers(`PUT ${M}/components/properties`, TEXT, `["${SENDER}#text"]`, several);
    await refuses(`PUT ${GAIN}/{factor}`, /Gain.*factor.*much/, "much");
    await refuses(`PUT ${M}/components/properties`, /not JSON/, "{");
    const rest = `"componentId":"${SENDER}","componentKey":"text"}`;
    await eventually(
      () => changes.text,
      events(`{"newValue":"error: \\"Grüße\\"\\n€",${rest}`, `{"newValue":"on",${rest}`),
    );
  });

  await t.test("data and events, with their streams", async () => {
    using fired = await listen(`${M}/channels/event/listener`);
    using texts = await listen(`${M}/channels/data/{binding.0}/listener`);
    using numbers = await listen(`${M}/channels/data/{binding.1}/listener`);
    const doubled = await mesh.watch("Gain", "sigOut");
    await answers(`PUT ${C}/events/{sendText}`, TEXT, "success");
    await answers(`PUT ${GAIN}/ports/{sigIn}/data`, TEXT, "success", "4.25");
    await answers(`GET ${GAIN}/ports/{sigIn}/data/{-7}`, TEXT, "success");
    await answers(`PUT ${M}/components/{Numbers}/events/{dispatchSlot2}`, TEXT, "success");
    await eventually(() => doubled, [3, 8.5, -14, 0]);
    await eventually(() => [fired.text, texts.text, numbers.text], [
      events(
        '{"targetComponentId":"Numbers","channelId":"recognizedCommand1_dispatchSlot1"}',
        '{"targetComponentId":"Echo","channelId":"recognizedCommand1_sendText"}',
      ),
      events('{"data":"on","channelId":"binding.0"}'),
      events('{"data":"1.5","channelId":"binding.1"}', '{"data":"0.0","channelId":"binding.1"}'),
    ]);
    await refuses(`PUT ${GAIN}/ports/{sigIn}/data`, /many/, "many");
    await refuses(`PUT ${GAIN}/ports/{none}/data`, /none/, "1");
    await refuses(`PUT ${GAIN}/events/{none}`, /none/);
    await refuses(`PUT ${C}/ports/{setText}/data`, /limit of 512 kB/, "x".repeat(512 * 1024 + 1));
    await refuses(`GET ${M}/channels/data/{none}/listener`, /no data channel "none"/);

    await send(`PUT ${M}`, xml);
    await eventually(() => [texts.ended, numbers.ended, fired.ended], [true, true, false]);
  });

  await t.test("a GET that acts is refused if another site has caused it", async () => {
    await send(`PUT ${M}/state/start`);
    const doubled = await mesh.watch("Gain", "sigOut");
    const feed = (value: number, headers: Record<string, string>, method = "GET") =>
      statusOf(mesh.url, restPath(`${GAIN}/ports/{sigIn}/data/{${value}}`), { method, headers });
    assert.equal(await feed(1, { "sec-fetch-site": "cross-site" }), 403);
    assert.equal(await feed(2, { "sec-fetch-site": "same-site" }), 403);
    assert.equal(await feed(3, { referer: "https://other.test/" }), 403);
    assert.equal(await feed(4, { "user-agent": "Mozilla/5.0 AppleWebKit/537.36" }), 403);
    assert.equal(await feed(5, {}, "HEAD"), 200);
    assert.equal(await feed(6, { "sec-fetch-site": "none" }), 200);
    await eventually(() => doubled, [12]);
  });

  await t.test("stored models", async () => {
    const file = "home/Küche 1.acs";
    await answers(`POST /storage/models/{${file}}`, TEXT, "Model stored", xml);
    await answers(`GET /storage/models/{home\\küche 1.acs}`, XML, xml);
    const { files } = await mesh.api("models/list", {});
    assert.ok(files.includes(file));
    await answers("GET /storage/models/names", JSON_TYPE, JSON.stringify(files));
    await answers(`PUT ${M}/{${file}}`, TEXT, `'${file}' model deployed`);
    await answers(`GET ${M}/state`, TEXT, "stopped");
    await answers(`PUT ${M}/autorun/{${file}}`, TEXT, `${file} deployed and started`);
    await answers(`GET ${M}/state`, TEXT, "started");
    await refuses(`POST /storage/models/{${file}}`, /not well-formed/, "<model");
    await answers(`DELETE /storage/models/{${file}}`, TEXT, "Model deleted");
    await answers(
      `DELETE /storage/models/{${file}}`,
      TEXT,
      "Could not delete the model, since there is none of that name",
    );
    await refuses(`GET /storage/models/{${file}}`, /no stored model/);
  });

  await t.test("a file's own bytes are read in their encoding, and a guess is logged", async () => {
    const text = relayXml("NAME").replace("NAME", "Küche");
    const latin = Uint8Array.from(text.replace("UTF-8", "windows-1252"), (letter) => letter.charCodeAt(0));
    const wide = new Uint8Array(Uint16Array.from(`\uFEFF${text}`, (letter) => letter.charCodeAt(0)).buffer);
    for (const body of [latin, wide, text.replace("UTF-8", "windows-1252")]) {
      await answers(`PUT ${M}`, TEXT, "Model deployed", body);
      await answers(`GET ${M}/name`, TEXT, "Küche");
    }
    const guesses = async () =>
      (await mesh.api("log/list", {})).entries.filter(({ message }) => /windows-1252/.test(message));
    assert.deepEqual(await guesses(), []);
    await answers(`PUT ${M}`, TEXT, "Model deployed", Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
    assert.equal((await guesses()).length, 1);
  });

  await t.test("data files and dynamic properties", async () => {
    await answers("POST /storage/data/{edf/day.edf}", TEXT, "OK", "Grüße");
    assert.equal(Deno.readTextFileSync(join(mesh.data, "data/edf/day.edf")), "Grüße");
    await refuses("POST /storage/data/{empty.txt}", /empty/, "");
    await answers("POST /storage/webapps/{app}/{a/b.json}", TEXT, "OK", '{"€":1}');
    await answers("GET /storage/webapps/{app}/{a/b.json}", TEXT, '{"€":1}');
    assert.equal(Deno.readTextFileSync(join(mesh.data, "web/webapps/app/data/a/b.json")), '{"€":1}');
    await send(`PUT ${M}`, writeModel(sketch({ components: { Reader: { type: "ReadEDF" } } })));
    const choices = '["data/edf/day.edf","data/edf/night.edf"]';
    await answers(`GET ${M}/components/{Reader}/{filename}/dynamicproperty`, JSON_TYPE, choices);
  });

  await t.test("a component is given the description and the position without which WebACS fails", async () => {
    const bare = writeModel(sketch({ components: { A: { type: "TextSender" }, B: { type: "TextSender" } } }));
    await send("POST /storage/models/{bare.acs}", bare);
    await send(`PUT ${M}/{bare.acs}`);
    for (const path of [M, "/storage/models/{bare.acs}"]) {
      const given = readModel((await send(`GET ${path}`)).text).components.map((
        { description, layout },
      ) => [description, layout]);
      assert.deepEqual(given, [["", { x: 40, y: 40 }], ["", { x: 260, y: 40 }]]);
    }
  });

  await t.test("no file name leaves the data folder, or reaches its private part", async () => {
    const names = ["../../secret.txt", "..\\..\\secret.txt", "a/../../../secret.txt", join(home.path, "secret.txt")];
    for (const name of [...names, "C:\\secret.txt", "../ablemesh/access.json", "a\0b"]) {
      for (const request of ["GET /storage/models/", "DELETE /storage/models/", `PUT ${M}/`, `PUT ${M}/autorun/`]) {
        await refuses(`${request}{${name}}`, /outside the data folder/);
      }
      for (const path of [`models/{${name}}`, `data/{${name}}`, `webapps/{app}/{${name}}`, `webapps/{${name}}/{a}`]) {
        await refuses(`POST /storage/${path}`, /outside the data folder/, xml);
      }
      await refuses(`GET /storage/webapps/{app}/{${name}}`, /outside the data folder/);
    }
    Deno.symlinkSync(home.path, join(mesh.data, "data/link"));
    for (
      const path of ["..%2Fsecret.txt", "..%5Csecret.txt", "data/link/secret.txt", "ablemesh/logs/orchestrator.jsonl"]
    ) {
      for (const method of ["GET", "PUT"]) {
        assert.equal(await statusOf(mesh.url, `/api/file/${path}`, { method }), 400, path);
      }
    }
    assert.deepEqual(readdirSync(home.path).sort(), ["ARE", "secret.txt"]);
    assert.equal(Deno.readTextFileSync(join(home.path, "secret.txt")), "outside");
  });

  const descriptors = await send("GET /storage/components/descriptors/xml");
  await t.test("descriptors", async () => {
    assert.equal(descriptors.type, XML);
    const root = readXml(descriptors.text);
    const gain = childrenOf(root, "componentType").find(({ attributes }) => attributes.id === "asterics.Amplifier");
    const ports = childrenOf(childrenOf(gain, "ports")[0]).map(({ name, attributes }) => `${name} ${attributes.id}`);
    assert.deepEqual([root.name, ports], ["componentTypes", ["inputPort sigIn", "outputPort sigOut"]]);
    await answers("GET /storage/components/descriptors/json", JSON_TYPE, JSON.stringify([[descriptors.text]]));
  });

  await t.test("the descriptors fit the schema against which the Windows ACS checks them", withReference, async () => {
    using folder = temporaryFolder({ "all.xml": descriptors.text });
    const args = ["--noout", "--nonet", "--schema", `${REFERENCE}/schemas/bundle_model.xsd`, "all.xml"];
    assert.equal((await runProgram("xmllint", args, { cwd: folder.path })).stderr, "all.xml validates\n");
  });

  await slowClientSteps(t, mesh);

  await t.test("these were all 38 routes and 5 streams, and no stream is left open", async () => {
    const listed = JSON.parse((await send("GET /restfunctions")).text);
    const keys = ["httpRequestType", "path", "consumes", "produces", "bodyParameter", "description"];
    for (const entry of listed) assert.deepEqual(Object.keys(entry), keys);
    const routes = listed.map(({ httpRequestType, path }) => shape(`${httpRequestType} ${path}`));
    assert.equal(new Set(routes).size, 38 + 5);
    assert.deepEqual(routes.filter((route: string) => !covered.has(route)), []);
    await eventually(() => metric(mesh.url, 'ablemesh_connections{kind="stream"}'), 0);
  });
});
