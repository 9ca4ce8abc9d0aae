import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { taken } from "../../../tests/fixtures/connected.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import { TcpDevice } from "../../../tests/fixtures/tcp_device.ts";
import { startWebService } from "../../../tests/fixtures/web_service.ts";
import { fillTemplate } from "../../drivers/network/request_template.ts";
import { bench } from "../../sdk/bench.ts";
import { HostSettings } from "../../sdk/host_settings.ts";
import HttpRequest from "./http_request.ts";

test("HttpRequest sends a value and a secret, and picks from the answer", async () => {
  await using server = startWebService(({ body }) =>
    body.includes("away")
      ? Response.redirect(`http://127.0.0.1:${server.port}/other`)
      : Response.json({ room: { t: 21.5 } })
  );
  await using http = bench(HttpRequest, {
    url: `http://127.0.0.1:${server.port}/küche?to={value}`,
    method: "POST",
    body: '{"say":"{value}"}',
    header: "Authorization: Bearer ${secret:token}",
    jsonPath: "room.t",
  }, { realTime: true, secrets: { token: "s3cret" } });
  assert.deepEqual(await taken(http.feed("value", 'a&b "ö"'), 4), [
    "statusCode=200",
    "text=21.5",
    "number=21.5",
    "succeeded",
  ]);
  assert.deepEqual(server.writes, ['POST /k%C3%BCche?to=a%26b%20%22%C3%B6%22 {"say":"a&b \\"ö\\""}']);
  assert.equal(server.seen[0]!.headers.get("authorization"), "Bearer s3cret");

  assert.deepEqual(await taken(http.feed("value", "away"), 2), ["statusCode=302", "failed"]);
  await server.stop();
  assert.deepEqual(await taken(http.feed("value", "open"), 2), ["statusCode=0", "failed"]);
  assert.match(http.status.message, /No connection to the web server/);
  server.start();
  await taken(http.feed("value", "shut"), 4);
  assert.deepEqual([http.status.level, server.seen.length], ["ok", 3]);
});

test("A server that stalls, before or within its answer, is hung up on", async () => {
  for (const start of ["", "HTTP/1.1 200 OK\r\ncontent-length: 10\r\n\r\nhalf"]) {
    await using server = await new TcpDevice(freePort(), (socket) => socket.once("data", () => socket.write(start)))
      .start();
    await using http = bench(HttpRequest, { url: `http://127.0.0.1:${server.port}`, timeout: 200 }, { realTime: true });
    assert.deepEqual(await taken(http.fire("send"), 2), ["statusCode=0", "failed"]);
    await http.until(() => server.sockets.size === 0);
  }
});

test("Any value stays one value in a path, a query, a form and JSON", async () => {
  const host = new HostSettings("test", () => "s3cret");
  const template = { url: "http://localhost/a/-{value}?q={value}", method: "PUT", header: "", lazyCertificates: false };
  const pieces = fc.constantFrom('"', "\\", "\r\n", "/../", "&x=1", "#", "$&", "${secret:a}", '1,"b":2', "😀");
  const property = fc.property(fc.array(fc.oneof(pieces, fc.string())), (parts) => {
    const value = `x${parts.join("")}`;
    const [, form] = fillTemplate(host, { ...template, body: "v={value}", bodyType: "form" }, value);
    const { pathname, searchParams } = new URL(form.path, "http://localhost");
    assert.deepEqual(pathname.split("/").map(decodeURIComponent), ["", "a", `-${value}`]);
    assert.deepEqual([...searchParams, ...new URLSearchParams(form.body)], [["q", value], ["v", value]]);
    const [, json] = fillTemplate(host, { ...template, body: '["\\"{value}", {value}]', bodyType: "JSON" }, value);
    assert.deepEqual(JSON.parse(json.body!), [`"${value}`, value]);
  });
  await fc.assert(property, { seed: 1 });
  const plain = { ...template, body: "{value}", bodyType: "JSON" } as const;
  assert.equal(fillTemplate(host, plain, "-1.5")[1].body, "-1.5");
  assert.throws(() => fillTemplate(host, { ...plain, url: "http://localhost/a/{value}/b" }, ".."), /only dots/);
  assert.throws(() => fillTemplate(host, { ...plain, url: "http://{value}/" }, "localhost"), /written out/);
});
