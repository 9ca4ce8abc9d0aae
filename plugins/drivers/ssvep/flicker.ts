/** Flicker can cause a seizure, so nothing flickers until a person who has read the warning allows it. */
import { z } from "zod";
import type { Services } from "../../sdk/mod.ts";

const gestures = z.object({ allow: z.boolean() });
export type FlickerGesture = z.infer<typeof gestures>;
export const FLICKER_WIDGET = { kind: "flicker", gestures };

/** A picture of the data folder, or else one that the page draws by its name. */
export interface Picture {
  name: string;
  path?: string;
}

export interface FlickerView {
  allowed: boolean;
  /** What flickers on the page now. */
  stimulus?: { x: number; y: number; hertz: number; on: Picture; off: Picture };
}

export const SEIZURE_WARNING = "**Flickering light can cause an epileptic seizure, also in someone who has never had " +
  "one.** Nothing flickers until it is allowed on the desktop page, for one run of the model. The same page stops it.";

export const NOT_ALLOWED = "Flicker is not allowed yet, because it can cause a seizure. Allow it on the desktop page.";

/** Whether the operator has answered the warning once and for all, for someone who cannot use the page. */
export function allowedByHost({ host }: Pick<Services, "host">): boolean {
  return host.setting("allowFlicker")?.trim().toLowerCase() === "yes";
}
