/** The items of an openHAB server, through its REST interface. */
import { Buffer } from "node:buffer";
import { z } from "zod";
import { choice, flag, type Host, type PropertyValues, quoted, Refusal, text, whole } from "../../sdk/mod.ts";
import { endpointText, readEndpoint } from "../network/endpoint.ts";
import type { HttpServer } from "../network/http.ts";
import type { Ask } from "../network/polling.ts";

const Items = z.array(z.object({ name: z.string(), state: z.string().default("NULL") }));
const WRONG_LOGIN = "openHAB wants a login, or has refused this one. Check username and password, or the API token.";

export const OPENHAB_PROPERTIES = {
  updaterate: whole(1000, "Milliseconds between two looks at the items"),
  hostname: text("localhost", "openHAB's host name or IP address"),
  port: text("8080", "Its port, usually 8080 for http and 8443 for https"),
  protocol: choice(["http", "https"], "http", "Whether the connection is encrypted"),
  lazyCertificates: flag(false, "Takes any certificate, such as the one that openHAB makes for itself"),
  username: text("", "The user name. Leave it empty to give an API token as the password"),
  password: text("", "The password or API token, or ${secret:NAME} for one that the host keeps", { secret: true }),
};

export const OPENHAB_CONNECTION = Object.keys(OPENHAB_PROPERTIES).filter((id) => id !== "updaterate");

export function openHabServer(host: Host, properties: PropertyValues<typeof OPENHAB_PROPERTIES>): HttpServer {
  const { hostname, port, protocol, lazyCertificates } = properties;
  const endpoint = readEndpoint(hostname, port);
  const login = [properties.username.trim(), host.reveal(properties.password)];
  // openHAB takes a token as a user name with an empty password.
  const basic = Buffer.from(login[0] ? login.join(":") : `${login[1]!.trim()}:`).toString("base64");
  return {
    ...endpoint,
    peer: `openHAB at ${endpointText(endpoint)}`,
    tls: protocol === "https",
    lazyCertificates,
    headers: login.some(Boolean) ? { authorization: `Basic ${basic}` } : {},
  };
}

/** Every item's state by its name, in one request. */
export async function readItems(ask: Ask): Promise<Map<string, string>> {
  const { status, text } = await ask({
    path: "/rest/items?fields=name,state",
    headers: { accept: "application/json" },
  });
  if (status === 401 || status === 403) throw new Refusal(WRONG_LOGIN);
  try {
    return new Map(Items.parse(JSON.parse(text)).map(({ name, state }) => [name, state]));
  } catch {
    throw new Refusal(`The server gives no list of items (HTTP status ${status}). Check that it is openHAB's address.`);
  }
}

/** What it throws continues a sentence after "because". */
export async function commandItem(ask: Ask, item: string, command: string): Promise<void> {
  if (!/^\w+$/.test(item)) throw new Refusal("the name of an item has only letters, digits and underscores.");
  const headers = { "content-type": "text/plain; charset=utf-8" };
  const { status } = await ask({ method: "POST", path: `/rest/items/${item}`, headers, body: command });
  if (status === 404) throw new Refusal("openHAB has no such item.");
  if (status === 400) throw new Refusal(`the item does not take ${quoted(command)}. Mind the capitals, as in ON.`);
  if (status >= 300) throw new Refusal(status === 401 || status === 403 ? WRONG_LOGIN : `of HTTP status ${status}.`);
}
