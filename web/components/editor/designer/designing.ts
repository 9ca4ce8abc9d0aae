/** What is selected in the GUI designer, and the changes made to it. */
import { computed, signal } from "@preact/signals";
import type { Box } from "../../../../models/model.ts";
import type { Point } from "../../../editing/geometry.ts";
import { GRID_STEPS, type GuiElement, guiElements, movedBox, resizedBox, setBox } from "../../../editing/gui_boxes.ts";
import { edit } from "../actions/editing.ts";
import { plugins } from "../state/catalogue.ts";
import { model } from "../state/document.ts";
import { announce } from "../state/notices.ts";
import { options } from "../state/options.ts";
import { t } from "../texts/mod.ts";

export type Change = "move" | "resize";

export const elements = computed(() => guiElements(model.value, plugins.value));
/** A component's id, or undefined for the window. */
export const chosenComponent = signal<string | undefined>(undefined);
export const chosen = computed(() =>
  elements.value.find(({ component }) => component === chosenComponent.value) ?? elements.value[0]!
);
/** What the next click on the screen does to the chosen element. */
export const nextClick = signal<Change | undefined>(undefined);
export const gridStep = computed(() => options.value.snapToGrid ? GRID_STEPS[options.value.gridStep] : 1);

export const elementName = ({ component }: GuiElement): string => component ?? t("Window");
export const percent = (size: number): string => String(size / 100);

/** A full-screen window has no box of its own to change. */
export function isFixed({ component }: GuiElement): boolean {
  return component === undefined && (model.value.window?.fullscreen ?? false);
}

/** The corner that a change takes hold of. */
export function cornerOf({ x, y, width, height }: Box, change: Change): Point {
  return change === "move" ? { x, y } : { x: x + width, y: y + height };
}

export function changedBox(element: GuiElement, change: Change, corner: Point, step = gridStep.peek()): Box {
  return (change === "move" ? movedBox : resizedBox)(element, corner, step);
}

export function placeBox(element: GuiElement, box: Box, run?: string): void {
  if (isFixed(element) || JSON.stringify(box) === JSON.stringify(element.box)) return;
  edit((model) => setBox(model, element.component, box), run);
  const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(percent) as [string, string, string, string];
  announce(t("Left {x}%, top {y}%, width {width}%, height {height}%", { x, y, width, height }));
}

export function stepBox(change: Change, { x, y }: Point): void {
  const [element, size] = [chosen.peek(), Math.max(gridStep.peek(), 50)];
  const corner = cornerOf(element.box, change);
  const box = changedBox(element, change, { x: corner.x + x * size, y: corner.y + y * size });
  // Only the side that was asked for snaps.
  const other = x === 0
    ? { x: element.box.x, width: element.box.width }
    : { y: element.box.y, height: element.box.height };
  placeBox(element, { ...box, ...other }, `${change} ${element.component}`);
}
