import assert from "node:assert/strict";
import { test } from "node:test";
import { startBrowser } from "../fixtures/browser.ts";
import { openEditor } from "../fixtures/editor.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { access } from "./editor/access.ts";
import { editing } from "./editor/editing.ts";
import { firstModel } from "./editor/first_model.ts";
import { runtime } from "./editor/runtime.ts";

test("The editor, in Chromium against the mesh", async (t) => {
  await using mesh = await startMesh();
  await using browser = await startBrowser();
  await using editor = await openEditor(browser, mesh.url);
  const parts = {
    "the manual's first model": firstModel,
    "editing": editing,
    "axe finds nothing": access,
    "with the runtime": runtime,
  };
  for (const [name, part] of Object.entries(parts)) {
    await t.test(name, async (t) => {
      await part(t, editor, mesh, browser);
      assert.deepEqual(browser.errors.splice(0), []);
    });
  }
});
