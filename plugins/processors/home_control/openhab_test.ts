import assert from "node:assert/strict";
import { test } from "node:test";
import { makeCertificates } from "../../../tests/fixtures/certificate.ts";
import { connected, isUp } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { startWebService } from "../../../tests/fixtures/web_service.ts";
import { bench } from "../../sdk/bench.ts";
import Echo from "./amazon_echo_control.ts";
import OpenHab from "./openhab.ts";

function startOpenHab(items: Record<string, string>, login?: string, tls?: { cert: string; key: string }) {
  return startWebService(({ method, path, headers, body }) => {
    if (login && headers.get("authorization") !== `Basic ${btoa(login)}`) return new Response(null, { status: 401 });
    if (method === "GET") return Response.json(Object.entries(items).map(([name, state]) => ({ name, state })));
    const name = path.replace("/rest/items/", "");
    if (!headers.get("content-type")?.startsWith("text/plain")) return new Response(null, { status: 415 });
    if (!(name in items) || body === "on") return new Response(null, { status: name in items ? 400 : 404 });
    items[name] = body;
    return new Response();
  }, tls);
}

test("openHAB commands and follows items, offers their names, and says what is wrong", async () => {
  const items = { Light: "OFF", Colour: "0,0,0" };
  await using server = startOpenHab(items);
  const wiring = { item1in: "Light", item2out: "Light", item3event: "Light" };
  await using hab = await connected(OpenHab, { port: server.port, updaterate: 100, ...wiring });
  assert.deepEqual([hab.outputs("item2")[0], hab.triggers()], ["OFF", []]);
  assert.deepEqual(await hab.instance.choices("item4in"), ["Colour", "Light"]);
  await hab.feed("item1in", "ON").until(() => hab.outputs("item2").filter((state) => state === "ON").length > 1);
  assert.deepEqual(hab.triggers(), ["item3changed"]);

  const actions = ["@KNX:Light,1", "@OPENHAB:../things,x", "@OPENHAB:Colour, 120,100,50", "Light,on", "Gone,ON"];
  await hab.feed("actionString", ...actions).until(() => hab.logs.length === 3);
  assert.match(hab.logs.join(), /only letters.*does not take "on".*no such item/);
  assert.deepEqual([items, server.writes.length], [{ Light: "ON", Colour: "120,100,50" }, 4]);
  await hab.set("item1out", "Lihgt").until(() => /no item "Lihgt"/.test(hab.status.message));
  await isUp(hab.set("item1out", ""));
});

test("A certificate and a login are checked, and an API token serves as one", async () => {
  using folder = temporaryFolder();
  await using server = startOpenHab({}, "oh.token:", await makeCertificates(folder.path));
  await using hab = bench(OpenHab, { port: server.port, protocol: "https", password: "wrong" }, { realTime: true });
  await hab.until(() => /certificate .* is not trusted.*lazyCertificates/.test(hab.status.message));
  assert.equal(server.seen.length, 0);
  await hab.set("lazyCertificates", true).until(() => /wants a login/.test(hab.status.message));
  await isUp(hab.set("password", "oh.token"));
});

test("AmazonEchoControl finds its items by their endings", async () => {
  const items = { amazonechocontrol_echo_account_kitchen_player: "PAUSE", Echo_Volume: "10", Echo_Title: "Ode" };
  await using server = startOpenHab(items);
  await using echo = await connected(Echo, { port: server.port, updaterate: 100 });
  assert.deepEqual(echo.take().slice(0, 2), ["currentTitle=Ode", "turnedOff"]);
  echo.fire("playerPlay").fire("weather").feed("jsonCommand", '{"ItemSuffix":"volume","value":"55"}');
  await eventually(() => echo.outputs("cmdResponse"), ["OK", "ERROR", "OK"]);
  await echo.until(() => echo.triggers().includes("turnedOn"));
  assert.deepEqual([Object.values(items), echo.outputs("currentState").at(-1)], [["PLAY", "55", "Ode"], "55"]);
  assert.equal(echo.feed("jsonCommand", "louder").outputs("cmdResponse").at(-1), "ERROR");
});
