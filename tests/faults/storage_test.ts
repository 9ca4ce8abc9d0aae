import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { writeModel } from "../../models/acs_writer.ts";
import { isPartialFile } from "../../plugins/sdk/atomic_write.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { ABLEMESH, SEALED, startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { Program } from "../fixtures/program.ts";
import { until } from "../fixtures/until.ts";

const saying = (text) => writeModel(sketch({ components: { Say: { type: "TextSender", properties: { text } } } }));

test("A stored model is never damaged", async (t) => {
  const [first, second] = ["a", "b"].map((letter) => saying(letter.repeat(4_000_000)));
  await using mesh = await startMesh({ gateway: false, files: { "models/mine.acs": first } });
  const path = join(mesh.data, "models/mine.acs");

  await t.test("by an orchestrator that is killed while it saves", async () => {
    const halfWritten = () => [...Deno.readDirSync(join(mesh.data, "models"))].some(({ name }) => isPartialFile(name));
    // The kill has to land inside the write to prove anything.
    for (let attempt = 0; !halfWritten(); attempt++) {
      assert.ok(attempt < 30, "No kill came in time.");
      const xml = Deno.readTextFileSync(path) === first ? second : first;
      const changes = Deno.watchFs(join(mesh.data, "models"));
      mesh.api("models/store", { file: "mine.acs", xml }).catch(() => {});
      for await (const { kind } of changes) if (kind === "create") break;
      await mesh.kill("orchestrator");
      assert.ok([first, second].includes(Deno.readTextFileSync(path)));
      mesh.launch("orchestrator");
      await until(() => mesh.api("models/list", {}));
    }
    assert.ok((await mesh.api("models/list", {})).files.every((file) => !file.includes("partial")));
  });

  await t.test("by a full disk, on which models can still be deployed", async () => {
    await mesh.kill("orchestrator");
    using disk = temporaryFolder();
    const own = [...Deno.uid() === 0 ? [] : ["--map-root-user"], "--mount"];
    const script = 'mount -t tmpfs -o size=256k small "$0" && exec "$@"';
    const command = [Deno.execPath(), ...ABLEMESH, "orchestrator", "--data", disk.path];
    await using _orchestrator = new Program("unshare", [...own, "sh", "-c", script, disk.path, ...command], {
      env: { ...SEALED, NATS_URL: mesh.brokerUrl },
    });
    await until(() => mesh.api("models/store", { file: "mine.acs", xml: saying("old") }));
    const content = new Uint8Array(256 * 1024).toBase64();
    await assert.rejects(mesh.api("files/append", { path: "data/filler", content }), /disk is full|No space left/);

    for (const file of ["mine.acs", "new.acs"]) {
      await assert.rejects(mesh.api("models/store", { file, xml: saying("new") }), /disk is full|No space left/);
    }
    assert.equal((await mesh.api("models/read", { file: "mine.acs" })).xml, saying("old"));
    assert.ok(!(await mesh.api("models/list", {})).files.includes("new.acs"));
    assert.equal((await mesh.api("slots/activate", { file: "mine.acs" })).status.state, "started");
    assert.match(JSON.stringify(await mesh.api("log/list", {})), /main\.json could not be saved: No space left/);

    await mesh.api("files/remove", { path: "data/filler" });
    await mesh.api("models/store", { file: "mine.acs", xml: saying("new") });
    assert.equal((await mesh.api("models/read", { file: "mine.acs" })).xml, saying("new"));
  });
});
