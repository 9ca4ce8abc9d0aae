/** The properties that the original's camera plugins share. */
import { CAMERA_LABELS } from "../../drivers/camera/choice.ts";
import { choice, type PropertySpec, whole } from "../../sdk/mod.ts";

export const cameraSelection: PropertySpec<number> = whole(0, "Which camera of the host", {
  choices: CAMERA_LABELS,
});

export const cameraDisplayUpdate: PropertySpec<number> = whole(
  100,
  "Milliseconds between pictures on the desktop page. 0 shows none",
);

export const NO_SETTINGS = "Logs that the camera is set up in the system's own settings";

/** Pictures are always taken at up to 640 by 480. The size that a model asks for only sets its units. */
export function cameraResolution(sizes: readonly string[]): PropertySpec<string> {
  return choice(sizes, "320x240", "The picture size that the outputs are scaled to");
}

/** 320 for "320x240". */
export function widthOf(size: string): number {
  return parseInt(size);
}
