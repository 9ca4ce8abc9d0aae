import { Command } from "commander";
import assert from "node:assert/strict";
import { test } from "node:test";
import { type GatewaySettings, requiresLogin, tlsPortOf } from "../gateway/mod.ts";
import { addGatewayOptions, gatewayArguments } from "./gateway_options.ts";

function settings(...args: string[]): GatewaySettings {
  return addGatewayOptions(new Command()).exitOverride().configureOutput({ writeErr() {} })
    .parse(args, { from: "user" }).opts();
}

test("Whatever puts the gateway within the network's reach requires a login, and nothing turns that off", () => {
  const cases = [[], ["--login"], ["--names=home.test"], ["--listen=::"], ["--listen=0.0.0.0", "--login=no"]];
  assert.deepEqual(cases.map((args) => requiresLogin(settings(...args))), [false, true, true, true, true]);
  assert.deepEqual(cases.map((args) => tlsPortOf(settings(...args))), [undefined, undefined, undefined, 8083, 8083]);
});

test("Names are read as people paste them, and `start` hands every setting on unchanged", () => {
  const given = settings(
    ...["--names", "https://Home.test:8083/acs, fd00::5", "--origins=none", "--trust=10.0.0.0/8; 192.168.1.2"],
    ...["--tls-port=off", "--discovery=192.168.1.5", "--login=no", "--thrift-port=9095", "--tls-cert=a b.pem"],
  );
  assert.deepEqual([given.names, given.origins, given.trust], [["home.test", "fd00::5"], [], [
    "10.0.0.0/8",
    "192.168.1.2",
  ]]);
  for (const one of [given, settings(), settings("--discovery", "--login")]) {
    assert.deepEqual(settings(...gatewayArguments(one)), one);
  }
});

test("A setting that means nothing is refused by name", () => {
  for (const wrong of ["--listen=everywhere", "--trust=tablet", "--origins=*", "--tls-port=-1", "--discovery=maybe"]) {
    assert.throws(() => settings(wrong), new RegExp(`option '${wrong.split("=")[0]} .*is invalid`));
  }
});
