/** An HTTP request with places for a value. Whatever the value holds, it stays one value. */
import { Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import { endpointText, readEndpoint } from "./endpoint.ts";
import { type HttpRequest, type HttpServer, urlPart } from "./http.ts";

const PLACES = /\{value\}|\$\{secret:\w+\}/g;

const BODY_TYPES = {
  JSON: { type: "application/json", escape: (text: string) => JSON.stringify(text).slice(1, -1) },
  form: { type: "application/x-www-form-urlencoded", escape: urlPart },
  text: { type: "text/plain; charset=utf-8", escape: (text: string) => text },
};

export interface Template {
  url: string;
  method: string;
  body: string;
  bodyType: keyof typeof BODY_TYPES;
  header: string;
  lazyCertificates: boolean;
}

/** No message quotes the URL or the header, since either may hold a key. */
export function readUrl(url: string): HttpServer & { path: string } {
  const [, scheme, address = "", path = ""] = /^(https?):\/\/([^/?#]*)([^#]*)/is.exec(url.trim()) ?? [];
  if (!scheme) throw new Refusal("The url must start with http:// or https://.");
  if (address.includes("@")) throw new Refusal("Put the login into the header, not into the url.");
  if (address.includes("{")) throw new Refusal("The server's name must be written out. Put {value} after it.");
  const tls = scheme.toLowerCase() === "https";
  const endpoint = readEndpoint(address, tls ? 443 : 80);
  const peer = `the web server at ${endpointText(endpoint)}`;
  return { ...endpoint, tls, peer, path: path.startsWith("/") ? path : `/${path}` };
}

export function fillTemplate(host: Host, template: Template, value: string): [HttpServer, HttpRequest] {
  const { method, lazyCertificates } = template;
  // One pass, so that a value which looks like a secret's name is not looked up.
  const fill = (text: string, escape: (text: string, before: string) => string): string =>
    text.replace(PLACES, (place, at) => escape(place === "{value}" ? value : host.reveal(place), text.slice(0, at)));
  const server = readUrl(template.url);
  const path = fill(server.path, urlPart).replace(/[^!-~]+/g, urlPart);
  if (/\/\.\.?(\/|$)/.test(path.split("?")[0]!)) throw new Refusal("A part of the url's path is only dots.");

  const header = host.reveal(template.header).trim();
  const [, name, content] = /^([\w-]+):\s*([ -~]*)$/.exec(header) ?? [];
  if (header && !name) throw new Refusal("Write the header on one line, like Authorization: Bearer ${secret:NAME}.");
  const headers = name ? { [name.toLowerCase()]: content! } : {};
  if (method === "GET") return [{ ...server, lazyCertificates }, { path, headers }];

  const { type, escape } = BODY_TYPES[template.bodyType];
  const body = fill(template.body, (text, before) => {
    const bare = template.bodyType === "JSON" && before.replace(/\\./gs, "").split('"').length % 2 === 1;
    if (!bare) return escape(text);
    // Outside quotes, a number stays a number, and other text brings its own quotes.
    return /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null)$/.test(text) ? text : JSON.stringify(text);
  });
  return [{ ...server, lazyCertificates }, { method, path, body, headers: { "content-type": type, ...headers } }];
}
