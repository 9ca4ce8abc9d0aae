/** The routes for components: their properties, ports and listeners. */
import { z } from "zod";
import { checked } from "../../../broker/requests.ts";
import { value } from "../../../broker/schemas.ts";
import { LIMITS } from "../../../models/limits.ts";
import type { PluginDescription } from "../../../models/plugin_description.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { jsonOf } from "../request_body.ts";
import { type Call, COMPONENT, JSON_TYPE, jsonRoute, MODEL, type Route, TEXT, textRoute } from "./route.ts";

const PROPERTY = `${COMPONENT}/{propertyKey}`;
const PORT = `${COMPONENT}/ports/{portId}`;
const changes = z.record(z.string(), z.record(z.string(), value));

export const COMPONENT_ROUTES: Route[] = [
  jsonRoute(
    `${MODEL}/components/ids`,
    "The ids of the components",
    async ({ mesh }) => (await mesh.mainModel()).model.components.map(({ id }) => id),
  ),
  textRoute(
    "PUT",
    `${MODEL}/components/properties`,
    "Changes several properties, and lists those that it could",
    async ({ mesh, body }) => {
      const changed = [];
      const wanted = checked(changes, jsonOf(await body(LIMITS.modelBytes)));
      for (const [component, properties] of Object.entries(wanted)) {
        for (const [property, value] of Object.entries(properties)) {
          const reply = await mesh.ask("properties/set", { component, property, value: String(value) }).catch(() => {});
          if (reply) changed.push(`${component}#${property}`);
        }
      }
      return JSON.stringify(changed);
    },
    { consumes: JSON_TYPE },
  ),
  jsonRoute(COMPONENT, "The keys of a component's properties", async (call) => ids((await pluginOf(call)).properties)),
  textRoute(
    "GET",
    PROPERTY,
    "A property's value",
    async (call) => (await call.mesh.ask("properties/get", propertyOf(call))).value,
  ),
  textRoute("PUT", PROPERTY, "Changes a property, and gives its previous value", async (call) => {
    const value = await call.body(LIMITS.stringSampleBytes);
    return (await call.mesh.ask("properties/set", { ...propertyOf(call), value })).previous;
  }, { consumes: TEXT }),
  jsonRoute(
    `${PROPERTY}/dynamicproperty`,
    "The values that a component offers for a property",
    async (call) => (await call.mesh.ask("properties/choices", propertyOf(call))).choices,
  ),
  jsonRoute(`${COMPONENT}/ports/input/ids`, "A component's inputs", async (call) => ids((await pluginOf(call)).inputs)),
  jsonRoute(
    `${COMPONENT}/ports/output/ids`,
    "A component's outputs",
    async (call) => ids((await pluginOf(call)).outputs),
  ),
  textRoute("GET", `${PORT}/datatype`, "A port's data type", async (call) => {
    const { inputs, outputs } = await pluginOf(call);
    const port = [...inputs, ...outputs].find(({ id }) => id === call.parameter("portId"));
    if (!port) throw new Refusal(`${call.parameter("componentId")} has no port ${quoted(call.parameter("portId"))}.`);
    return port.type;
  }),
  textRoute(
    "PUT",
    `${PORT}/data`,
    "Gives the body to an input",
    async (call) => feed(call, "portId", await call.body(LIMITS.stringSampleBytes)),
    { consumes: TEXT },
  ),
  textRoute(
    "GET",
    `${PORT}/data/{value}`,
    "Gives a value to an input, for devices that can only GET",
    (call) => feed(call, "portId", call.parameter("value")),
    { acts: true },
  ),
  textRoute("PUT", `${COMPONENT}/events/{eventId}`, "Fires a listener", (call) => feed(call, "eventId")),
];

function pluginOf({ mesh, parameter }: Call): Promise<PluginDescription> {
  return mesh.pluginOf(parameter("componentId"));
}

function propertyOf({ parameter }: Call): { component: string; property: string } {
  return { component: parameter("componentId"), property: parameter("propertyKey") };
}

async function feed({ mesh, parameter }: Call, port: string, value?: string): Promise<string> {
  await mesh.feed(parameter("componentId"), parameter(port), value);
  return "success";
}

function ids(items: { id: string }[]): string[] {
  return items.map(({ id }) => id);
}
