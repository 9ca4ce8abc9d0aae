/** Picking one value out of a JSON message. */
import { quoted, Refusal } from "../../../models/refusal.ts";

/** The keys of a path such as `state.lights[0].on` or `$["a.b"]`. */
export function pathKeys(path: string): string[] {
  const rest = path.trim().replace(/^\$(?=$|[.[])/, "");
  const steps = [...rest.matchAll(/(?:^|\.)([^.[\]]+)|\[(\d+)\]|\["([^"]*)"\]|\['([^']*)'\]/gy)];
  if (steps.map(([step]) => step).join("") !== rest) {
    throw new Refusal(`${quoted(path)} is not a JSON path. Write it like state.lights[0].on.`);
  }
  return steps.map(([, ...keys]) => keys.find((key) => key !== undefined)!);
}

/** The value at the path as text, or undefined if there is none. An empty path gives the message, JSON or not. */
export function pickJson(message: string, path: string): string | undefined {
  if (!path.trim()) return message;
  let value: unknown;
  try {
    value = JSON.parse(message);
  } catch {
    throw new Refusal(`${quoted(message)} is not JSON. Leave jsonPath empty to get the text as it is.`);
  }
  for (const key of pathKeys(path)) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return typeof value === "string" ? value : JSON.stringify(value);
}
