/** The machines of the mesh: what each offers, what runs where, and what is pinned to one. */
import { useSignal } from "@preact/signals";
import { Pin, PinOff, Server } from "lucide-preact";
import type { ReplyOf, RequestOf } from "../../../broker/orchestrator_requests.ts";
import type { Component } from "../../../models/model.ts";
import { shortTypeName } from "../../../models/plugin_description.ts";
import { api } from "../../client/api.ts";
import { IconButton } from "./controls/buttons.tsx";
import { Select } from "./controls/fields.tsx";
import { useLoaded } from "./controls/use_loaded.ts";
import { Machines } from "./machines.tsx";
import { LevelIcon } from "./notices.tsx";
import { plugins } from "./state/catalogue.ts";
import { model } from "./state/document.ts";
import { announce } from "./state/notices.ts";
import { connected, slot, status } from "./state/runtime.ts";
import { t } from "./texts/mod.ts";

type Mesh = ReplyOf<"hosts/list"> & { pin: (request: RequestOf<"hosts/pin">) => Promise<void> };

const POLL_MS = 3000;

function useMesh(everyMs?: number): { mesh?: Mesh; error?: string } {
  const { value, error, reload } = useLoaded(() => api("hosts/list", {}), [status.value?.run], everyMs);
  const pin: Mesh["pin"] = async (request) => {
    await api("hosts/pin", request);
    reload();
    announce(request.host ? t("Pinned to {name}.", { name: request.host }) : t("Unpinned."));
  };
  return { mesh: value && { ...value, pin }, error };
}

export function HostsView() {
  return (
    <div class="hosts-view" tabIndex={0} role="group" aria-label={t("Hosts")} data-scan>
      {connected.value ? <Hosts /> : <p class="empty">{t("Connect to the runtime to see its hosts.")}</p>}
    </div>
  );
}

function Hosts() {
  const { mesh, error } = useMesh(POLL_MS);
  if (!mesh) return <p class="empty" role="status">{error}</p>;
  return (
    <>
      <h2>{t("Hosts")}</h2>
      <div class="host-cards">{mesh.hosts.map((host) => <HostCard key={host.name} host={host} mesh={mesh} />)}</div>
      <Machines hosts={mesh.hosts} />
      {model.value.components.length > 0 && <Placement mesh={mesh} />}
    </>
  );
}

function HostCard({ host, mesh }: { host: Mesh["hosts"][number]; mesh: Mesh }) {
  const pins = mesh.pins.filter((pin) => pin.host === host.name);
  return (
    <article class="host-card" aria-label={host.name}>
      <div class="row">
        <Server size={20} />
        <h3 class="name">{host.name}</h3>
        <span class={`tag ${host.online ? "ok" : "error"}`}>{host.online ? t("online") : t("offline")}</span>
      </div>
      {host.problem && (
        <p class="remark error">
          <LevelIcon level="error" /> <span lang="en">{host.problem}</span>
        </p>
      )}
      <dl>
        <dt>{t("Release")}</dt>
        <dd>{host.release}</dd>
        <dt>{t("Offers")}</dt>
        <dd class="row wrap">{host.offers.map((offer) => <span key={offer} class="tag">{offer}</span>)}</dd>
        <dt>{t("Runs")}</dt>
        <dd>
          {host.components.length === 0 && t("None")}
          {[...Map.groupBy(host.components, ({ slot }) => slot)].map(([slot, components]) => (
            <p key={slot}>
              <b>{slot}:</b> {components.map(({ component }) => component).join(", ")}
            </p>
          ))}
        </dd>
      </dl>
      {pins.map(({ host: _host, ...pin }) => {
        const name = pin.component === undefined ? pin.type! : `${pin.slot}: ${pin.component}`;
        return (
          <div key={name} class="row">
            <Pin size={15} />
            <span class="name">{name}</span>
            <IconButton icon={PinOff} label={t("Unpin {name}", { name })} onClick={() => mesh.pin(pin)} />
          </div>
        );
      })}
    </article>
  );
}

function Placement({ mesh }: { mesh: Mesh }) {
  const scope = useSignal<"component" | "type">("component");
  const hostOf = new Map(
    mesh.hosts.flatMap(({ name, components }) =>
      components.filter((one) => one.slot === slot.value).map(({ component }) => [component, name])
    ),
  );
  return (
    <>
      <div class="row heading">
        <h2 class="name">{t("In this model")}</h2>
        <Select
          bare
          label={t("What to pin")}
          value={scope.value}
          choices={[["component", t("Pin single components")], ["type", t("Pin whole types")]]}
          onChange={(next) => scope.value = next}
        />
      </div>
      <p class="hint">{t("A pin takes effect at once, also in a running model.")}</p>
      <table class="listing">
        <thead>
          <tr>
            {(["Component", "Needs", "Runs on", "Pinned to"] as const).map((name) => (
              <th key={name} scope="col">{t(name)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {model.value.components.map((component, index) => (
            <tr key={index}>
              <th scope="row">{component.id}</th>
              <td>{plugins.value.get(component.type)?.needs.join(", ") || "—"}</td>
              <td>{hostOf.get(component.id) ?? "—"}</td>
              <td>
                <PinSelect bare {...{ mesh, component }} wholeType={scope.value === "type"} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function PinSelect(props: { mesh: Mesh; component: Component; wholeType?: boolean; bare?: boolean }) {
  const { mesh, component, wholeType, bare } = props;
  const what: Omit<RequestOf<"hosts/pin">, "host"> = wholeType
    ? { type: component.type }
    : { slot: slot.value, component: component.id };
  const pinned = mesh.pins.find((pin) =>
    pin.component === what.component && (wholeType ? pin.type === what.type : pin.slot === what.slot)
  )?.host;
  const needs = plugins.value.get(component.type)?.needs ?? [];
  const able = mesh.hosts.filter(({ offers }) => needs.every((need) => offers.includes(need))).map(({ name }) => name);
  return (
    <Select
      bare={bare}
      label={t("Host for {name}", { name: wholeType ? shortTypeName(component.type) : component.id })}
      value={pinned ?? ""}
      choices={[
        ["", t("Automatic")],
        ...[...new Set([...able, pinned ?? []].flat())].map((name) => [name, name] as const),
      ]}
      onChange={(host) => mesh.pin({ ...what, host: host || undefined })}
    />
  );
}

/** The choice of a host for one component, where there is more than one to choose from. */
export function ComponentHost({ component }: { component: Component }) {
  const { mesh } = useMesh();
  return mesh && mesh.hosts.length > 1 ? <PinSelect mesh={mesh} component={component} /> : null;
}
