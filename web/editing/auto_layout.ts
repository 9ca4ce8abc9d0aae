/** Arranging a model so that signals flow from left to right. */
import type { Model } from "../../models/model.ts";
import type { Descriptions } from "../../models/plugin_description.ts";
import { type Diagram, diagramOf, NODE } from "./diagram.ts";
import { boundsOf, type Point, snap } from "./geometry.ts";
import { CANVAS_GRID, layoutAt } from "./positions.ts";

const MARGIN = 40;
const GAP = { x: 110, y: 30 };
/** Beyond this, untangling the wires would freeze the page for many seconds. */
const MOST_UNTANGLED = 1200;

/** Moves every component, with as few crossings as can be found. */
export async function arrange(model: Model, plugins: Descriptions): Promise<Model> {
  const diagram = diagramOf(model, plugins);
  if (diagram.nodes.length + diagram.wires.length > MOST_UNTANGLED) return placed(model, diagram, inRows(diagram, 0));
  const { Graph, layout } = await import("@dagrejs/dagre");
  const graph = new Graph().setGraph({ rankdir: "LR", ranksep: GAP.x, nodesep: GAP.y, edgesep: 6 });
  for (const { key, width, height } of diagram.nodes) graph.setNode(key, { width, height });
  for (const { from, to, kind } of diagram.wires) {
    if (from !== to) graph.setEdge(from, to, { weight: kind === "data" ? 3 : 1 });
  }
  layout(graph);
  const corners = diagram.nodes.map(({ key, width, height }): [string, Point] => {
    const { x, y } = graph.node(key) as Point;
    return [key, { x: x - width / 2 + MARGIN, y: y - height / 2 + MARGIN }];
  });
  return placed(model, diagram, new Map(corners));
}

/** Gives places to the components that have none, below the others. A model that lacks none is left as it is. */
export function withPositions(model: Model, plugins: Descriptions): Model {
  const part = (located: boolean): Diagram => {
    const components = model.components.filter(({ layout }) => (layout !== undefined) === located);
    return diagramOf({ ...model, components, groups: [] }, plugins);
  };
  if (model.components.every(({ layout }) => layout)) return model;
  const [bounds, missing] = [boundsOf(part(true).nodes), part(false)];
  return placed(model, missing, inRows(missing, bounds ? bounds.y + bounds.height : 0));
}

/** In the order of the file, in a block about as wide as a screen is. */
function inRows({ nodes }: Diagram, top: number): Map<string, Point> {
  const perRow = Math.max(4, Math.ceil(Math.sqrt(nodes.length)));
  const corners = new Map<string, Point>();
  for (let first = 0, y = top + MARGIN; first < nodes.length; first += perRow) {
    const row = nodes.slice(first, first + perRow);
    row.forEach(({ key }, column) => corners.set(key, { x: MARGIN + column * (NODE.width + GAP.x), y }));
    y += Math.max(...row.map(({ height }) => height)) + 2 * GAP.y;
  }
  return corners;
}

/** The members of a group keep their places within it. */
function placed(model: Model, diagram: Diagram, corners: ReadonlyMap<string, Point>): Model {
  return {
    ...model,
    components: model.components.map((component) => {
      const node = diagram.byComponent.get(component.id);
      const corner = node && corners.get(node.key);
      if (!corner) return component;
      const [to, from] = [layoutAt({ x: snap(corner.x, CANVAS_GRID), y: snap(corner.y, CANVAS_GRID) }), layoutAt(node)];
      const { x = 0, y = 0 } = component.layout ?? {};
      return { ...component, layout: { x: x + to.x - from.x, y: y + to.y - from.y } };
    }),
  };
}
