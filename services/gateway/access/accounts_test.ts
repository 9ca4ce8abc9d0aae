import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { Accounts } from "./accounts.ts";

const DAY_MS = 86_400_000;

test("A pairing code works once, however it is typed, and not after ten minutes", async (t) => {
  using data = temporaryFolder();
  const accounts = new Accounts(data.path, assert.fail);
  const [first, second] = [await accounts.makePairingCode("Tablet"), await accounts.makePairingCode("Late")];
  const typed = ` ${first.secret.toLowerCase().replace("-", "")} `;
  const tries = await Promise.all([typed, typed].map((code) => accounts.pair(code).catch(() => undefined)));
  assert.deepEqual(tries.map((issued) => issued?.pass.role), ["user", undefined]);

  const later = Date.now() + 601_000;
  t.mock.method(Date, "now", () => later);
  assert.equal(await accounts.pair(second.secret), undefined);
  assert.equal(accounts.passOf(tries[0]!.secret)?.name, "Tablet");
});

test("An operator's sign-in ends after 30 days, and a user's with a new password", async (t) => {
  using data = temporaryFolder();
  const accounts = new Accounts(data.path, assert.fail);
  const operator = await accounts.signIn("operator", (await accounts.ensureOperator())!);
  await accounts.setAccount({ name: "user", role: "user" }, "first password");
  const user = await accounts.signIn("user", "first password");
  assert.equal(await accounts.signIn("nobody", ""), undefined);
  const signedIn = () => [operator, user].map((issued) => !!accounts.passOf(issued!.secret));
  assert.deepEqual(signedIn(), [true, true]);

  const later = Date.now() + 31 * DAY_MS;
  t.mock.method(Date, "now", () => later);
  assert.deepEqual(signedIn(), [false, true]);
  await accounts.setAccount({ name: "User", role: "user" }, "second password");
  assert.deepEqual(signedIn(), [false, false]);
});

test("The last operator stays, and the first password goes when it is changed", async () => {
  using data = temporaryFolder();
  const accounts = new Accounts(data.path, assert.fail);
  await accounts.ensureOperator();
  await assert.rejects(accounts.removeAccount("operator"), /last operator/);
  await assert.rejects(accounts.setAccount({ name: "operator", role: "user" }, "a password"), /last operator/);
  assert.ok(existsSync(accounts.firstPasswordFile));
  await accounts.setAccount({ name: "operator", role: "operator" }, "a password");
  assert.deepEqual([existsSync(accounts.firstPasswordFile), await accounts.ensureOperator()], [false, undefined]);
});

test("Two processes that change the file at once lose nothing", async () => {
  using data = temporaryFolder();
  const both = [new Accounts(data.path, assert.fail), new Accounts(data.path, assert.fail)];
  await Promise.all([0, 1, 2, 3, 4, 5].map((n) => both[n % 2].makeToken(`token ${n}`, "user")));
  await both[0].refresh();
  assert.equal(both[0].list().passes.length, 6);
});

test("A damaged file is kept aside, lets nobody in, and does not stop the start", async () => {
  using data = temporaryFolder();
  const told: string[] = [];
  const accounts = new Accounts(data.path, (sentence) => told.push(sentence));
  const { secret } = await accounts.makeToken("script", "operator");
  Deno.truncateSync(join(data.path, "ablemesh/access.json"), 40);
  await accounts.refresh();
  assert.equal(accounts.passOf(secret), undefined);
  assert.match(told.join(), /damaged/);
  assert.ok(readdirSync(join(data.path, "ablemesh")).some((name) => name.startsWith("access.json.damaged-")));
  assert.match((await accounts.ensureOperator())!, /^(\w{4}-){3}\w{4}$/);
});
