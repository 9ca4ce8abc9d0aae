import { clamp } from "../../../models/numbers.ts";
import type { Point } from "../../drivers/desktop/geometry.ts";
import { minus, NO_OFFSET, plus } from "../../drivers/gaze/correction.ts";
import { CALIBRATE_ELSEWHERE, FROM_POINTER, PointerGaze } from "../../drivers/gaze/pointer_gaze.ts";
import { choice, definePlugin, integer, number, numbered, text, whole } from "../../sdk/mod.ts";

const UNUSED = "Has no effect: no camera is used";
const CORRECTION_MS = 2000;
/** Eyes that stay closed this much longer than a long blink needs have not blinked. */
const DOZING_MS = 2000;
const CAMERAS = ["first camera", "second camera", "third camera", "forth camera", "fifth camera"] as const;
const SIZES = ["160x120", "320x240", "352x288", "640x480", "800x600", "1024x768", "1600x1200"] as const;
const MODES = [
  "only blob tracking",
  "calibrated eye tracking",
  "calibrated eye tracking with head pose estimation",
] as const;

export default definePlugin({
  id: "asterics.Eyetracker",
  category: "Computer Vision",
  summary: "Reports the gaze from any eye tracker that moves the system pointer, in place of a head-mounted camera.",
  ...FROM_POINTER,
  inputs: { ...numbered("pt#x", 1, 4, () => integer(UNUSED)), ...numbered("pt#y", 1, 4, () => integer(UNUSED)) },
  outputs: { x: integer("The gaze, in pixels from the left"), y: integer("The gaze, in pixels from the top") },
  listeners: {
    calibrate: "Removes the offset. The tracker's own software calibrates",
    offsetCorrection: "Holds the output for two seconds. Look at it, and the error is corrected from then on",
    showCameraSettings: UNUSED,
    togglePoseInfoWindow: UNUSED,
    startEvaluation: UNUSED,
    saveProfile: UNUSED,
  },
  triggers: {
    blinkDetected: "The eyes have opened after a blink",
    longBlinkDetected: "The eyes have opened up to two seconds after maxBlinkDuration",
  },
  properties: {
    xMin: whole(0, "The least x"),
    xMax: whole(2000, "The greatest x. 0 sets no limit"),
    yMin: whole(0, "The least y"),
    yMax: whole(1024, "The greatest y. 0 sets no limit"),
    averaging: whole(10, "How many samples the gaze is the mean of. There are about 60 a second"),
    minBlinkDuration: whole(300, "A blink lasts longer than this many milliseconds. 0 reports no blinks"),
    maxBlinkDuration: whole(800, "Beyond this many milliseconds, a blink is long"),
    cameraSelection: choice(CAMERAS, "first camera", UNUSED),
    cameraResolution: choice(SIZES, "320x240", UNUSED),
    cameraProfile: text("", UNUSED),
    cameraDisplayUpdate: whole(100, UNUSED),
    trackingMode: choice(MODES, "calibrated eye tracking", UNUSED),
    minArea: whole(100, UNUSED),
    maxArea: whole(3000, UNUSED),
    roundness: number(0.92, UNUSED),
    glintBrightness: whole(100, UNUSED),
    calibrationStepsX: whole(3, UNUSED),
    calibrationStepsY: whole(3, UNUSED),
    screenSize: number(22, UNUSED),
  },
  create(context) {
    const { properties, send, raise, clock, log, lost } = context;
    let offset = NO_OFFSET;
    let last: Point | undefined;
    let correctedAt: number | undefined;
    let closedAt: number | undefined;

    function opened(ms: number): void {
      const { minBlinkDuration, maxBlinkDuration } = properties;
      if (minBlinkDuration <= 0 || ms > maxBlinkDuration + DOZING_MS) return;
      if (ms > maxBlinkDuration) raise.longBlinkDetected();
      else if (ms > minBlinkDuration) raise.blinkDetected();
    }

    const source = new PointerGaze(context, {
      averaging: () => properties.averaging,
      closed: () => closedAt ??= clock.now(),
      lose(): void {
        closedAt = correctedAt = undefined;
        lost(true);
      },
      look(gaze): void {
        lost(false);
        if (closedAt !== undefined) opened(clock.now() - closedAt);
        closedAt = undefined;
        if (last && correctedAt !== undefined && clock.now() >= correctedAt) {
          [offset, correctedAt] = [minus(last, gaze), undefined];
        }
        if (!last || correctedAt === undefined) last = plus(gaze, offset);
        send.x(clamp(last.x, properties.xMin, properties.xMax || Infinity));
        send.y(clamp(last.y, properties.yMin, properties.yMax || Infinity));
      },
    });

    function track(active: boolean): void {
      source.active = active;
      last = closedAt = correctedAt = undefined;
    }

    return {
      start: () => (offset = NO_OFFSET, track(true), source.start()),
      stop: () => source.stop(),
      pause: () => track(false),
      resume: () => track(true),
      listeners: {
        calibrate: () => (offset = NO_OFFSET, log.warn(CALIBRATE_ELSEWHERE)),
        offsetCorrection: () => last && (correctedAt = clock.now() + CORRECTION_MS),
      },
    };
  },
});
