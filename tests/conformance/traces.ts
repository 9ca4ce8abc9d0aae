/** The recordings of the original, and what it takes to match one. */
import type { Value } from "../../models/port_types.ts";
import type { Sketch } from "../fixtures/model.ts";
import { referenceFiles } from "../fixtures/reference.ts";

export type Step =
  & { at: number }
  & ({ input: string; value: Value } | { listener: string } | { property: string; value: string });

/** An output or a trigger. */
export interface Row {
  output?: string;
  trigger?: string;
  value?: Value;
}

export interface Trace {
  id: string;
  type: string;
  properties: Record<string, string>;
  sync: string[];
  timed: boolean;
  steps: Step[];
  expect: Row[];
  ignore?: string[];
  valueTolerance?: number;
}

export function loadTraces(): Trace[] {
  return referenceFiles("traces", /^asterics\..*\.json$/).flatMap((path) => {
    const { type, cases }: { type: string; cases: Trace[] } = JSON.parse(Deno.readTextFileSync(path));
    return cases.map((trace, index) => ({ ...trace, type, id: `${type}.${index}` }));
  });
}

export function componentsOf(traces: Trace[]): Sketch["components"] {
  return Object.fromEntries(traces.map(({ id, type, properties, sync }) => [id, { type, properties, sync }]));
}

export function portOf(row: Row): string {
  return row.output ?? row.trigger!;
}

/** Whether two rows are of the same port and value. Doubles may differ by rounding. */
export function isSame({ type, valueTolerance }: Trace, wanted: Row, found: Row): boolean {
  if (wanted.output !== found.output || wanted.trigger !== found.trigger) return false;
  const [a, b] = [wanted.value, found.value];
  // JSON spells the doubles that it has no number for.
  if (typeof b === "number" && !Number.isFinite(b)) return a === String(b);
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  // Filters of a high order magnify rounding.
  const relative = type === "asterics.IIRFilter" ? 1e-4 : 1e-9;
  return Math.abs(a - b) <= Math.max(relative * Math.max(Math.abs(a), Math.abs(b)), valueTolerance ?? relative);
}
