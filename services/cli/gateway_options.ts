/** The options that say where the gateway listens and whom it lets in. Each can also be set in the environment. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { isIP } from "node:net";
import { messageOf, quoted } from "../../models/refusal.ts";
import { addressList, DEFAULT_ORIGINS, type GatewaySettings } from "../gateway/mod.ts";
import { fromEnvironment, portOption, wholeNumber } from "./options.ts";
import { userPath } from "./user_files.ts";

function gatewayOptions(): Option[] {
  const options = [
    new Option("--listen <address>", "where to listen, such as 0.0.0.0; beyond loopback, a login is required")
      .default("127.0.0.1").argParser(address),
    new Option("--login [yes|no]", "require a login on loopback too").argParser(yesOrNo),
    new Option("--names <list>", "host names and addresses under which the gateway is reached").default([])
      .argParser(hostNames),
    new Option("--tls-port <port>", "the port for HTTPS, or off (default: 8083 beyond loopback)")
      .argParser(portOrOff),
    new Option("--tls-cert <file>", "the certificate (default: a generated one)").argParser(userPath),
    new Option("--tls-key <file>", "the certificate's key").argParser(userPath),
    new Option("--trust <list>", "addresses and subnets from which AsTeRICS clients need no login").default([])
      .argParser(addresses),
    new Option("--origins <list>", "sites whose pages may use the AsTeRICS API, or none")
      .default(DEFAULT_ORIGINS, "those of AsTeRICS")
      .argParser((text) => text === "none" ? [] : hostNames(text)),
    new Option("--thrift-port <port>", "the port for the Windows ACS, or off").default(9090)
      .argParser(portOrOff),
    new Option("--discovery [address]", "answer the Windows ACS's search, with this address if one is given")
      .argParser((text) => isIP(text) === 4 ? text : yesOrNo(text)),
  ];
  return options.map(fromEnvironment);
}

export function addGatewayOptions(command: Command): Command {
  for (const option of [portOption(), ...gatewayOptions()]) command.addOption(option);
  return command;
}

/** The arguments that give these settings to `ablemesh gateway`. */
export function gatewayArguments(settings: GatewaySettings): string[] {
  return [portOption(), ...gatewayOptions()].flatMap((option) => {
    const value = settings[option.attributeName() as keyof GatewaySettings];
    if (value === undefined) return [];
    const text = value === false ? "off" : option.name() === "origins" ? String(value) || "none" : value;
    return [`${option.long}=${text}`];
  });
}

function items(list: string): string[] {
  return list.split(/[\s,;]+/).filter(Boolean);
}

function address(text: string): string {
  if (text === "localhost") return "127.0.0.1";
  if (isIP(text)) return text;
  throw new InvalidArgumentError("Use an address of this machine, or 0.0.0.0 for all of them.");
}

function addresses(list: string): string[] {
  try {
    addressList(items(list));
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return items(list);
}

/** A scheme and a port are left out, so that an address can be pasted from a browser. */
function hostNames(list: string): string[] {
  return items(list).map((item) => {
    const url = URL.parse(item.includes("://") ? item : `http://${isIP(item) === 6 ? `[${item}]` : item}`);
    const name = url?.hostname.replace(/^\[|\]$/g, "") ?? "";
    if (/^[\w.:-]+$/.test(name)) return name;
    throw new InvalidArgumentError(`${quoted(item)} is not a host name.`);
  });
}

function portOrOff(text: string): number | false {
  return text.toLowerCase() !== "off" && wholeNumber(65535)(text);
}

function yesOrNo(text: string): boolean {
  if (/^(yes|true|on|1|no|false|off|0)$/i.test(text)) return /^(yes|true|on|1)$/i.test(text);
  throw new InvalidArgumentError("Use yes or no. A model's name goes before this option.");
}
