/** Which camera a tracker gets. */
import { readNumber } from "../../../models/property_values.ts";
import type { Host } from "../../sdk/mod.ts";

/** As the original spells them. A model may hold one in place of its number. */
export const CAMERA_LABELS = ["first camera", "second camera", "third camera", "forth camera", "fifth camera"];

/** A number, name, path or address, or `browser`. */
export interface Choice {
  text: string;
  /** Only a host may name a file. */
  byHost: boolean;
}

/** The host's setting comes before the model: `camera2` for its second camera and so on, else `camera`. */
export function chooseCamera(host: Host, selection: string): Choice {
  const written = selection.trim() || "0", label = CAMERA_LABELS.indexOf(written.toLowerCase());
  const text = String(label >= 0 ? label : readNumber(written) ?? written);
  const setting = (/^[1-9]$/.test(text) && host.setting(`camera${Number(text) + 1}`)) || host.setting("camera");
  const chosen = setting ?? text;
  // Whatever is revealed is masked in messages from then on, and they must be able to name a camera or a file.
  return { text: chosen.includes("${secret:") ? host.reveal(chosen) : chosen, byHost: setting !== undefined };
}
