/** The orchestrator's answer to each request. */
import type { NatsConnection } from "nats";
import { MACHINE_REQUESTS } from "../../broker/machine_requests.ts";
import type { OrchestratorRequests, ReplyOf } from "../../broker/orchestrator_requests.ts";
import { type Answers, client } from "../../broker/requests.ts";
import { MAIN_SLOT } from "../../broker/schemas.ts";
import { subjects } from "../../broker/subjects.ts";
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { AUTORUN, isSameFile } from "./model_store.ts";
import type { Orchestrator } from "./orchestrator.ts";
import type { Slot } from "./slot.ts";

export function answersOf(orchestrator: Orchestrator, nats: NatsConnection): Answers<OrchestratorRequests> {
  const { slots, store, folder, properties, mesh: { members, pins, journal } } = orchestrator;
  const keeper = client(nats, subjects.keeper, MACHINE_REQUESTS, "Ablemesh's own broker, which lets machines join,");
  const slotOf = (request: { slot: string }): Slot => orchestrator.slot(request.slot);
  const done = async (work: Promise<unknown>): Promise<Record<string, never>> => (await work, {});
  const statusAfter = async (slot: Slot, work: Promise<unknown>): Promise<Slot["status"]> => (await work, slot.status);
  return {
    "slots/list": () => ({
      slots: [...slots.values()].filter(({ name, rollout }) => rollout || name === MAIN_SLOT).map(({ status }) =>
        status
      ),
    }),
    "slots/status": (request) => slotOf(request).status,
    "slots/model": (request) => {
      const deployment = slotOf(request).rollout?.deployment;
      return { xml: deployment && writeModel(deployment.model), revision: deployment?.revision ?? "" };
    },
    "slots/desktop": (request) => desktopOf(slotOf(request)),
    "slots/deploy": async (request) => {
      const slot = slotOf(request);
      const unread: string[] = [];
      const warnings = await slot.deploy(readModel(request.xml, { onWarning: (text) => unread.push(text) }), request);
      return {
        warnings: [...unread.map((message) => ({ severity: "warning" as const, message })), ...warnings],
        status: slot.status,
      };
    },
    "slots/activate": async (request) => {
      const slot = slotOf(request);
      return { warnings: await orchestrator.activate(slot, request.file, request.start), status: slot.status };
    },
    "slots/confirm": (request) => statusAfter(slotOf(request), slotOf(request).confirm()),
    "slots/revert": (request) => statusAfter(slotOf(request), slotOf(request).revert()),
    "slots/command": async (request) => {
      const slot = slotOf(request);
      return { changed: await slot.command(request.command), status: slot.status };
    },
    "slots/clear": (request) => done(slotOf(request).clear()),

    "properties/get": async (request) => ({ value: await properties.get(slotOf(request), request) }),
    "properties/set": async (request) => ({
      previous: await properties.set(slotOf(request), request, request.value),
      revision: slotOf(request).status.revision,
    }),
    "properties/choices": async (request) => ({ choices: await properties.choices(slotOf(request), request) }),

    "plugins/list": ({ types }) => ({
      plugins: [...members.descriptions.values()].filter(({ id }) => types?.includes(id) ?? true),
    }),
    "hosts/list": () => ({ hosts: hostsOf(orchestrator), pins: pins.all }),
    "hosts/pin": async (request) => {
      await pins.set(request);
      for (const slot of slots.values()) slot.review(true);
      return await done(Promise.all([...slots.values()].map(({ turns }) => turns.take(() => {}))));
    },

    "machines/list": (request) => keeper("machines/list", request),
    "machines/invite": (request) => keeper("machines/invite", request),
    "machines/revoke": async (request) => {
      await keeper("machines/revoke", request);
      members.forget(request.name);
      journal.add("info", `The credential of "${request.name}" is revoked.`);
      return {};
    },

    "models/list": async () => ({ files: await store.list() }),
    "models/examples": async () => ({ examples: await store.examples() }),
    "models/read": async ({ file, version }) => {
      const { model, revision } = await store.read(file, version);
      return { xml: writeModel(model), revision };
    },
    "models/store": async ({ file, xml, ifRevision }) => {
      const revision = await store.store(file, xml, ifRevision);
      if (isSameFile(file, AUTORUN)) await Object.assign(slotOf({ slot: MAIN_SLOT }), { autorunIsNewer: true }).save();
      return { revision };
    },
    "models/delete": async ({ file }) => ({ deleted: await store.delete(file) }),
    "models/versions": async ({ file }) => ({ versions: await store.versions(file) }),

    "log/list": () => ({ entries: journal.entries }),

    "files/list": async ({ path, recursive }) => ({ entries: await folder.list(path, { recursive }) }),
    "files/stat": async ({ path }) => ({ entry: await folder.stat(path) }),
    "files/read": async ({ path, part }) => ({ content: (await folder.read(path, part)).toBase64() }),
    "files/write": ({ path, content }) => done(folder.write(path, Uint8Array.fromBase64(content))),
    "files/append": ({ path, content, offset }) =>
      done(folder.append(path, Uint8Array.fromBase64(content), { offset })),
    "files/remove": ({ path }) => done(folder.remove(path)),
  };
}

function desktopOf({ rollout }: Slot): ReplyOf<"slots/desktop"> {
  if (!rollout) return { run: "", widgets: [] };
  const { run, model, plugins, components } = rollout.deployment;
  const boxes = new Map(model.components.map(({ id, gui }) => [id, gui]));
  const widgets = components.flatMap(({ id, type }) => {
    const widget = plugins.get(type)?.widget;
    return widget ? [{ component: id, kind: widget.kind, external: widget.external ?? false, box: boxes.get(id) }] : [];
  });
  return { run, description: model.description, window: model.window, widgets };
}

function hostsOf({ slots, mesh: { members } }: Orchestrator): ReplyOf<"hosts/list">["hosts"] {
  const { usable } = members;
  const online = [...members.hosts.values()].filter((host) => host.problem || usable.includes(host));
  const running = [...slots.values()].flatMap(({ name: slot, rollout }) =>
    rollout?.parts.flatMap(({ host, components }) =>
      components.map(({ id, type }) => ({ host: host.id, slot, component: id, type }))
    ) ?? []
  );
  return [
    ...online.map(({ id, name, release, offers, problem }) => {
      const components = running.filter(({ host }) => host === id).map(({ host: _host, ...component }) => component);
      return { name, online: true, release, offers, problem, components };
    }),
    ...[...members.absent.values()].map(({ name, release, offers }) => ({
      name,
      online: false,
      release,
      offers,
      components: [],
    })),
  ];
}
