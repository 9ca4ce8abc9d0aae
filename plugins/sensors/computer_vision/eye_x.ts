import type { Point } from "../../drivers/desktop/geometry.ts";
import { FineTuning, NO_OFFSET, plus, SpotCorrection } from "../../drivers/gaze/correction.ts";
import { EYE_OUTPUTS, EYE_PROPERTIES, EYE_TRIGGERS, EyeEvents, restDetector } from "../../drivers/gaze/eye_events.ts";
import { CALIBRATE_ELSEWHERE, FROM_POINTER, PointerGaze } from "../../drivers/gaze/pointer_gaze.ts";
import { choice, definePlugin, double, flag, integer, whole } from "../../sdk/mod.ts";

const MODES = [
  "correction spots",
  "permanent offset correction",
  "combined offset correction",
  "send coordinates by event",
] as const;
const [SPOTS, PERMANENT, COMBINED, BY_EVENT] = MODES;
const UNSENT = "Is not sent: the pointer does not show where the eyes are";

export default definePlugin({
  id: "asterics.EyeX",
  category: "Computer Vision",
  summary: "Reports gaze and fixations from any eye tracker that moves the system pointer.",
  details: `| Mode | The gaze is |
|---|---|
| ${SPOTS} | Shifted near each spot. After \`offsetCorrection\`, look at the weak place for a second, and then nudge the output with your eyes for up to six more. |
| ${PERMANENT} | Shifted by the sum of all values at \`xOffset\` and \`yOffset\`. |
| ${COMBINED} | Held still once an offset comes, and moved by the offsets, until you look further away than the radius. |
| ${BY_EVENT} | Sent only on \`sendCoordinatesEvent\`. |`,
  ...FROM_POINTER,
  inputs: { xOffset: double("A step of the offset to the right"), yOffset: double("A step of the offset downwards") },
  outputs: { ...EYE_OUTPUTS, posX: integer(UNSENT), posY: integer(UNSENT) },
  listeners: {
    offsetCorrection: "Begins a correction spot, or keeps the one being made",
    removeLastOffsetCorrection: "Removes the newest correction spot",
    stopOffsetCorrection: "Gives up the spot being made",
    createAndCalibrateGuestProfile: "Only logs that the tracker's own software calibrates",
    calibrateCurrentProfile: "Only logs that the tracker's own software calibrates",
    resetOffset: "Sets the offset to 0",
    switchToOffsetCorrectionSpots: `Chooses the mode "${SPOTS}"`,
    switchToPermanentOffsetCorrection: `Chooses the mode "${PERMANENT}"`,
    switchToCombinedOffsetCorrection: `Chooses the mode "${COMBINED}"`,
    switchToSendCoordinatesEvent: `Chooses the mode "${BY_EVENT}"`,
    sendCoordinatesEvent: `Sends the gaze once, in the mode "${BY_EVENT}"`,
    activate: "Switches tracking on",
    deactivate: "Switches tracking off",
  },
  triggers: EYE_TRIGGERS,
  properties: {
    enabled: flag(true, "Whether it tracks from the start"),
    averaging: whole(4, "How many samples the gaze is the mean of. There are about 60 a second"),
    ...EYE_PROPERTIES,
    pupilPositionMode: choice(
      ["left eye", "right eye", "average of left and right eye", "off"],
      "left eye",
      "Has no effect",
    ),
    offsetCorrectionMode: choice(MODES, PERMANENT, "How the gaze is corrected"),
  },
  create(context) {
    const { properties, send, clock, log } = context;
    const events = new EyeEvents(context);
    const spots = new SpotCorrection(clock, properties);
    const tuning = new FineTuning();
    let rests = restDetector();
    let last: Point | undefined;
    let [on, paused] = [false, false];

    function report({ x, y }: Point): void {
      send.gazeX(x);
      send.gazeY(y);
    }

    const source = new PointerGaze(context, {
      averaging: () => properties.averaging,
      closed: () => events.closed(),
      lose: () => events.lose(),
      look(gaze, latest, isRepeat): void {
        const held = spots.making(gaze);
        if (held) {
          events.interrupt();
          return report(held);
        }
        last = gaze;
        events.open();
        const mode = properties.offsetCorrectionMode;
        if (mode === SPOTS) report(spots.corrected(gaze));
        if (mode === PERMANENT) report(plus(gaze, tuning.offset));
        if (mode === COMBINED) report(tuning.combined(gaze, properties.offsetCorrectionRadius));
        // A blink may have switched tracking off.
        if (on) events.rest(rests(latest), isRepeat);
      },
    });

    function update(): void {
      source.active = on && !paused;
      [rests, last] = [restDetector(), undefined];
      spots.cancel();
      events.interrupt();
    }

    function enable(wanted: boolean): void {
      if (wanted === on) return;
      on = wanted;
      tuning.reset();
      update();
    }

    function choose(mode: typeof MODES[number]): void {
      properties.offsetCorrectionMode = mode;
      spots.cancel();
      tuning.reset();
    }

    const step = (axis: keyof Point) => (value: number) =>
      Number.isFinite(value) && tuning.add({ ...NO_OFFSET, [axis]: value });

    return {
      start(): Promise<void> {
        [on, paused] = [properties.enabled, false];
        events.reset();
        tuning.reset();
        update();
        return source.start();
      },
      stop: () => source.stop(),
      pause: () => (paused = true, update()),
      resume: () => (paused = false, update()),
      changed(property): void {
        if (property === "enabled") enable(properties.enabled);
        if (property === "offsetCorrectionMode") choose(properties.offsetCorrectionMode);
      },
      inputs: { xOffset: step("x"), yOffset: step("y") },
      listeners: {
        offsetCorrection: () => properties.offsetCorrectionMode === SPOTS && spots.begin(true),
        removeLastOffsetCorrection: () => spots.removeLast(),
        stopOffsetCorrection: () => spots.cancel(),
        createAndCalibrateGuestProfile: () => log.warn(CALIBRATE_ELSEWHERE),
        calibrateCurrentProfile: () => log.warn(CALIBRATE_ELSEWHERE),
        resetOffset: () => tuning.reset(),
        switchToOffsetCorrectionSpots: () => choose(SPOTS),
        switchToPermanentOffsetCorrection: () => choose(PERMANENT),
        switchToCombinedOffsetCorrection: () => choose(COMBINED),
        switchToSendCoordinatesEvent: () => choose(BY_EVENT),
        sendCoordinatesEvent: () => properties.offsetCorrectionMode === BY_EVENT && last && report(last),
        activate: () => enable(true),
        deactivate: () => enable(false),
      },
    };
  },
});
