/** The script of a simulation: JSON Lines in time order. */
import { z } from "zod";
import { value } from "../../broker/schemas.ts";
import { Refusal } from "../../models/refusal.ts";

const step = z.object({ at: z.number().nonnegative(), component: z.string() });
const scriptLine = z.union([
  step.extend({ input: z.string(), value }),
  step.extend({ listener: z.string() }),
  step.extend({ property: z.string(), value }),
  step.extend({ output: z.string(), value }),
  step.extend({ trigger: z.string() }),
]);

/** `number` counts the lines of the file from 1. */
export type ScriptLine = z.infer<typeof scriptLine> & { number: number };

/** Blank lines are skipped. Any other that is not a step is refused by its number. */
export function readScript(text: string): ScriptLine[] {
  const script: ScriptLine[] = [];
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    if (line.trim() === "") continue;
    const refuse = (why: string): never => {
      throw new Refusal(`Line ${index + 1} of the script ${why}`);
    };
    let data: unknown;
    try {
      data = JSON.parse(line);
    } catch {
      refuse("is not JSON.");
    }
    const parsed = scriptLine.safeParse(data).data ?? refuse(
      'needs "at", "component", and one of "input", "property" or "output" with a "value", "listener" or "trigger".',
    );
    if (parsed.at < (script.at(-1)?.at ?? 0)) refuse("is earlier than the one before it. Sort the lines by time.");
    script.push({ ...parsed, number: index + 1 });
  }
  return script;
}
