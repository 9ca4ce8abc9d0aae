/** Everything that is wrong with the model, from the editor's own checks and from the runtime. */
import { computed } from "@preact/signals";
import type { ComponentStatus } from "../../../../broker/schemas.ts";
import type { Problem } from "../../../../models/validation.ts";
import { diagram, model, problems } from "./document.ts";
import { refused, status, synchronized } from "./runtime.ts";

export interface Mark {
  level: ComponentStatus["level"];
  message: string;
}

/** What the deployed components report, if they are the ones on the canvas. */
export const reports = computed(() => synchronized.value ? status.value?.components ?? [] : []);

export const findings = computed((): Problem[] => {
  const all = [
    ...refused.value?.model === model.value ? refused.value.problems : [],
    ...reports.value.flatMap(({ component, level, message }) =>
      level === "error" || level === "warning" ? [{ severity: level, component, message }] : []
    ),
    ...problems.value,
  ];
  return [...new Map(all.map((problem) => [`${problem.component}\n${problem.message}`, problem])).values()];
});

const WEIGHT = { ok: 0, waiting: 1, warning: 2, error: 3 };

/** The gravest thing to say of each node, by its key. */
export const marks = computed(() => {
  const found = new Map<string, Mark>();
  const note = (component: string | undefined, mark: Mark): void => {
    const key = component === undefined ? undefined : diagram.value.byComponent.get(component)?.key;
    if (!key || (mark.level === "ok" && !mark.message)) return;
    if (!found.has(key) || WEIGHT[mark.level] > WEIGHT[found.get(key)!.level]) found.set(key, mark);
  };
  for (const report of reports.value) note(report.component, report);
  for (const { component, severity, message } of findings.value) note(component, { level: severity, message });
  return found;
});
