/** For plugins that only need to know where the pointer is and how large the screen is. */
import { Refusal } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import type { Desktop } from "./desktop.ts";
import { boundsOf, type Point, type Rect } from "./geometry.ts";
import { watchDesktop } from "./link.ts";

export interface Screen {
  pointer: Point;
  /** Around all monitors. */
  bounds: Rect;
  /** The primary one comes first. */
  monitors: Rect[];
}

/**
 * A function that reads the screen, over a connection that is kept until the signal aborts. While there is no desktop
 * it rejects with a sentence fit for `status.waiting`. It loads no native code on X11.
 *
 * @example const { pointer, bounds } = await screenReader(host, signal)();
 */
export function screenReader(host: Pick<Host, "setting">, signal: AbortSignal): () => Promise<Screen> {
  let state: Desktop | string = "The desktop is no longer open.";
  const first = watchDesktop(host, signal, (next) => state = next);
  return async () => {
    await first;
    const desktop = state;
    if (typeof desktop === "string") throw new Refusal(desktop);
    return { pointer: await desktop.pointer(), bounds: boundsOf(desktop.monitors), monitors: desktop.monitors };
  };
}
