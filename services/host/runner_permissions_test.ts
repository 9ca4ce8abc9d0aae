import assert from "node:assert/strict";
import { test } from "node:test";
import { loadCatalogue } from "../../plugins/catalogue.ts";
import { runnerPermissions } from "./runner_permissions.ts";

const plugins = [...(await loadCatalogue()).values()].map(({ plugin }) => plugin);
const flagsOf = (process) =>
  runnerPermissions(plugins.filter((plugin) => plugin.process === process), "nats://a:b@127.0.0.1:4000")
    .filter((flag) => !/^--(no-prompt|allow-env|allow-read=)/.test(flag));

test("Pure logic, which runs models' scripts, reaches only the broker", () => {
  assert.deepEqual(flagsOf(undefined), ["--allow-net=127.0.0.1:4000"]);
});

test("Network plugins cannot write files, start programs or load native code", () => {
  for (const process of ["knx", "mqtt", "network"]) {
    assert.deepEqual(flagsOf(process), ["--allow-net", "--allow-sys=hostname,networkInterfaces"]);
  }
});
