import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { makeCertificates } from "../../../tests/fixtures/certificate.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { gatewayCertificate } from "./tls.ts";

const SETTINGS = { listen: "127.0.0.1", port: 0, names: [], origins: [], trust: [], thriftPort: 0 };

test("A generated certificate is kept, and renewed under the same authority for a new name or in time", async (t) => {
  using data = temporaryFolder();
  const get = (...names: string[]) => gatewayCertificate({ ...SETTINGS, names }, data.path);
  const first = await get();
  assert.deepEqual(await get(), first);

  const names = ["home.test", "192.168.1.5", "fd00::5"];
  const named = await get(...names);
  const parsed = new X509Certificate(named.cert);
  assert.ok(parsed.checkHost("home.test") && parsed.checkIP("192.168.1.5") && parsed.checkIP("fd00::5"));
  assert.deepEqual(await get(...names), named);

  const later = Date.now() + 500 * 86_400_000;
  t.mock.method(Date, "now", () => later);
  const renewed = await get(...names);
  assert.notEqual(renewed.cert, named.cert);
  assert.deepEqual([named.authority, renewed.authority], [first.authority, first.authority]);
});

test("A given certificate is used, and one that cannot work is refused with the reason", async () => {
  using folder = temporaryFolder();
  const made = await makeCertificates(folder.path);
  const get = (cert: string, key?: string) =>
    gatewayCertificate(
      { ...SETTINGS, tlsCert: join(folder.path, cert), tlsKey: key && join(folder.path, key) },
      folder.path,
    );
  assert.deepEqual(await get("cert.pem", "key.pem"), made);
  await assert.rejects(get("cert.pem"), /Give both/);
  await assert.rejects(get("cert.pem", "none.pem"), /none\.pem cannot be read/);
  await assert.rejects(get("cert.pem", "ca.key"), /not a certificate and its key/);
  await assert.rejects(get("key.pem", "cert.pem"), /not a certificate and its key/);
});
