/** What the existing clients do, in their order: the Windows ACS over Thrift, and Grid and WebACS over REST. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { readModel } from "../../models/acs_reader.ts";
import { childrenOf, readXml } from "../../models/xml.ts";
import { asapi, type AsapiCall } from "../fixtures/asapi.ts";
import { startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { drawnXml, events, openStream, relayXml, restPath, SENDER } from "../fixtures/gateway_clients.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { freePort } from "../fixtures/ports.ts";
import { until } from "../fixtures/until.ts";

const M = "/runtime/model";
const xml = relayXml();
const reader = drawnXml(sketch({ components: { Reader: { type: "ReadEDF", properties: { filename: "no.edf" } } } }));

test("Existing AsTeRICS clients", async (t) => {
  const [thriftPort, tlsPort] = [freePort(), freePort()];
  await using mesh = await startMesh({
    files: { "data/edf/night.edf": "" },
    gatewayFlags: [`--thrift-port=${thriftPort}`, `--tls-port=${tlsPort}`],
  });
  /** Each step is a call and what it must give. A pattern is for the result as JSON. */
  const perform = async (...steps: [AsapiCall, unknown][]) => {
    const results = await asapi("127.0.0.1", thriftPort, steps.map(([call]) => call));
    steps.forEach(([[, method], expected], index) => {
      if (expected instanceof RegExp) assert.match(JSON.stringify(results[index]), expected, `${index}: ${method}`);
      else assert.deepEqual({ index, method, result: results[index] }, { index, method, result: expected });
    });
    return results;
  };
  const poll: AsapiCall = ["status", "QueryStatus", false];

  await t.test("the Windows ACS uploads, runs, tunes and stores a model, while it polls the status", async () => {
    const stored = (await mesh.api("models/list", {})).files;
    const results = await perform(
      [["main", "getBundleDescriptors"], /^\["<\?xml.*<componentType id=\\"asterics\.Amplifier\\".*<\/componentTypes>/],
      [["main", "GetModel"], ""],
      [["main", "DeployModel", xml], null],
      [poll, [["ok", "", ""]]],
      [["main", "RunModel"], null],
      [poll, [["running", "", ""]]],
      [poll, []],
      [["main", "QueryStatus", true], [["running", "", ""]]],
      [["main", "GetModel"], xml],
      [["main", "SetComponentProperty", SENDER, "text", "Grüße € 😀"], "hello"],
      [["main", "GetComponentProperty", SENDER, "text"], "Grüße € 😀"],
      [["main", "DeployModel", "<model"], /^{"exception":0,"message":"The file is not well-formed/],
      [["main", "Ping"], 1],
      [poll, []],
      [["main", "PauseModel"], null],
      [poll, [["paused", "", ""]]],
      [["main", "StopModel"], null],
      [poll, [["ok", "", ""]]],
      [["main", "storeModel", reader, "zz Küche.acs"], null],
      [["main", "listAllStoredModels"], [...stored, "zz Küche.acs"]],
      [["main", "getModelFromFile", "zz Küche.acs"], reader],
      [["main", "DeployFile", "zz Küche.acs"], null],
      [["main", "getRuntimePropertyList", "Reader", "filename"], ["data/edf/night.edf"]],
      [["main", "deleteModelFile", "zz Küche.acs"], true],
      [["main", "deleteModelFile", "zz Küche.acs"], false],
      [["main", "getModelFromFile", "..\\..\\secret.acs"], /^{"exception":0.*outside the data folder/],
      [["main", "getLogFile"], /INFO The model is started\.\\r\\n/],
    );
    assert.equal(results[0].length, 1);
  });

  await t.test("the Windows ACS is told of a component's trouble", async () => {
    await mesh.command("start");
    const { message } = await until(() => mesh.statusOf("Reader"));
    await perform(
      [poll, [["running", "", ""], ["error", "Reader", message]]],
      [["main", "DeployModel", xml], null],
      [poll, [["ok", "Reader", ""], ["ok", "", ""]]],
    );
  });

  await t.test("the other methods of ASAPI read and change the model's structure", async () => {
    await mesh.deploy(xml);
    const steps: [unknown, ...string[]][] = [
      [/"asterics\.Amplifier"/, "GetAvailableComponentTypes"],
      [[SENDER, "Words", "Numbers", "Gain", "Echo"], "GetComponents"],
      [["binding.1"], "GetChannels", "Gain"],
      [["sigIn", "sigOut"], "GetAllPorts", "Gain"],
      [["sigIn"], "GetInputPorts", "Gain"],
      [["sigOut"], "GetOutputPorts", "Gain"],
      [["factor"], "GetComponentPropertyKeys", "Gain"],
      [["note"], "GetPortPropertyKeys", "Gain", "sigOut"],
      ["a", "SetPortProperty", "Gain", "sigOut", "note", "b"],
      ["b", "GetPortProperty", "Gain", "sigOut", "note"],
      [[], "GetChannelPropertyKeys", "binding.1"],
      [{ fault: 6, message: 'binding.1 has no property "x".' }, "GetChannelProperty", "binding.1", "x"],
      [/^{"fault":6.*much/, "SetComponentProperty", "Gain", "factor", "much"],
      [null, "InsertComponent", "More", "asterics.TextSender"],
      [/^{"exception":0.*More/, "InsertComponent", "More", "asterics.TextSender"],
      [null, "InsertChannel", "new", "Echo", "output", "More", "setText"],
      [/^{"exception":0.*none/, "InsertChannel", "bad", "Echo", "none", SENDER, "setText"],
      [["new"], "GetChannels", "More"],
      [null, "RemoveChannel", "new"],
      [[], "GetChannels", "More"],
      [null, "RemoveComponent", "Echo"],
      [/^{"exception":0.*no component/, "RemoveComponent", "Echo"],
      [{ fault: 1, message: 'The method "PollData" is not offered.' }, "PollData", "Gain", "sigOut"],
      [/^{"fault":1/, "constructor"],
    ];
    await perform(
      ...steps.map(([expected, method, ...values]): [AsapiCall, unknown] => [["a", method, ...values], expected]),
    );
    const { components, eventChannels } = readModel((await mesh.api("slots/model", {})).xml!);
    assert.deepEqual(components.map(({ id }) => id), [SENDER, "Words", "Numbers", "Gain", "More"]);
    assert.equal(eventChannels.length, 1);
    assert.equal((await mesh.api("slots/status", {})).state, "started");
  });

  await t.test("Grid, as a page of its own HTTPS site, deploys once however often a cell is pressed", async () => {
    await using browser = await startBrowser();
    const page = await browser.open("about:blank", { ignoreHTTPSErrors: true });
    await page.route(
      /^https:\/\/(grid\.asterics\.eu|other\.test)\//,
      (route) => route.fulfill({ contentType: "text/html", body: "" }),
    );
    const base = `https://127.0.0.1:${tlsPort}`;
    const visit = async (site: string) => {
      await page.goto(site);
      await page.context().grantPermissions(["local-network-access"]).catch(() => {});
    };
    const call = (method: string, path: string, body?: string, type = "text/plain") =>
      page.evaluate(async ([url, method, body, type]) => {
        const response = await fetch(url!, { method, body, headers: body ? { "content-type": type! } : {} });
        return response.ok ? await response.text() : Promise.reject(new Error(await response.text()));
      }, [base + restPath(path), method, body, type]);
    await visit("https://other.test/");
    await assert.rejects(call("PUT", `${M}/state/stop`), /Failed to fetch/);
    assert.equal((await mesh.api("slots/status", {})).state, "started");

    // The action editor takes the running model into the board.
    await visit("https://grid.asterics.eu/");
    await mesh.deploy(xml);
    const shortName = async () => (await call("GET", `${M}/name`)).replace(/^.*[\\/]/, "").replace(/(\.acs).*/, "$1");
    const board = { model: btoa(await call("GET", M)), name: await shortName() };
    assert.equal(board.name, "Grüße €.acs");
    assert.ok(JSON.parse(await call("GET", `${M}/components/ids`)).includes(SENDER));
    assert.equal(await call("GET", `${M}/components/{${SENDER}}/ports/input/ids`), '["setText"]');
    const type = childrenOf(readXml(await call("GET", "/storage/components/descriptors/xml")))
      .find(({ attributes }) => attributes.id === "asterics.TextSender");
    const listeners = childrenOf(childrenOf(type, "events")[0], "eventListenerPort");
    assert.deepEqual(listeners.map(({ attributes }) => attributes.id), ["sendText"]);

    await mesh.deploy(reader);
    using deployments = await openStream(mesh.url + restPath("/runtime/deployment/listener"));
    const heard = await page.evaluateHandle((url) =>
      new Promise<string[]>((resolve) => {
        const [source, heard] = [new EventSource(url), [] as string[]];
        source.addEventListener("event", ({ data }) => heard.push(data));
        source.onopen = () => resolve(heard);
      }), base + restPath(`${M}/channels/event/listener`));
    const doubled = await mesh.watch("Gain", "sigOut");
    const starts: string[] = [];
    for (let press = 0; press < 3; press++) {
      if (await shortName() !== board.name) await call("PUT", M, atob(board.model), "text/xml");
      starts.push(await call("PUT", `${M}/state/start`));
      await Promise.all([
        call("PUT", `${M}/components/{Words}/ports/{cmd}/data`, "on"),
        call("PUT", `${M}/components/{Echo}/events/{sendText}`),
      ]);
    }
    assert.deepEqual(starts, ["Model started", "Model was already started", "Model was already started"]);
    await eventually(() => doubled, [3, 3, 3]);
    const recorded = '{"targetComponentId":"Echo","channelId":"recognizedCommand1_sendText"}';
    await eventually(async () => (await heard.jsonValue()).filter((data) => data === recorded).length, 3);
    assert.equal(deployments.text, events("pre_deploy_event", "post_deploy_event"));
  });

  await t.test("WebACS connects, uploads, stays in sync, edits live, tries a model out and sets the autorun", async () => {
    const headers = { origin: "https://webacs.asterics.eu" };
    const call = async (method: string, path: string, body?: string) => {
      const response = await fetch(mesh.url + restPath(path), { method, body, headers });
      const text = await response.text();
      assert.ok(response.ok, text);
      return text;
    };
    assert.equal(await call("GET", `${M}/state`), "started");
    const before = await call("GET", M);
    using states = await openStream(mesh.url + restPath(`${M}/state/listener`), { headers });
    using deployments = await openStream(mesh.url + restPath("/runtime/deployment/listener"), { headers });

    const gui = { x: 100, y: 200, width: 3000, height: 1000 };
    const drawn = sketch({ components: { Shown: { type: "TextDisplay", gui }, Reader: { type: "ReadEDF" } } });
    await call("PUT", M, drawnXml(drawn));
    await until(() => deployments.text.includes("post_deploy_event"));
    assert.equal(await call("GET", M), drawnXml(drawn));
    await call("PUT", `${M}/state/start`);
    await until(() => states.text.includes("post_start_event"));
    assert.equal(await call("GET", `${M}/components/{Reader}/{filename}/dynamicproperty`), '["data/edf/night.edf"]');
    assert.equal(await call("PUT", `${M}/components/{Reader}/{filename}`, "data/edf/night.edf"), "");
    assert.match(await call("GET", M), /name="filename" value="data\/edf\/night.edf"/);

    await call("PUT", M, before);
    await call("PUT", `${M}/state/start`);
    const life = ["stop", "start", "stop", "start"].flatMap((step) => [`pre_${step}_event`, `post_${step}_event`]);
    await eventually(() => states.text, events(...life));
    assert.equal(await call("POST", "/storage/models/{autostart.acs}", before), "Model stored");
    assert.equal((await mesh.api("models/read", { file: "autostart.acs" })).xml, xml);
  });

  await t.test("without the orchestrator, the status poll answers and the health check fails", async () => {
    mesh.parts.get("orchestrator")!.signal("SIGSTOP");
    await perform([poll, [["running", "", ""]]]);
    await mesh.kill("orchestrator");
    await perform([poll, /^\[\["error","","The orchestrator/], [["main", "RunModel"], /^{"exception":0/]);
    const health = await fetch(`${mesh.url}/healthz`);
    assert.deepEqual([health.status, await health.json()], [503, {
      status: "unavailable",
      broker: true,
      orchestrator: false,
    }]);
  });
});
