import { useComputed } from "@preact/signals";
import type { ChannelEnd } from "../../../../models/model.ts";
import type { Value } from "../../../../models/port_types.ts";
import { anchorOf, type Wire as DiagramWire } from "../../../editing/diagram.ts";
import type { Point } from "../../../editing/geometry.ts";
import { wireMiddle, wirePath } from "../../../editing/wire_shape.ts";
import { endName } from "../actions/wiring.tsx";
import { justFired, showsActivity, valuesOf } from "../state/activity.ts";
import { diagram, selection } from "../state/document.ts";
import { detailed, dragged, nodesFollow, pending, pointer } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";

interface Props {
  wire: DiagramWire;
  selected: boolean;
  /** A node at one of its ends is selected. */
  near: boolean;
}

function wireName({ kind, channels }: DiagramWire): string {
  const { source, target } = channels[0]!;
  return kind === "data"
    ? t("Channel from {from} to {to}", { from: endName(source), to: endName(target) })
    : t("Event channel from {from} to {to}", { from: source.component, to: target.component });
}

export function Wire({ wire, selected, near }: Props) {
  const [path, { x, y }] = [wirePath(wire), wireMiddle(wire)];
  const live = showsActivity.value;
  // SVG keeps the case of attributes.
  const focusable = { tabindex: selected || near ? 0 : -1 };
  return (
    <g
      class={`wire ${wire.kind} ${selected ? "selected" : ""} ${near ? "near" : ""}`}
      role="img"
      aria-label={wireName(wire)}
      visibility={near && nodesFollow.value ? "hidden" : "visible"}
      data-wire={wire.key}
      {...focusable}
    >
      {wire.kind === "event" && (
        <title>{wire.channels.map(({ source, target }) => `${source.port} → ${target.port}`).join("\n")}</title>
      )}
      <path class="reach" d={path} />
      <path class="line" d={path} />
      {live && wire.kind === "event" && <Flash key={wire.channels.length} wire={wire} path={path} />}
      {live && wire.kind === "data" && detailed.value && (
        <Reading output={wire.channels[0]!.source} at={`translate(${x} ${y})`} />
      )}
    </g>
  );
}

/** The wires of the nodes being dragged. They are on a layer of their own, so that the others are not drawn again. */
export function DraggedWires() {
  if (!nodesFollow.value) return null;
  const [moving, by] = [new Set(selection.value.nodes), dragged.value!];
  const moved = (point: Point, node: string): Point =>
    moving.has(node) ? { x: point.x + by.x, y: point.y + by.y } : point;
  return (
    <svg class="wires moving" aria-hidden="true">
      {diagram.value.wires.filter(({ from, to }) => moving.has(from) || moving.has(to)).map((wire) => (
        <g key={wire.key} class={`wire near ${wire.kind}`}>
          <path class="line" d={wirePath({ start: moved(wire.start, wire.from), end: moved(wire.end, wire.to) })} />
        </g>
      ))}
    </svg>
  );
}

function Flash({ wire, path }: { wire: DiagramWire; path: string }) {
  const lit = useComputed(() => wire.channels.some(({ source }) => justFired(source).value));
  return lit.value ? <path class="flash" d={path} /> : null;
}

export function valueText(value: Value, longest = 11): string {
  if (typeof value === "number") {
    return Number.isInteger(value) && Math.abs(value) < 1e9 ? `${value}` : value.toPrecision(4);
  }
  const text = [...String(value).slice(0, 2 * longest)];
  return text.length > longest ? `${text.slice(0, longest - 1).join("")}…` : text.join("");
}

/** The points of a line through the values, filling a box. Empty unless they are numbers. */
export function plotPoints(values: Value[], width: number, height: number): string {
  const numbers = values.flatMap((value) => typeof value === "string" ? [] : Number(value));
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  return numbers.length < 2 ? "" : numbers.map((value, index) => {
    const up = most === least ? 0.5 : (value - least) / (most - least);
    return `${(index / (numbers.length - 1) * width).toFixed(1)},${((1 - up) * height).toFixed(1)}`;
  }).join(" ");
}

function Reading({ output, at }: { output: ChannelEnd; at: string }) {
  const values = valuesOf(output).value;
  if (values.length === 0) return null;
  const points = plotPoints(values, 60, 14);
  return (
    <g class="reading" transform={at}>
      <rect x={-36} y={points ? -20 : -11} width={72} height={points ? 40 : 22} rx={6} />
      <text y={points ? -5 : 4}>{valueText(values.at(-1)!)}</text>
      {points && <polyline points={points} transform="translate(-30 1)" />}
    </g>
  );
}

/** The wire that follows the pointer while it is being drawn. */
export function LooseWire() {
  const from = pending.value?.kind === "wire" ? pending.value.from : undefined;
  const node = from && diagram.value.byKey.get(from.node);
  if (!node || !pointer.value) return null;
  const anchor = anchorOf(node, from.side, from.port);
  const forward = from.side === "outputs" || from.side === "triggers";
  return (
    <svg class="wires moving" aria-hidden="true">
      <path
        class="loose"
        d={wirePath(forward ? { start: anchor, end: pointer.value } : { start: pointer.value, end: anchor })}
      />
    </svg>
  );
}
