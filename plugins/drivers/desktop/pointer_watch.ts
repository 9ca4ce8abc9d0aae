import type { Services, Timer } from "../../sdk/context.ts";
import type { Desktop } from "./desktop.ts";
import type { Point } from "./geometry.ts";
import type { DesktopLink } from "./link.ts";

/**
 * Looks where the pointer is, once a period, while there is a desktop. `foreign` is how far something other than this
 * host's models has moved it since the last look: a real mouse, as a rule.
 */
export function watchPointer(
  context: Pick<Services, "clock" | "signal">,
  link: DesktopLink,
  periodMs: number,
  see: (pointer: Point, foreign: number) => void,
): Timer {
  const { clock, signal } = context;
  let last: { desktop: Desktop; travel: number } | undefined;
  let asking = false;
  return clock.every(periodMs, async () => {
    const { desktop } = link;
    if (!desktop || asking) return;
    asking = true;
    // A desktop that has gone shows in the link's status.
    const pointer = await desktop.pointer().catch(() => undefined);
    asking = false;
    if (!pointer || signal.aborted) return;
    const foreign = last?.desktop === desktop ? desktop.foreignTravel - last.travel : 0;
    last = { desktop, travel: desktop.foreignTravel };
    see(pointer, foreign);
  });
}

/** For the status of a plugin that must know where a real mouse has put the pointer. */
export const POINTER_UNSEEN = "Wayland does not tell programs where the pointer is, so a real mouse goes unnoticed. " +
  "Log in to an X11 session if that matters.";
