import { writeModel } from "../../../models/acs_writer.ts";
import type { Model } from "../../../models/model.ts";

const [COLUMNS, STEP] = [6, 220];

/** WebACS cannot open a component that lacks a description or a position, although the format allows both. */
export function clientXml(model: Model): string {
  const components = model.components.map((component, index) => ({
    ...component,
    description: component.description ?? "",
    layout: {
      x: component.layout?.x ?? 40 + index % COLUMNS * STEP,
      y: component.layout?.y ?? 40 + Math.floor(index / COLUMNS) * STEP,
    },
  }));
  return writeModel({ ...model, components });
}
