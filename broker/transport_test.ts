import assert from "node:assert/strict";
import { test } from "node:test";
import { makeCertificates } from "../tests/fixtures/certificate.ts";
import { temporaryFolder } from "../tests/fixtures/folder.ts";
import { freePort } from "../tests/fixtures/ports.ts";
import { outputOf, Program } from "../tests/fixtures/program.ts";
import { connect } from "./transport.ts";

test("The broker's greeting is never missed, however soon it comes", async () => {
  const port = freePort();
  await using broker = new Program("nats-server", ["-a", "127.0.0.1", "-p", String(port)]);
  await broker.printed(/Server is ready/);
  for (let round = 0; round < 100; round++) {
    const connecting = connect({ servers: `127.0.0.1:${port}`, reconnect: false });
    // While this process is busy, the greeting arrives together with the connection.
    setTimeout(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5), round % 2);
    const nats = await connecting;
    assert.equal(nats.info.port, port);
    await nats.close();
  }
});

test("A broker that asks for TLS gets it, whether or not the address says so", async () => {
  using folder = temporaryFolder();
  await makeCertificates(folder.path);
  const port = freePort();
  const flags = `-a 127.0.0.1 -p ${port} --tls --tlscert cert.pem --tlskey key.pem`;
  await using broker = new Program("nats-server", flags.split(" "), { cwd: folder.path });
  await broker.printed(/Server is ready/);

  for (const scheme of ["nats", "tls"]) {
    const client = `import { connectOnce } from "${import.meta.resolve("./connection.ts")}";
      const nats = await connectOnce("${scheme}://localhost:${port}", "test");
      await nats.flush();
      console.log(nats.protocol.transport.isEncrypted());
      await nats.close();`;
    const env = { NODE_EXTRA_CA_CERTS: `${folder.path}/ca.pem`, NO_COLOR: "1" };
    assert.equal((await outputOf(Deno.execPath(), ["eval", client], { env })).trim(), "true");
  }
});
