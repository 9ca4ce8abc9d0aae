/** The methods of the service `AsapiServer`. They work on the main slot. */
import { readModel } from "../../../models/acs_reader.ts";
import { writeModel } from "../../../models/acs_writer.ts";
import type { Channel, Component, Model } from "../../../models/model.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { clientXml } from "../asterics/client_xml.ts";
import { descriptorsXml } from "../asterics/descriptors.ts";
import type { MeshLink } from "../mesh_link.ts";
import type { Value } from "./protocol.ts";
import { StatusReport } from "./status.ts";

/** Its arguments are the call's fields from 1 on. All are text, but for that of `QueryStatus`. */
export type Method = (...fields: never[]) => Promise<Value | void>;

/** These declare no `AsapiException`, so a client would not read one. */
export const WITHOUT_EXCEPTION =
  /^(GetAvailable.*|GetModel|GetComponents|GetChannels|[GS]et\w+Property(Keys)?|getLogFile|QueryStatus)$/;

const PATIENCE = { timeoutMs: 90_000 };

/** For one connection. */
export function methodsOf(mesh: MeshLink): Record<string, Method> {
  const { ask } = mesh;
  const report = new StatusReport(mesh);
  const command = (command: "start" | "pause" | "stop") => async () => void await ask("slots/command", { command });
  return {
    Ping: () => Promise.resolve(1),
    QueryStatus: (full: boolean) => report.next(full),
    getLogFile: async () =>
      (await ask("log/list", {})).entries.map(({ at, level, component, message }) =>
        [new Date(at).toJSON(), level.toUpperCase(), component && `${component}:`, message].filter(Boolean).join(" ")
          .replace(/\p{Cc}+/gu, " ") + "\r\n"
      ).join(""),
    getBundleDescriptors: async () => [descriptorsXml((await ask("plugins/list", {})).plugins)],
    GetAvailableComponentTypes: async () => ids((await ask("plugins/list", {})).plugins.filter((one) => !one.internal)),

    // The ACS takes empty text for no model.
    GetModel: async () => {
      const { xml } = await ask("slots/model", {});
      return xml === undefined ? "" : clientXml(readModel(xml));
    },
    DeployModel: async (xml: string) => void await ask("slots/deploy", { xml }, PATIENCE),
    DeployFile: async (file: string) => void await ask("slots/activate", { file, start: false }, PATIENCE),
    RunModel: command("start"),
    PauseModel: command("pause"),
    StopModel: command("stop"),

    listAllStoredModels: async () => (await ask("models/list", {})).files,
    getModelFromFile: async (file: string) => clientXml(readModel((await ask("models/read", { file })).xml)),
    storeModel: async (xml: string, file: string) => void await ask("models/store", { file, xml }),
    deleteModelFile: async (file: string) => (await ask("models/delete", { file })).deleted,

    GetComponentPropertyKeys: async (id: string) => ids((await mesh.pluginOf(id)).properties),
    GetComponentProperty: async (component: string, property: string) =>
      (await ask("properties/get", { component, property })).value,
    SetComponentProperty: async (component: string, property: string, value: string) =>
      (await ask("properties/set", { component, property, value })).previous,
    getRuntimePropertyList: async (component: string, property: string) =>
      (await ask("properties/choices", { component, property })).choices,
    ...structureMethods(mesh),
  };
}

/** Reading and changing the parts of the deployed model. A change deploys it again, all or nothing. */
function structureMethods(mesh: MeshLink): Record<string, Method> {
  const deployed = async (): Promise<Model> => (await mesh.mainModel()).model;
  const change = async <T>(edit: (model: Model) => T): Promise<T> => {
    const [{ state }, main] = await Promise.all([mesh.ask("slots/status", {}), mesh.mainModel()]);
    const model = structuredClone(main.model);
    const result = edit(model);
    const request = { xml: writeModel(model), start: state === "started", ifRevision: main.revision };
    await mesh.ask("slots/deploy", request, PATIENCE);
    return result;
  };
  const portProperties = (model: Model, component: string, port: string): Component["properties"] =>
    find(model.components, component, "component").ports.find(({ id }) => id === port)?.properties ?? [];
  const portProperty = (model: Model, component: string, port: string, key: string): { value: string } =>
    portProperties(model, component, port).find(({ name }) => name === key) ??
      refuse(`The port ${quoted(port)} of ${component} has no property ${quoted(key)}.`);
  return {
    GetComponents: async () => ids((await deployed()).components),
    GetChannels: async (id: string) => ids((await deployed()).channels.filter(touching(id))),
    GetInputPorts: async (id: string) => ids((await mesh.pluginOf(id)).inputs),
    GetOutputPorts: async (id: string) => ids((await mesh.pluginOf(id)).outputs),
    GetAllPorts: (id: string) => mesh.pluginOf(id).then(({ inputs, outputs }) => ids([...inputs, ...outputs])),
    GetPortPropertyKeys: async (id: string, port: string) =>
      portProperties(await deployed(), id, port).map(({ name }) => name),
    GetPortProperty: async (id: string, port: string, key: string) =>
      portProperty(await deployed(), id, port, key).value,
    SetPortProperty: (id: string, port: string, key: string, value: string) =>
      change((model) => {
        const property = portProperty(model, id, port, key);
        const previous = property.value;
        property.value = value;
        return previous;
      }),
    // The model format gives a channel no properties.
    GetChannelPropertyKeys: async (id: string) => (find((await deployed()).channels, id, "channel"), []),
    GetChannelProperty: async (id: string, key: string) =>
      refuse(`${find((await deployed()).channels, id, "channel").id} has no property ${quoted(key)}.`),

    InsertComponent: (id: string, type: string) =>
      change((model) => void model.components.push({ id, type, ports: [], properties: [] })),
    RemoveComponent: (id: string) =>
      change((model) => {
        model.components.splice(model.components.indexOf(find(model.components, id, "component")), 1);
        model.channels = model.channels.filter((channel) => !touching(id)(channel));
        model.eventChannels = model.eventChannels.filter((channel) => !touching(id)(channel));
        for (const group of model.groups) group.components = group.components.filter((other) => other !== id);
        model.groups = model.groups.filter(({ components }) => components.length > 0);
      }),
    InsertChannel: (id: string, from: string, output: string, to: string, input: string) =>
      change(({ channels }) => {
        if (ids(channels).includes(id)) refuse(`The model has a channel ${quoted(id)} already.`);
        channels.push({ id, source: { component: from, port: output }, target: { component: to, port: input } });
      }),
    RemoveChannel: (id: string) =>
      change(({ channels }) => void channels.splice(channels.indexOf(find(channels, id, "channel")), 1)),
  };
}

function ids(items: { id: string }[]): string[] {
  return items.map(({ id }) => id);
}

function touching(component: string): (channel: Channel) => boolean {
  return ({ source, target }) => source.component === component || target.component === component;
}

function find<T extends { id: string }>(items: T[], wanted: string, kind: string): T {
  return items.find(({ id }) => id === wanted) ?? refuse(`The model has no ${kind} ${quoted(wanted)}.`);
}

function refuse(message: string): never {
  throw new Refusal(message);
}
