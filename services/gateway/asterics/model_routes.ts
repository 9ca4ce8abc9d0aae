/** The routes for the deployed model as a whole, and for its channels. */
import { LIMITS } from "../../../models/limits.ts";
import type { Channel } from "../../../models/model.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { clientXml } from "./client_xml.ts";
import { type Call, COMPONENT, jsonRoute, MODEL, type Route, textRoute, XML } from "./route.ts";

const STATES = { start: "started", pause: "paused", stop: "stopped" } as const;

export const MODEL_ROUTES: Route[] = [
  {
    method: "GET",
    path: MODEL,
    description: "The deployed model",
    produces: XML,
    answer: async ({ mesh }) => clientXml((await mesh.mainModel()).model),
  },
  textRoute("PUT", MODEL, "Deploys the model in the body, without starting it", async ({ mesh, body }) => {
    await mesh.ask("slots/deploy", { xml: await body(LIMITS.modelBytes) }, { timeoutMs: 90_000 });
    return "Model deployed";
  }, { consumes: XML }),
  textRoute("GET", `${MODEL}/state`, "Whether the model is started, paused or stopped", async ({ mesh }) => {
    const { state } = await mesh.ask("slots/status", {});
    return state === "empty" ? "stopped" : state;
  }),
  textRoute("PUT", `${MODEL}/state/{state}`, "Starts, pauses or stops the model", async ({ mesh, parameter }) => {
    const command = parameter("state") as keyof typeof STATES;
    if (!Object.hasOwn(STATES, command)) throw new Refusal(`${quoted(command)} is no state. Use start, pause or stop.`);
    const { changed } = await mesh.ask("slots/command", { command });
    return `Model ${changed ? "" : "was already "}${STATES[command]}`;
  }),
  textRoute("GET", `${MODEL}/name`, "The model's name", async ({ mesh }) => (await mesh.ask("slots/status", {})).name),
  textRoute("PUT", `${MODEL}/autorun/{filepath}`, "Deploys and starts a stored model", async ({ mesh, parameter }) => {
    await mesh.ask("slots/activate", { file: parameter("filepath"), start: true }, { timeoutMs: 90_000 });
    return `${parameter("filepath")} deployed and started`;
  }),
  textRoute(
    "PUT",
    `${MODEL}/{filepath}`,
    "Deploys a stored model, without starting it",
    async ({ mesh, parameter }) => {
      await mesh.ask("slots/activate", { file: parameter("filepath"), start: false }, { timeoutMs: 90_000 });
      return `'${parameter("filepath")}' model deployed`;
    },
  ),
  ...channelRoutes("event"),
  ...channelRoutes("data"),
];

function channelRoutes(kind: "event" | "data"): Route[] {
  const channels = async ({ mesh }: Call): Promise<Channel[]> =>
    (await mesh.mainModel()).model[kind === "event" ? "eventChannels" : "channels"];
  const end = (side: "source" | "target"): Route =>
    jsonRoute(`${MODEL}/channels/${kind}/{channelId}/${side}`, `The ${side} of one ${kind} channel`, async (call) => {
      const found = (await channels(call)).findLast(({ id }) => id === call.parameter("channelId"))?.[side];
      // The original calls a data port `eventPort` too.
      return found ? { component: found.component, eventPort: found.port } : {};
    });
  return [
    jsonRoute(
      `${MODEL}/channels/${kind}/ids`,
      `The ids of the ${kind} channels`,
      async (call) => (await channels(call)).map(({ id }) => id),
    ),
    jsonRoute(`${COMPONENT}/channels/${kind}/ids`, `The ids of the ${kind} channels at a component`, async (call) => {
      const component = call.parameter("componentId");
      return (await channels(call)).filter(({ source, target }) =>
        [source.component, target.component].includes(component)
      )
        .map(({ id }) => id);
    }),
    end("source"),
    end("target"),
  ];
}
