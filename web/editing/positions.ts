/** Where components are on the canvas. */
import type { Component, Model } from "../../models/model.ts";
import type { Point } from "./geometry.ts";

/** Our components are drawn larger than the original's. Spreading positions lets one file look right in both. */
const SPREAD = { x: 2, y: 1.5 };

/** The step that moved components snap to, in canvas pixels. */
export const CANVAS_GRID = 10;

export function positionOf({ layout }: Component): Point {
  return { x: Math.round((layout?.x ?? 0) * SPREAD.x), y: Math.round((layout?.y ?? 0) * SPREAD.y) };
}

export function layoutAt({ x, y }: Point): Point {
  return { x: Math.round(x / SPREAD.x) || 0, y: Math.round(y / SPREAD.y) || 0 };
}

/** Moves components by a distance in canvas pixels. */
export function moveComponents(model: Model, ids: Iterable<string>, by: Point): Model {
  return shifted(model, new Set(ids), layoutAt(by));
}

/** Lines nodes up with the leftmost or the topmost of them. */
export function align(model: Model, nodes: readonly (Point & { members: string[] })[], axis: "x" | "y"): Model {
  const edge = Math.min(...nodes.map((node) => layoutAt(node)[axis]));
  return nodes.reduce(
    (moved, node) => shifted(moved, new Set(node.members), { x: 0, y: 0, [axis]: edge - layoutAt(node)[axis] }),
    model,
  );
}

/** The original's canvas ends at its top left corner, and would hide what lies beyond. */
export function withoutNegativePositions(model: Model): Model {
  const least = (axis: "x" | "y"): number => Math.min(0, ...model.components.map(({ layout }) => layout?.[axis] ?? 0));
  return shifted(model, new Set(model.components.map(({ id }) => id)), { x: -least("x"), y: -least("y") });
}

function shifted(model: Model, ids: ReadonlySet<string>, by: Point): Model {
  if (ids.size === 0 || (by.x === 0 && by.y === 0)) return model;
  return {
    ...model,
    components: model.components.map((component) => {
      if (!ids.has(component.id)) return component;
      const { x = 0, y = 0 } = component.layout ?? {};
      return { ...component, layout: { x: x + by.x, y: y + by.y } };
    }),
  };
}
