import type { Model } from "../../models/model.ts";
import type { Descriptions } from "../../models/plugin_description.ts";
import { type Problem, validateModel } from "../../models/validation.ts";

/** What the runtime would object to, errors first, and what is only likely to be an oversight. */
export function problemsOf(model: Model, plugins: Descriptions): Problem[] {
  const fed = new Map<string, number>();
  for (const { target: { component, port } } of model.channels) {
    fed.set(`${component}\n${port}`, (fed.get(`${component}\n${port}`) ?? 0) + 1);
  }
  const oversights = model.components.flatMap(({ id, type }) =>
    (plugins.get(type)?.inputs ?? []).flatMap((input): Problem[] => {
      const count = fed.get(`${id}\n${input.id}`) ?? 0;
      const warn = (message: string): Problem[] => [{ severity: "warning", component: id, message }];
      if (count > 1) return warn(`input ${input.id} has ${count} channels, and should have one. Delete the others.`);
      return count === 0 && input.required ? warn(`input ${input.id} is not connected. Connect an output to it.`) : [];
    })
  );
  return [...validateModel(model, plugins), ...oversights]
    .sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
}
