/** Drawing channels: by two clicks, by a drag, or through a dialog. */
import { useSignal } from "@preact/signals";
import type { ChannelEnd } from "../../../../models/model.ts";
import { Refusal } from "../../../../models/refusal.ts";
import { channelInto, connect, connectEvent, sameEnd, typesMatch } from "../../../editing/channels.ts";
import { dataWireKey, type DiagramNode, eventWireKey, type NodePort, type Side } from "../../../editing/diagram.ts";
import { ChoiceList } from "../controls/choice_list.tsx";
import { Select } from "../controls/fields.tsx";
import { ask, type Close, Dialog, show } from "../dialogs/dialog.tsx";
import { KindBadge } from "../kind_badge.tsx";
import { diagram, model, selection } from "../state/document.ts";
import { announce } from "../state/notices.ts";
import { setOptions } from "../state/options.ts";
import { focusSoon, type WireEnd } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { edit } from "./editing.ts";

export const OPPOSITE: Record<Side, Side> = {
  inputs: "outputs",
  outputs: "inputs",
  listeners: "triggers",
  triggers: "listeners",
};

export const endName = ({ component, port }: ChannelEnd): string => `${component} › ${port}`;

export async function connectPorts(output: NodePort, input: NodePort): Promise<void> {
  const names = { from: endName(output), to: endName(input) };
  const present = channelInto(model.peek(), input);
  if (present && sameEnd(present.source, output)) return;
  const converts = typesMatch(output.type, input.type) || await ask({
    title: t("The types do not match"),
    message: t(
      "{from} sends {output}, and {to} takes {input}. Values would be converted, and some may be changed or lost.",
      { ...names, output: output.type!, input: input.type! },
    ),
    answers: [t("Connect anyway")],
    question: "convertTypes",
  });
  const replaces = converts && (!present || await ask({
    title: t("An input takes one channel"),
    message: t("{to} already gets its values from {from}.", { ...names, from: endName(present.source) }),
    answers: [t("Replace")],
    question: "replaceChannel",
  }));
  if (!replaces) return;
  edit((model) => connect(model, output, input));
  announce(t("Connected {from} to {to}.", names));
}

/** Shows the table in which triggers are given to listeners. Where there is only one of each, they are joined. */
export function connectEvents(from: DiagramNode, to: DiagramNode): void {
  if (from.triggers.length === 1 && to.listeners.length === 1) {
    edit((model) => connectEvent(model, from.triggers[0]!, to.listeners[0]!));
    announce(t("Connected {from} to {to}.", { from: from.id, to: to.id }));
  } else {
    announce(t("Choose a trigger for a listener."));
  }
  selection.value = { nodes: [], wires: [eventWireKey(from.key, to.key)] };
  setOptions({ inspector: true });
  focusSoon("#inspector select");
}

/** Ends a wire at a port, or anywhere on a node. */
export async function finishWire(start: WireEnd, key: string, end?: WireEnd): Promise<void> {
  const [first, second] = [diagram.peek().byKey.get(start.node), diagram.peek().byKey.get(key)];
  if (!first || !second) return;
  const side = OPPOSITE[start.side];
  if ((end && end.side !== side) || second[side].length === 0) {
    throw new Refusal(t("A channel goes from an output to an input, an event channel from a trigger to a listener."));
  }
  if (!start.port) return side === "listeners" ? connectEvents(first, second) : connectEvents(second, first);
  const port = end?.port ?? (second[side].length === 1 ? second[side][0] : await choosePort(second, side));
  if (port) await (side === "inputs" ? connectPorts(start.port, port) : connectPorts(port, start.port));
}

function choosePort(node: DiagramNode, side: Side): Promise<NodePort | undefined> {
  return show<NodePort>((close) => (
    <Dialog title={t("Connect to {name}", { name: node.id })} close={close}>
      <ChoiceList
        empty=""
        choices={node[side].map((port) => ({ label: port.label, detail: port.type, choose: () => close(port) }))}
      />
    </Dialog>
  ));
}

export async function newChannel(from: DiagramNode): Promise<void> {
  const ports = await show<[NodePort, NodePort]>((close) => <ChannelDialog {...{ from, close }} />);
  if (ports) await connectPorts(...ports);
}

function ChannelDialog({ from, close }: { from: DiagramNode; close: Close<[NodePort, NodePort]> }) {
  const index = useSignal("0");
  const output = from.outputs[Number(index.value)]!;
  const awkward = (input: NodePort): number =>
    Number(input.connected) + 2 * Number(!typesMatch(output.type, input.type)) +
    4 * Number(from.inputs.includes(input));
  const inputs = diagram.value.nodes.flatMap(({ inputs }) => inputs).sort((a, b) => awkward(a) - awkward(b));
  const detail = (input: NodePort): string =>
    [input.type, !typesMatch(output.type, input.type) && t("other type"), input.connected && t("in use")]
      .filter(Boolean).join(" · ");
  return (
    <Dialog title={t("New channel from {name}", { name: from.id })} close={close}>
      <Select
        label={t("From output")}
        value={index.value}
        disabled={from.outputs.length === 1}
        choices={from.outputs.map(({ label, type }, at) => [String(at), type ? `${label} (${type})` : label])}
        onChange={(chosen) => index.value = chosen}
      />
      <h3>{t("To input")}</h3>
      <ChoiceList
        empty={t("No component has an input. Add a processor or an actuator.")}
        choices={inputs.map((to) => ({ label: endName(to), detail: detail(to), choose: () => close([output, to]) }))}
      />
    </Dialog>
  );
}

export async function newEventChannel(from: DiagramNode): Promise<void> {
  const targets = diagram.peek().nodes.filter(({ listeners }) => listeners.length > 0);
  const choices = (close: Close<DiagramNode>) =>
    targets.map((node) => ({
      label: node.id,
      detail: node.type,
      badge: <KindBadge {...node} />,
      choose: () => close(node),
    }));
  const to = await show<DiagramNode>((close) => (
    <Dialog title={t("New event channel from {name}", { name: from.id })} close={close}>
      <ChoiceList empty={t("No component has an event listener.")} choices={choices(close)} />
    </Dialog>
  ));
  if (to) connectEvents(from, to);
}

/** Selects the wire that draws a data channel. */
export function selectChannel(source: ChannelEnd, target: ChannelEnd): void {
  selection.value = { nodes: [], wires: [dataWireKey(source, target)] };
  focusSoon("#inspector");
}
