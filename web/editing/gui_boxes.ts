/** The GUI designer's operations. All sizes are in ten-thousandths of the screen. */
import type { Box, Model, ModelWindow } from "../../models/model.ts";
import type { Descriptions, WidgetDescription } from "../../models/plugin_description.ts";
import { clamp, freePlace, type Point, snap } from "./geometry.ts";

export const SCREEN = 10_000;
export const SMALLEST_BOX = 100;
export const GRID_STEPS = { small: 100, medium: 200, large: 250, huge: 500 } as const;

/** What the original's runtime uses for a model that names no window. */
export const DEFAULT_WINDOW: ModelWindow = {
  decoration: true,
  fullscreen: false,
  alwaysOnTop: false,
  toSystemTray: false,
  showControlPanel: true,
  box: { x: 0, y: 0, width: 9000, height: 5000 },
};

/** A rectangle in the designer: the model's window, or a component's widget. */
export interface GuiElement {
  /** Undefined for the window. */
  component?: string;
  external: boolean;
  /** Where its own `box` is measured from. */
  origin: Point;
  box: Box;
}

/** The window first, then the widgets. */
export function guiElements(model: Model, plugins: Descriptions): GuiElement[] {
  const corner = { x: 0, y: 0 };
  const window = model.window ?? DEFAULT_WINDOW;
  const box = window.fullscreen ? { ...corner, width: SCREEN, height: SCREEN } : window.box;
  return [
    { external: false, origin: corner, box },
    ...model.components.flatMap(({ id, type, gui }) => {
      const external = plugins.get(type)?.widget?.external ?? false;
      return gui ? [{ component: id, external, origin: external ? corner : { x: box.x, y: box.y }, box: gui }] : [];
    }),
  ];
}

export function changeWindow(model: Model, change: Partial<ModelWindow>): Model {
  return { ...model, window: { ...model.window ?? DEFAULT_WINDOW, ...change } };
}

/** Sets a widget's box, or without a component the window's. */
export function setBox(model: Model, component: string | undefined, box: Box): Model {
  if (component === undefined) return changeWindow(model, { box });
  return { ...model, components: model.components.map((one) => one.id === component ? { ...one, gui: box } : one) };
}

/** The element's box with its corner at a point, snapped to `step` and kept on the screen. */
export function movedBox({ origin, box }: GuiElement, to: Point, step: number): Box {
  return {
    ...box,
    x: clamp(snap(to.x, step), 0, SCREEN - origin.x - box.width),
    y: clamp(snap(to.y, step), 0, SCREEN - origin.y - box.height),
  };
}

/** The element's box with its lower right corner at a point. */
export function resizedBox({ origin, box }: GuiElement, to: Point, step: number): Box {
  return {
    ...box,
    width: clamp(snap(to.x, step) - box.x, SMALLEST_BOX, SCREEN - origin.x - box.x),
    height: clamp(snap(to.y, step) - box.y, SMALLEST_BOX, SCREEN - origin.y - box.y),
  };
}

/** Gives a widget a box that is clear of the others while the screen has room, and grows the window to hold it. */
export function withNewBox(model: Model, component: string, { size, external }: WidgetDescription): Model {
  if (!size) return model;
  const window = (model.window ?? DEFAULT_WINDOW).box;
  const taken = model.components.flatMap(({ id, gui }) => gui && id !== component ? [gui] : []);
  const area = { x: 0, y: 0, width: external ? SCREEN : window.width, height: SCREEN };
  const free = freePlace(size, area, taken, 0);
  const fits = window.y + free.y + size.height <= SCREEN;
  const box = { ...fits ? { x: Math.round(free.x), y: Math.round(free.y) } : { x: 0, y: 0 }, ...size };
  const placed = setBox(model, component, box);
  if (external) return placed;
  const [width, height] = [Math.max(window.width, box.x + box.width), Math.max(window.height, box.y + box.height)];
  return changeWindow(placed, { box: { ...window, width, height } });
}
