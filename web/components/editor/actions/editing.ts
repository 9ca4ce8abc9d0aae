/** Changes to the model, with what follows from each: the selection, the announcement, and the running model. */
import { batch, signal } from "@preact/signals";
import { readModel } from "../../../../models/acs_reader.ts";
import { writeModel } from "../../../../models/acs_writer.ts";
import { LIMITS } from "../../../../models/limits.ts";
import type { Model } from "../../../../models/model.ts";
import type { PluginDescription } from "../../../../models/plugin_description.ts";
import { Refusal } from "../../../../models/refusal.ts";
import { arrange, withPositions } from "../../../editing/auto_layout.ts";
import { disconnect } from "../../../editing/channels.ts";
import { excerpt, paste } from "../../../editing/clipboard.ts";
import { propertyEdits } from "../../../editing/comparison.ts";
import { addComponent, deleteComponents } from "../../../editing/components.ts";
import { componentKey, diagramOf, groupKey, NODE, nodeHeight } from "../../../editing/diagram.ts";
import { boundsOf, centreOf, freePlace, type Point, snap } from "../../../editing/geometry.ts";
import { groupComponents, ungroup } from "../../../editing/groups.ts";
import { type History, record, redo, undo } from "../../../editing/history.ts";
import { align, CANVAS_GRID, moveComponents } from "../../../editing/positions.ts";
import { plugins } from "../state/catalogue.ts";
import { diagram, history, model, NOTHING, selection } from "../state/document.ts";
import { selectedComponents, selectedNodes, selectedWires } from "../state/document.ts";
import { announce } from "../state/notices.ts";
import { locked, sendProperties, synchronized } from "../state/runtime.ts";
import { centreOn, focusNode, focusSoon, reveal, view, visibleArea, zoom, zoomToFit } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";

const CLIPBOARD_KEY = "ablemesh.clipboard";

/** The one way into the model. A running model takes property changes at once, and refuses changes of structure. */
function advance(next: History<Model>): void {
  const edits = synchronized.peek() ? propertyEdits(model.peek(), next.present, plugins.peek()) : undefined;
  if (!edits && locked.peek()) throw new Refusal(t("The model is running. Stop it, or choose Edit while it runs."));
  if (next.present.components.length > LIMITS.components) {
    throw new Refusal(t("A model can have at most {count} components.", { count: LIMITS.components }));
  }
  batch(() => {
    history.value = next;
    if (edits?.length) sendProperties(edits);
  });
}

export function edit(change: (model: Model) => Model, run?: string): void {
  advance(record(history.peek(), change(model.peek()), run));
}

export function undoEdit(): void {
  advance(undo(history.peek()));
  announce(t("Undone."));
}

export function redoEdit(): void {
  advance(redo(history.peek()));
  announce(t("Redone."));
}

export function selectComponents(ids: string[]): void {
  const keys = ids.flatMap((id) => diagram.peek().byComponent.get(id)?.key ?? []);
  selection.value = { nodes: [...new Set(keys)], wires: [] };
}

/** Shows a component and its properties, also one inside a group. */
export function goTo(component: string): void {
  const node = diagram.peek().byComponent.get(component);
  if (!node) return;
  selection.value = { nodes: [node.key], wires: [], member: component };
  if (zoom.peek() < 0.6) centreOn(centreOf(node), 0.8);
  reveal(node);
  focusNode(node.key);
}

function onGrid({ x, y }: Point): Point {
  return { x: snap(x, CANVAS_GRID), y: snap(y, CANVAS_GRID) };
}

function placeInView(size: { width: number; height: number }): Point {
  const { x, y, width, height } = visibleArea.peek();
  const area = { x: x + 40, y: y + 80, width: width - 60, height };
  return onGrid(freePlace(size, area, diagram.peek().nodes, 70));
}

export function addPlugin(plugin: PluginDescription, at?: Point): void {
  const place = at ? onGrid(at) : placeInView({ width: NODE.width, height: nodeHeight(plugin) });
  const added = addComponent(model.peek(), plugin, place);
  edit(() => added.model);
  arrived([added.id]);
  announce(t("Added {name}.", { name: added.id }));
}

/** Adds copied components or a saved group. */
export function addPart(source: Model): void {
  const part = withPositions(source, plugins.peek());
  const bounds = boundsOf(diagramOf(part, plugins.peek()).nodes);
  if (!bounds) return;
  const place = placeInView(bounds);
  const pasted = paste(model.peek(), part, { x: place.x - bounds.x, y: place.y - bounds.y });
  edit(() => pasted.model);
  arrived(pasted.ids);
  announce(t("Components added: {count}.", { count: pasted.ids.length }));
}

function arrived(ids: string[]): void {
  view.value = "model";
  selectComponents(ids);
  reveal(boundsOf(selectedNodes.peek())!);
  focusNode(selection.peek().nodes[0]!);
}

export function moveSelection(by: Point, run?: string): void {
  edit((model) => moveComponents(model, selectedComponents.peek(), by), run);
}

/** The distance that puts the selection's corner on the grid, near where it was asked for. */
export function snappedMove(by: Point): Point {
  const { x, y } = boundsOf(selectedNodes.peek()) ?? { x: 0, y: 0 };
  const to = onGrid({ x: x + by.x, y: y + by.y });
  return { x: to.x - x, y: to.y - y };
}

export function alignSelection(axis: "x" | "y"): void {
  edit((model) => align(model, selectedNodes.peek(), axis));
  announce(t("Arranged."));
}

export function deleteSelection(): void {
  const channels = selectedWires.peek().flatMap(({ channels }) => channels);
  edit((model) => deleteComponents(disconnect(model, channels), selectedComponents.peek()));
  selection.value = NOTHING;
  announce(t("Deleted."));
  focusSoon("#canvas");
}

/** Kept where the editor's other tabs can reach it. The system's clipboard cannot be read from a button. */
export const copied = signal(localStorage.getItem(CLIPBOARD_KEY));
addEventListener("storage", ({ key, newValue }) => key === CLIPBOARD_KEY && (copied.value = newValue));

export function copySelection(): void {
  copied.value = writeModel(excerpt(model.peek(), selectedComponents.peek()));
  try {
    localStorage.setItem(CLIPBOARD_KEY, copied.value);
  } catch {
    // Too large to share. This tab can still paste it, and the others must not paste something older.
    localStorage.removeItem(CLIPBOARD_KEY);
  }
  announce(t("Copied."));
}

export function pasteCopied(): void {
  addPart(readModel(copied.peek()!));
}

export function groupSelection(): void {
  const grouped = groupComponents(model.peek(), selectedComponents.peek());
  edit(() => grouped.model);
  selection.value = { nodes: [groupKey(grouped.id)], wires: [] };
  focusNode(groupKey(grouped.id));
  announce(t("Added {name}.", { name: grouped.id }));
}

export function ungroupSelection(): void {
  const members = selectedComponents.peek();
  edit((model) => ungroup(model, selectedNodes.peek().filter(({ kind }) => kind === "group").map(({ id }) => id)));
  selectComponents(members);
  focusNode(componentKey(members[0]!));
  announce(t("Ungrouped."));
}

export async function arrangeModel(): Promise<void> {
  const before = model.peek();
  const arranged = await arrange(before, plugins.peek());
  if (model.peek() !== before) return await arrangeModel();
  edit(() => arranged);
  zoomToFit();
  announce(t("Arranged."));
}
