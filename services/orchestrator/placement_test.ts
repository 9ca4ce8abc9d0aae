import assert from "node:assert/strict";
import { test } from "node:test";
import { place } from "./placement.ts";

const host = (name, offers, role) => ({ name, offers, role, plugins: { has: () => true } });
const server = host("server", ["network", "vision", "serial"], "home");
const pc = host("pc", ["network", "desktop", "camera", "vision", "serial"]);
const other = host("another pc", pc.offers);
const gpu = host("gpu", ["network", "vision"]);
const where = (needs, hosts, wishes) => {
  const placement = place({ id: "asterics.X", needs }, hosts, wishes);
  return placement.waiting ?? placement.host.name;
};

test("Logic runs at home, devices with the user, and vision on the machine that joined for it", () => {
  const all = [gpu, pc, server];
  const needs = [[], ["network"], ["desktop"], ["serial"], ["vision"]];
  assert.deepEqual(needs.map((need) => where(need, all)), ["server", "server", "pc", "pc", "gpu"]);
});

test("Vision and logic fall back to another host", () => {
  assert.equal(where(["vision"], [server, pc]), "pc");
  assert.equal(where(["vision"], [server]), "server");
  assert.equal(where([], [pc]), "pc");
});

test("A keyboard waits for its own computer, and never moves to someone else's", () => {
  const { seat } = place({ id: "asterics.X", needs: ["desktop"] }, [pc]);
  assert.equal(where(["desktop"], [other, pc], { seat }), "pc");
  assert.match(where(["desktop"], [other, server], { seat }), /waiting for host "pc"/);
});

test("A device that waited at home moves to the user's computer when that joins", () => {
  const { seat } = place({ id: "asterics.X", needs: ["serial"] }, [server]);
  assert.equal(where(["serial"], [server, pc], { seat }), "pc");
});

test("A pin decides, and says what is wrong with it", () => {
  assert.equal(where([], [server, gpu], { pin: "gpu" }), "gpu");
  assert.match(where([], [server], { pin: "gpu" }), /pinned to host "gpu", which is not there/);
  assert.match(where(["desktop"], [gpu, pc], { pin: "gpu" }), /does not offer desktop/);
});

test("What no host offers is named with its remedy", () => {
  assert.match(where(["camera"], [server]), /no host offers a camera\. Plug one in/);
});
