/** How the edited model differs from a deployed one. Positions, groups and notes make no difference to the runtime. */
import { type Channel, type Component, type Model, propertyTexts } from "../../models/model.ts";
import type { Descriptions, PropertyDescription } from "../../models/plugin_description.ts";
import { initialValue } from "../../models/property_values.ts";

export interface PropertyEdit {
  component: string;
  property: string;
  value: string;
}

/** The manual's five connection modes. */
export type Mode = "disconnected" | "connected" | "synchronized" | "running" | "paused";

export function modeOf(connected: boolean, same: boolean, state: "empty" | "stopped" | "started" | "paused"): Mode {
  if (!connected) return "disconnected";
  if (!same || state === "empty") return "connected";
  return ({ stopped: "synchronized", started: "running", paused: "paused" } as const)[state];
}

/** The property changes that turn one model into the other, or undefined if that takes a new deployment. */
export function propertyEdits(from: Model, to: Model, plugins: Descriptions): PropertyEdit[] | undefined {
  if (from !== to && structureOf(from) !== structureOf(to)) return undefined;
  return to.components.flatMap((after, index) => {
    const before = from.components[index]!;
    if (before.properties === after.properties) return [];
    const [old, fresh] = [before, after].map((component) => new Map(Object.entries(propertyTexts(component))));
    return (plugins.get(after.type)?.properties ?? []).flatMap((property) => {
      const value = meaning(property, fresh!.get(property.id));
      if (value === meaning(property, old!.get(property.id))) return [];
      return [{ component: after.id, property: property.id, value }];
    });
  });
}

/** Whether the two would run alike. */
export function runsAlike(a: Model, b: Model, plugins: Descriptions): boolean {
  return propertyEdits(a, b, plugins)?.length === 0;
}

/** The value that a component runs with, in one spelling. Text that means nothing is given as it stands. */
export function meaning(property: PropertyDescription, text: string | undefined): string {
  try {
    return String(initialValue(property, text));
  } catch {
    return text ?? "";
  }
}

const structures = new WeakMap<Model, string>();

function structureOf(model: Model): string {
  const ends = ({ source, target }: Channel) => [source.component, source.port, target.component, target.port];
  const box = (of: Component["gui"]) => of && [of.x, of.y, of.width, of.height];
  const { name, description: about, window } = model;
  const structure = structures.get(model) ?? JSON.stringify([
    name,
    [about?.short ?? "", about?.requirements ?? "", about?.detailed ?? ""],
    window && [window.decoration, window.fullscreen, window.alwaysOnTop, window.toSystemTray, window.showControlPanel],
    box(window?.box),
    model.components.map(({ id, type, ports, gui }) => [
      id,
      type,
      ports.filter(({ sync }) => sync).map((port) => port.id),
      box(gui),
    ]),
    model.channels.map(ends),
    model.eventChannels.map(ends),
  ]);
  structures.set(model, structure);
  return structure;
}
