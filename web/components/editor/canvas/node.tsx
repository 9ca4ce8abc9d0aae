import { type DiagramNode, NODE, type NodePort, type Side } from "../../../editing/diagram.ts";
import { KindBadge } from "../kind_badge.tsx";
import { kindName } from "../kinds.ts";
import { LevelIcon, levelName } from "../notices.tsx";
import type { Mark } from "../state/findings.ts";
import { detailed, dragged, nodesFollow } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";

interface Props extends Partial<Mark> {
  node: DiagramNode;
  selected: boolean;
}

/** Its ports are for the pointer only. The keyboard and screen readers reach them in the inspector and the dialogs. */
export function Node({ node, selected, level, message }: Props) {
  const by = selected && nodesFollow.value ? dragged.value : undefined;
  const name = [node.id, kindName(node.kind), selected && t("selected"), level && `${levelName(level)}: ${message}`];
  return (
    <div
      class={`node ${node.kind} ${level ? `marked-${level}` : ""} ${selected ? "selected" : ""} ${by ? "moving" : ""}`}
      role="group"
      aria-roledescription={t("component")}
      aria-label={name.filter(Boolean).join(", ")}
      tabIndex={0}
      data-node={node.key}
      style={{
        left: `${node.x}px`,
        top: `${node.y}px`,
        transform: by && `translate(${by.x}px, ${by.y}px)`,
        width: `${NODE.width}px`,
        height: `${node.height}px`,
      }}
    >
      {detailed.value ? <Details node={node} /> : <Outline node={node} />}
      {level && (
        <div class="node-mark" title={message} aria-hidden="true">
          <LevelIcon level={level} />
          {detailed.value && <span>{message}</span>}
        </div>
      )}
    </div>
  );
}

/** Only the name, as large as fits. One such as EventStateMachine.1 wraps between its words. */
function Outline({ node: { id, width, height } }: { node: DiagramNode }) {
  const words = (id.length > 36 ? `${id.slice(0, 35)}…` : id).replace(/([a-z])([A-Z])|(\D)(\.\d)/g, "$1$3\u200b$2$4");
  const longest = Math.max(...words.split(/[\s\u200b]/).map(({ length }) => length));
  const fits = (size: number): boolean => {
    const letters = (width - 12) / (size * 0.68);
    return longest <= letters && id.length <= 0.92 * letters * Math.floor((height - 14) / (size * 1.05));
  };
  return <div class="node-outline" style={{ fontSize: `${[32, 28, 24, 21].find(fits) ?? 18}px` }}>{words}</div>;
}

function Details({ node }: { node: DiagramNode }) {
  const second = node.kind === "group"
    ? t("Components: {count}", { count: node.members.length })
    : node.id.startsWith(node.type)
    ? node.category || kindName(node.kind)
    : node.type;
  // Copies differ only in their numbers, so it is the rest that is cut short.
  const [, stem, number] = /^(.*?)([.\d]{0,8})$/s.exec(node.id)!;
  const events = (side: "listeners" | "triggers") =>
    node[side].length > 0 && (
      <div
        class={`port ${side} ${node[side].some(({ connected }) => connected) ? "connected" : ""}`}
        data-side={side}
        title={node[side].slice(0, 30).map(({ label }) => label).join(", ")}
      >
        <span>{side === "listeners" ? t("listeners") : t("triggers")}</span>
      </div>
    );
  return (
    <>
      <div class="node-head" title={node.id}>
        <KindBadge kind={node.kind} category={node.category} />
        <div>
          <b>
            <span>{stem}</span>
            {number}
          </b>
          <small>{second}</small>
        </div>
      </div>
      <div class="node-ports" aria-hidden="true">
        {Array.from(
          { length: Math.max(node.inputs.length, node.outputs.length) },
          (_, row) => (
            <div key={row} class="port-row">
              {port(node.inputs[row], "inputs", row)}
              {port(node.outputs[row], "outputs", row)}
            </div>
          ),
        )}
        <div class="port-row">{events("listeners")}{events("triggers")}</div>
      </div>
    </>
  );
}

function port(of: NodePort | undefined, side: Side, index: number) {
  return of && (
    <div
      class={`port ${side} ${of.connected ? "connected" : ""} ${of.unknown ? "missing" : ""} ${of.sync ? "sync" : ""}`}
      data-side={side}
      data-index={index}
      data-type={of.type}
      title={of.type ? `${of.label}: ${of.type}` : of.label}
    >
      <span>{of.label}</span>
    </div>
  );
}
