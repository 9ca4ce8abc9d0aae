import assert from "node:assert/strict";
import { test } from "node:test";
import { addressList, isLoopback } from "./addresses.ts";

test("A list holds addresses and subnets of both families, however a socket spells them", () => {
  const has = addressList(["192.168.1.20", "10.0.0.0/8", "fd00::/64"]);
  assert.deepEqual(["192.168.1.20", "::ffff:192.168.1.20", "10.9.8.7", "[fd00::5]"].filter((one) => !has(one)), []);
  assert.deepEqual(["192.168.1.2", "192.168.1.200", "11.0.0.1", "fd01::5", "::1", "tablet", ""].filter(has), []);
});

test("What is no address is refused by name", () => {
  for (const entry of ["tablet", "192.168.1", "192.168.1.0/33", "192.168.1.0/", "*"]) {
    assert.throws(() => addressList([entry]), ({ message }) => message.startsWith(`"${entry}" is neither`));
  }
});

test("Only loopback is loopback", () => {
  const names = ["localhost", "127.0.0.2", "[::1]", "::ffff:127.0.0.1", "0.0.0.0", "127.0.0.1.other.test", "::"];
  assert.deepEqual(names.filter(isLoopback), names.slice(0, 4));
});
