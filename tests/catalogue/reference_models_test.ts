import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { readModel } from "../../models/acs_reader.ts";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { descendantsOf, procFile } from "../fixtures/processes.ts";
import { REFERENCE, referenceFiles, referenceModels, withReference } from "../fixtures/reference.ts";

const catalogue = await loadCatalogue();
const works = (type) => (catalogue.get(type)?.description.support ?? "unavailable") !== "unavailable";
const runnable = () =>
  referenceModels().map((path) => ({
    name: relative(join(REFERENCE, "ARE/models"), path),
    model: readModel(Deno.readFileSync(path)),
  })).filter(({ model }) => model.components.every(({ type }) => works(type)));

/** These hang or throw on purpose, which has a test of its own. */
const isFaulty = ({ model }) => model.components.some(({ type }) => type === "asterics.EmulateFaultyPlugin");

test("At least 190 of the original's 212 types work, and they suffice for 410 of its models", withReference, () => {
  const types = new Set(
    referenceFiles("descriptors", /\.xml$/).flatMap((path) =>
      [...Deno.readTextFileSync(path).matchAll(/<componentType\s[^>]*?\bid="([^"]+)"/g)].map(([, id]) => id)
    ),
  );
  assert.equal(types.size, 212);
  assert.deepEqual([...types].filter((type) => !catalogue.has(type)), []);
  assert.ok([...types].filter(works).length >= 190);
  assert.ok(runnable().length >= 410);
});

if (!withReference.skip) {
  testInNamespace(
    import.meta,
    "Each reference model deploys, starts, pauses and stops, and leaves nothing",
    async () => {
      using data = temporaryFolder();
      cpSync(join(REFERENCE, "ARE/data"), join(data.path, "data"), { recursive: true });
      await using display = await startDisplay();
      const offers = ["desktop", "camera", "vision", "serial", "hid", "audio"];
      const hosts = [{ name: "home", home: true, offers, env: display.env }];
      await using mesh = await startMesh({ gateway: false, data: data.path, hosts });

      const failures = [];
      for (const { name, model } of runnable().filter((one) => !isFaulty(one))) {
        try {
          const statuses = [(await mesh.deploy(model)).status];
          for (const command of ["pause", "start", "stop"]) statuses.push((await mesh.command(command)).status);
          assert.deepEqual(statuses.map(({ state }) => state), ["started", "paused", "started", "stopped"]);
          const crashes = statuses.flatMap(({ components }) => components)
            .filter(({ message }) => /^(failed|hung|its process|could not be created)/.test(message));
          assert.deepEqual(crashes, []);
        } catch (error) {
          failures.push(`${name}: ${error.message}`);
        }
      }
      assert.deepEqual(failures, []);
      assert.deepEqual(mesh.output().match(/^.*(is restarted|A driver in the process).*$/gm), null);

      await mesh.api("slots/clear", {});
      await eventually(() => mesh.runners().flatMap(leftBy), []);
    },
    { lan: false },
  );
}

/** The programs of an idle runner, and its sockets beyond the one to the broker. */
function leftBy({ group, pid }) {
  const links = [...Deno.readDirSync(`/proc/${pid}/fd`)].map(({ name }) =>
    Deno.readLinkSync(`/proc/${pid}/fd/${name}`)
  );
  const sockets = ["tcp", "tcp6", "udp", "udp6"].flatMap((kind) => procFile(pid, `net/${kind}`).split("\n"))
    .filter((line) => links.includes(`socket:[${line.trim().split(/\s+/)[9]}]`));
  const programs = descendantsOf(pid).map((child) => procFile(child, "cmdline"));
  return [...programs, ...sockets.length > 1 ? sockets : []].map((left) => `${group}: ${left}`);
}
