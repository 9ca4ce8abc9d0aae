import assert from "node:assert/strict";
import { test } from "node:test";
import { described } from "../../tests/fixtures/described.ts";
import { paletteSections, searchPlugins } from "./palette.ts";

const PLUGINS = [
  described("Clicker", { summary: "Clicks the Mouse" }),
  described("MouseOld", { support: "unavailable" }),
  described("MouseHook", { internal: true }),
  described("RemoteMouse", { kind: "sensor", category: "Web" }),
  described("Mouse", { kind: "actuator" }),
];
const names = (plugins: { id: string }[]) => plugins.map(({ id }) => id.slice("asterics.".length)).join();

test("The palette is by kind and category, without internal plugins", () => {
  const sections = paletteSections(PLUGINS).map(({ categories: [{ name, plugins }] }) => `${name}: ${names(plugins)}`);
  assert.deepEqual(sections, ["Web: RemoteMouse", "Basic Math: Clicker,MouseOld", "Basic Math: Mouse"]);
});

test("A search needs every word, and puts names first and what cannot run last", () => {
  assert.equal(names(searchPlugins(PLUGINS, "mouse")), "Mouse,RemoteMouse,Clicker,MouseOld");
  assert.equal(names(searchPlugins(PLUGINS, " web  MOUSE ")), "RemoteMouse");
});
