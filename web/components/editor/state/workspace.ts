/** What is shown, and what the pointer and the keys are in the middle of doing. */
import { computed, signal } from "@preact/signals";
import type { Box } from "../../../../models/model.ts";
import type { NodePort, Side } from "../../../editing/diagram.ts";
import { boundsOf, centreOf, clamp, holds, type Point } from "../../../editing/geometry.ts";
import { diagram, selection } from "./document.ts";

export const view = signal<"model" | "designer" | "hosts">("model");
export const drawer = signal<"problems" | "status" | "log" | undefined>(undefined);
export const sidebarTab = signal<"palette" | "outline">("palette");
export const inspectorTab = signal<"properties" | "ports" | "events">("properties");

/** One end of a wire that is being drawn. Events are wired node to node, and so have no port. */
export interface WireEnd {
  node: string;
  side: Side;
  port?: NodePort;
}

/** What the next click does in place of selecting. Each stands in for a drag. */
export type Pending = { kind: "wire"; from: WireEnd } | { kind: "move" } | { kind: "area"; corner: Point };
export const pending = signal<Pending | undefined>(undefined);
/** Clicks add to the selection, as they do with Ctrl. */
export const selectsSeveral = signal(false);
/** Where the pointer is on the canvas, while something is pending. */
export const pointer = signal<Point | undefined>(undefined);
/** How far the selected nodes have been dragged. */
export const dragged = signal<Point | undefined>(undefined);
/** Whether the nodes themselves follow a drag. For more than a few that would stutter, and only their outline does. */
export const nodesFollow = computed(() => dragged.value !== undefined && selection.value.nodes.length <= 20);

export const ZOOM = { least: 0.05, most: 2, detailed: 0.42 };
/** The canvas's origin on the screen, and its scale. */
export const viewport = signal({ x: 0, y: 0, zoom: 1 });
export const canvasSize = signal({ width: 800, height: 600 });
export const zoom = computed(() => viewport.value.zoom);
/** Far out, port names would be unreadable, and a large model is drawn faster without them. */
export const detailed = computed(() => zoom.value >= ZOOM.detailed);

export const visibleArea = computed((): Box => {
  const { x, y, zoom } = viewport.value;
  return { x: -x / zoom, y: -y / zoom, width: canvasSize.value.width / zoom, height: canvasSize.value.height / zoom };
});

const MARGIN = 400;
let nearby: Box | undefined;

/** What is in view and some way round it, which changes only when the view leaves it. */
export const nearbyArea = computed((): Box => {
  const { x, y, width, height } = visibleArea.value;
  if (nearby && holds(nearby, visibleArea.value) && nearby.width <= width + 3 * MARGIN) return nearby;
  return nearby = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
});

export function panBy({ x, y }: Point): void {
  const now = viewport.peek();
  viewport.value = { ...now, x: now.x + x, y: now.y + y };
}

export function centreOn({ x, y }: Point, scale = zoom.peek()): void {
  const { width, height } = canvasSize.peek();
  viewport.value = { x: Math.round(width / 2 - x * scale), y: Math.round(height / 2 - y * scale), zoom: scale };
}

/** Zooms round a point of the screen, measured from the canvas's corner. */
export function zoomBy(factor: number, about: Point = centreOf({ x: 0, y: 0, ...canvasSize.peek() })): void {
  const now = viewport.peek();
  const ratio = clamp(now.zoom * factor, ZOOM.least, ZOOM.most) / now.zoom;
  const [x, y] = [about.x - (about.x - now.x) * ratio, about.y - (about.y - now.y) * ratio];
  viewport.value = { x: Math.round(x), y: Math.round(y), zoom: now.zoom * ratio };
}

export function zoomToFit(): void {
  const bounds = boundsOf(diagram.peek().nodes);
  if (!bounds) return void (viewport.value = { x: 0, y: 0, zoom: 1 });
  const { width, height } = canvasSize.peek();
  const scale = Math.min((width - 32) / (bounds.width + 110), (height - 120) / bounds.height);
  centreOn(centreOf(bounds), clamp(scale, ZOOM.least, 1));
}

/** Pans just far enough to show a box clear of the canvas's own controls. */
export function reveal(box: Box): void {
  const [area, scale] = [visibleArea.peek(), zoom.peek()];
  const shift = (start: number, size: number, from: number, room: number, margin: number): number =>
    Math.round(scale * Math.max(from + margin - start, Math.min(0, from + room - margin - start - size)));
  const x = shift(box.x, box.width, area.x, area.width, 16 / scale);
  const y = shift(box.y, box.height, area.y, area.height, 60 / scale);
  if (x !== 0 || y !== 0) panBy({ x, y });
}

/** Moves the focus once the page has been redrawn. */
export function focusSoon(selector: string): void {
  setTimeout(() => document.querySelector<HTMLElement>(selector)?.focus());
}

/** The node that the focus was last sent to. */
export const soughtNode = signal<string | undefined>(undefined);

export function focusNode(key: string): void {
  soughtNode.value = key;
  view.value = "model";
  focusSoon(`[data-node="${CSS.escape(key)}"]`);
}
