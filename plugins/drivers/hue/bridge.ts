/** Version 1 of the Hue bridge's API. It reports errors as JSON with the status 200. */
import { z } from "zod";
import { type Host, type PropertySpec, quoted, Refusal, text, whole } from "../../sdk/mod.ts";
import { endpointText, readEndpoint } from "../network/endpoint.ts";
import { type HttpServer, urlPart } from "../network/http.ts";
import type { Ask } from "../network/polling.ts";

const UNAUTHORIZED = 1;
const Errors = z.array(z.object({ error: z.object({ type: z.number(), description: z.string() }).optional() }));
const Resource = z.object({
  state: z.object({
    on: z.boolean(),
    any_on: z.boolean(),
    buttonevent: z.number().nullable(),
    presence: z.boolean().nullable(),
    lastupdated: z.string(),
  }).partial().default({}),
});

export type HueState = z.infer<typeof Resource>["state"] & { text: string };

export const HUE_CONNECTION = ["apiKey", "ip", "target"];

export function hueProperties(target: PropertySpec<string>) {
  return {
    apiKey: text("example", "The key that the bridge gave out, or ${secret:NAME} for one that the host keeps", {
      secret: true,
    }),
    ip: text("127.0.0.1", "The bridge's host name or IP address"),
    target,
    updateRate: whole(1000, "Milliseconds between two looks at the state"),
  };
}

export class HueBridge {
  constructor(
    private readonly host: Host,
    private readonly properties: { apiKey: string; ip: string; target: string },
  ) {}

  server(): HttpServer {
    this.#path(this.properties.target);
    const endpoint = readEndpoint(this.properties.ip.replace(/^\s*http:\/\/|\/\s*$/gi, ""), 80);
    return { ...endpoint, peer: `the Hue bridge at ${endpointText(endpoint)}` };
  }

  async read(ask: Ask): Promise<HueState> {
    const { target } = this.properties;
    const { text } = await ask({ path: this.#path(target) });
    const error = errorIn(text);
    if (error?.type === UNAUTHORIZED) {
      throw new Refusal("The Hue bridge does not know the apiKey. Press its link button, and ask it for a new key.");
    }
    if (error) throw new Refusal(`The Hue bridge has no ${quoted(target)}. Check the target.`);
    const resource = Resource.safeParse(parsed(text));
    if (!resource.success) throw new Refusal(`What answers at ${quoted(this.properties.ip)} is not a Hue bridge.`);
    return { ...resource.data.state, text };
  }

  /** Gives the bridge's answer, and what it says against the command, if anything. */
  async set(ask: Ask, target: string, body: string): Promise<{ text: string; objection?: string }> {
    const path = `${this.#path(target)}/${/groups/.test(target) ? "action" : "state"}`;
    const { status, text } = await ask({ method: "PUT", path, headers: { "content-type": "application/json" }, body });
    return { text, objection: status === 200 ? errorIn(text)?.description : `HTTP status ${status}` };
  }

  #path(target: string): string {
    const [, resource] = /^\/?((?:lights|groups|sensors)(?:\/\w+)?)\/?$/.exec(target.trim()) ?? [];
    if (!resource) throw new Refusal(`${quoted(target)} is not a target, such as /lights/2, /groups/1 or /sensors/5.`);
    const key = this.host.reveal(this.properties.apiKey.trim());
    if (!/[^.]/.test(key)) throw new Refusal("No apiKey is set. Press the bridge's link button, and ask it for one.");
    return `/api/${urlPart(key)}/${resource}`;
  }
}

function errorIn(text: string): { type: number; description: string } | undefined {
  return Errors.safeParse(parsed(text)).data?.find(({ error }) => error)?.error;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
