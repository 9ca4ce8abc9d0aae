/** The pointer on the canvas. Whatever a drag does, two single clicks can do too. */
import { batch } from "@preact/signals";
import type { Side } from "../../../editing/diagram.ts";
import { boundsOf, boxBetween, centreOf, overlaps, type Point } from "../../../editing/geometry.ts";
import { wireMiddle } from "../../../editing/wire_shape.ts";
import { moveSelection, snappedMove } from "../actions/editing.ts";
import { finishWire } from "../actions/wiring.tsx";
import { diagram, NOTHING, selectedNodes, selection } from "../state/document.ts";
import { announce, attempt } from "../state/notices.ts";
import { locked } from "../state/runtime.ts";
import {
  dragged,
  panBy,
  pending,
  pointer,
  selectsSeveral,
  viewport,
  type WireEnd,
  zoomBy,
} from "../state/workspace.ts";
import { t } from "../texts/mod.ts";

/** A head mouse wanders a little between press and release, and that is still a click. */
const DRAG_FROM_PX = 6;

interface Hit {
  node?: string;
  wire?: string;
  end?: WireEnd;
}

export function hitOf(target: EventTarget | null): Hit {
  const within = (selector: string) => (target as Element | null)?.closest<HTMLElement>(selector)?.dataset;
  const [node, wire, port] = [within("[data-node]")?.node, within("[data-wire]")?.wire, within("[data-side]")];
  if (!node || !port) return { node, wire };
  const side = port.side as Side;
  return { node, end: { node, side, port: diagram.peek().byKey.get(node)?.[side][Number(port.index)] } };
}

function onScreen(event: MouseEvent): Point {
  const { left, top } = document.getElementById("canvas")!.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

export function onCanvas(event: MouseEvent): Point {
  const [at, { x, y, zoom }] = [onScreen(event), viewport.peek()];
  return { x: (at.x - x) / zoom, y: (at.y - y) / zoom };
}

/** Selects what was hit, or with `adding` toggles it. */
export function select({ node, wire }: Hit, adding: boolean): void {
  const { nodes, wires } = adding ? selection.peek() : NOTHING;
  const toggled = (keys: string[], key?: string): string[] =>
    key === undefined ? keys : keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key];
  selection.value = { nodes: toggled(nodes, node), wires: toggled(wires, wire) };
  announceSelection();
}

export function announceSelection(): void {
  const { nodes, wires } = selection.peek();
  announce(t("Selected: {count}", { count: nodes.length + wires.length }));
}

export function isSelected({ node, wire }: Hit): boolean {
  return selection.peek().nodes.includes(node ?? "") || selection.peek().wires.includes(wire ?? "");
}

function selectArea(corner: Point, other: Point, adding: boolean): void {
  const area = boxBetween(corner, other);
  const inside = diagram.peek().nodes.filter((node) => overlaps(node, area)).map(({ key }) => key);
  const before = adding ? selection.peek() : NOTHING;
  // A wire that only passes the nodes must not be deleted with them.
  const wires = inside.length > 0 ? [] : diagram.peek().wires
    .filter((wire) => overlaps({ ...wireMiddle(wire), width: 0, height: 0 }, area))
    .map(({ key }) => key);
  selection.value = {
    nodes: [...new Set([...before.nodes, ...inside])],
    wires: [...new Set([...before.wires, ...wires])],
  };
  announceSelection();
}

function click(hit: Hit, at: Point, adding: boolean): unknown {
  const was = pending.peek();
  pending.value = undefined;
  pointer.value = at;
  if (was?.kind === "area") return selectArea(was.corner, at, true);
  if (was?.kind === "wire") {
    const again = hit.node === was.from.node && (!hit.end || hit.end.side === was.from.side);
    return hit.node && !again && finishWire(was.from, hit.node, hit.end);
  }
  const bounds = boundsOf(selectedNodes.peek());
  if (was?.kind === "move" && bounds) {
    moveSelection(snappedMove({ x: at.x - centreOf(bounds).x, y: at.y - centreOf(bounds).y }));
    return announce(t("Moved."));
  }
  if (hit.end && !adding && !locked.peek()) return pending.value = { kind: "wire", from: hit.end };
  if (!hit.node && !hit.wire && selectsSeveral.peek()) return pending.value = { kind: "area", corner: at };
  select(hit, adding);
}

interface Drag {
  move(event: PointerEvent): void;
  drop?(event: PointerEvent): unknown;
}

function dragFrom(down: PointerEvent, hit: Hit, start: Point, adding: boolean): Drag {
  const follow = (event: PointerEvent): void => void (pointer.value = onCanvas(event));
  if (down.button !== 0 || down.altKey || (down.pointerType === "touch" && !hit.node)) {
    let last = down;
    return {
      move(event) {
        panBy({ x: event.clientX - last.clientX, y: event.clientY - last.clientY });
        last = event;
      },
    };
  }
  if (hit.end && !locked.peek()) {
    pending.value = { kind: "wire", from: hit.end };
    return {
      move: follow,
      drop(event) {
        const over = hitOf(document.elementFromPoint(event.clientX, event.clientY));
        return over.node && (over.node !== hit.node || over.end) && click(over, onCanvas(event), false);
      },
    };
  }
  if (hit.node) {
    if (!isSelected(hit)) select(hit, adding);
    return {
      move(event) {
        const at = onCanvas(event);
        dragged.value = snappedMove({ x: at.x - start.x, y: at.y - start.y });
      },
      drop: () => moveSelection(dragged.peek()!),
    };
  }
  pending.value = { kind: "area", corner: start };
  return { move: follow, drop: (event) => selectArea(start, onCanvas(event), adding) };
}

export function onPointerDown(down: PointerEvent): void {
  if (down.button > 1 || !down.isPrimary) return;
  const [hit, start] = [hitOf(down.target), onCanvas(down)];
  const adding = down.ctrlKey || down.metaKey || down.shiftKey || selectsSeveral.peek();
  // A second click that strays must finish what the first began.
  const finishing = pending.peek() !== undefined && down.button === 0;
  const ended = new AbortController();
  let drag: Drag | undefined;
  const on = (type: "pointermove" | "pointerup" | "pointercancel", handle: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === down.pointerId && handle(event), { signal: ended.signal });
  const end = (): void => {
    ended.abort();
    if (drag && down.button === 0) pending.value = dragged.value = undefined;
  };
  on("pointermove", (event) => {
    const far = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) >= DRAG_FROM_PX;
    if (far && !finishing) drag ??= dragFrom(down, hit, start, adding);
    drag?.move(event);
  });
  on("pointerup", (event) =>
    batch(() => {
      attempt(() => drag ? drag.drop?.(event) : down.button === 0 && click(hit, start, adding));
      end();
    }));
  on("pointercancel", end);
}

export function onPointerMove(event: PointerEvent): void {
  if (pending.peek()) pointer.value = onCanvas(event);
}

/** The wheel pans. With Ctrl, which is also how a touchpad reports a pinch, it zooms. */
export function onWheel(event: WheelEvent): void {
  event.preventDefault();
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 24;
  const [x, y] = [event.deltaX * unit, event.deltaY * unit];
  if (event.ctrlKey || event.metaKey) {
    zoomBy(Math.exp(-Math.sign(y) * Math.min(Math.abs(y), 25) / 120), onScreen(event));
  } else panBy(event.shiftKey && x === 0 ? { x: -y, y: 0 } : { x: -x, y: -y });
}
