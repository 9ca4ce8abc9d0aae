/** The model being edited, where it came from, and what is selected in it. */
import { batch, computed, signal } from "@preact/signals";
import { emptyModel, type Model } from "../../../../models/model.ts";
import { type Diagram, diagramOf } from "../../../editing/diagram.ts";
import { startHistory } from "../../../editing/history.ts";
import { problemsOf } from "../../../editing/problems.ts";
import { plugins } from "./catalogue.ts";

/** With a `revision`, the file is in the runtime's storage. Without, it is on this computer. */
export interface Origin {
  file: string;
  revision?: string;
}

export interface Selection {
  nodes: string[];
  wires: string[];
  /** The component within a selected group whose properties are shown. */
  member?: string;
}

export const NOTHING: Selection = { nodes: [], wires: [] };

/** The runtime keeps remembered values, such as slider positions, under the model's id. */
export function newModel(): Model {
  return emptyModel(`model_${new Date().toISOString().replace(/\D/g, "").slice(0, 17)}`);
}

export const history = signal(startHistory(newModel()));
export const model = computed(() => history.value.present);
/** The model as it was opened or last saved. */
export const saved = signal<Model | undefined>(model.peek());
export const unsaved = computed(() => model.value !== saved.value);
export const origin = signal<Origin | undefined>(undefined);
export const selection = signal<Selection>(NOTHING);

let drawn: Diagram | undefined;
export const diagram = computed(() => drawn = diagramOf(model.value, plugins.value, drawn));
export const problems = computed(() => plugins.value.size > 0 ? problemsOf(model.value, plugins.value) : []);

export const selectedNodes = computed(() => selection.value.nodes.flatMap((key) => diagram.value.byKey.get(key) ?? []));
export const selectedWires = computed(() => {
  const keys = new Set(selection.value.wires);
  return diagram.value.wires.filter(({ key }) => keys.has(key));
});
/** With the members of selected groups. */
export const selectedComponents = computed(() => selectedNodes.value.flatMap(({ members }) => members));
/** The one component whose properties are shown. */
export const inspected = computed(() => {
  const [node, ...more] = selectedNodes.value;
  const id = more.length > 0 ? undefined : node?.kind === "group" ? selection.value.member : node?.id;
  return model.value.components.find((component) => component.id === id);
});

export function replaceDocument(next: Model, from: Origin | undefined, { isSaved = true } = {}): void {
  batch(() => {
    history.value = startHistory(next);
    saved.value = isSaved ? next : undefined;
    origin.value = from;
    selection.value = NOTHING;
  });
}
