import assert from "node:assert/strict";
import { test } from "node:test";
import { breaks, presentSurface, releasedSurface } from "./surface.ts";

test("Every released route, flag, subject, field, plugin and SDK name is still there", async () => {
  const released = releasedSurface();
  assert.ok(released.get("command start").includes("--port"));
  assert.deepEqual(breaks(released, await presentSurface()), []);
});

test("Taking something away, or demanding more, is a break, and offering more is none", () => {
  const surface = (lines) => new Map(Object.entries(lines));
  const released = surface({ a: ["x"], b: [], "a requires": ["x"] });
  assert.deepEqual(breaks(released, surface({ a: ["x", "y"], b: [], c: [], "a requires": [] })), []);
  assert.deepEqual(breaks(released, surface({ a: ["y"], "a requires": ["x", "y"] })), [
    "a has lost x",
    "b is gone",
    "a requires y",
  ]);
});
