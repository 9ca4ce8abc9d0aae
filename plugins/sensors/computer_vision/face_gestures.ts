import { Calibration, type Movement, MOVEMENTS, type Ranges, storedRanges } from "../../drivers/vision/calibration.ts";
import { FACE_TRACKER, FaceLink } from "../../drivers/vision/face_link.ts";
import type { Face } from "../../drivers/vision/face_tracker.ts";
import { CentredPose, GestureSwitch, Lift, USUAL_LEVELS } from "../../drivers/vision/gestures.ts";
import { definePlugin, displayGUI, double, number, text, whole } from "../../sdk/mod.ts";

/** The triggers that begin and end each gesture. */
const TRIGGERS = {
  left: ["turnedLeft", "turnEnded"],
  right: ["turnedRight", "turnEnded"],
  up: ["tippedUp", "tipEnded"],
  down: ["tippedDown", "tipEnded"],
  leanLeft: ["leanedLeft", "leanEnded"],
  leanRight: ["leanedRight", "leanEnded"],
  mouth: ["mouthOpened", "mouthClosed"],
  brows: ["browsRaised", "browsLowered"],
} as const;
const NAMES: Record<Movement, string> = {
  left: "turning left",
  right: "turning right",
  up: "tipping up",
  down: "tipping down",
  leanLeft: "leaning left",
  leanRight: "leaning right",
  mouth: "the mouth",
  brows: "the brows",
};
/** Steps for a movement as long as the distance between the eyes' outer corners. */
const STEPS_PER_SPAN = 1500;
const RESULT_SHOWN_MS = 8000;

export default definePlugin({
  id: "ablemesh.FaceGestures",
  summary: "Turns the head's movement, an open mouth and raised brows into signals and events, with a webcam.",
  details:
    `Each gesture has a level from 0, at rest, to 1, as far as the person goes. It begins once it has stayed above
\`onLevel\` for \`holdTime\`, and ends below \`offLevel\`. Losing the face ends every gesture, and that end cannot click.

\`calibrate\` leads the person through each movement in half a minute, with prompts under the picture, and stores their
ranges under \`person\`. Nothing moves or clicks meanwhile. The head's rest is where it is first seen, until \`setRest\`.

\`moveX\` and \`moveY\` suit a Mouse that takes relative moves. Their speed does not depend on how far away the camera is.

There are no blinks: the face model does not tell closed eyes from open ones well enough.`,
  note: "Tested on videos made from photos of faces, and never yet with a person at a webcam.",
  ...FACE_TRACKER,
  outputs: {
    moveX: double("The nose's step to the person's right: about 17 a millimetre"),
    moveY: double("The nose's step down"),
    yaw: double("The turn: 0 is fully left, 0.5 at rest, 1 fully right"),
    pitch: double("The tip: 0 is fully up, 0.5 at rest, 1 fully down"),
    roll: double("The lean: 0 is fully left, 0.5 at rest, 1 fully right"),
    mouth: double("How far the mouth is open, from 0 to 1"),
    brows: double("How far the brows are raised, from 0 to 1"),
  },
  listeners: {
    setRest: "Takes the head and face as being at rest now",
    calibrate: "Starts measuring the person's ranges, or cancels that",
    findFace: "Takes the largest face in the picture as the one to follow",
  },
  triggers: {
    mouthOpened: "The mouth has opened",
    mouthClosed: "The mouth has closed",
    browsRaised: "The brows have gone up",
    browsLowered: "The brows have come down",
    turnedLeft: "The head has turned to the person's left",
    turnedRight: "The head has turned to the person's right",
    turnEnded: "The head has turned back",
    tippedUp: "The head has tipped up",
    tippedDown: "The head has tipped down",
    tipEnded: "The head has tipped back",
    leanedLeft: "The head has leaned to the left shoulder",
    leanedRight: "The head has leaned to the right shoulder",
    leanEnded: "The head is upright again",
    faceFound: "The face has come into the picture",
    faceLost: "The face has left the picture, or the camera has stopped",
    calibrated: "The person's ranges have been stored",
  },
  properties: {
    cameraSelection: text("0", "A camera's number from 0, its name, a stream URL, or browser", { dynamic: true }),
    person: text("", "Whose calibration to use and to store"),
    onLevel: number(USUAL_LEVELS.onLevel, "The level at which a gesture begins", { min: 0.05, max: 1 }),
    offLevel: number(USUAL_LEVELS.offLevel, "The level at which it ends", { min: 0, max: 1 }),
    holdTime: whole(USUAL_LEVELS.holdTime, "How long a gesture must last to count, in milliseconds", { min: 0 }),
    displayGUI,
  },
  create(context) {
    const { properties, send, raise, memory, clock, log, redraw } = context;
    const centred = new CentredPose(), mouth = Lift.mouth(), brows = Lift.brows();
    const switches = Object.fromEntries(MOVEMENTS.map((movement) => {
      const [begin, end] = TRIGGERS[movement];
      return [movement, new GestureSwitch(raise[begin], raise[end])];
    })) as Record<Movement, GestureSwitch>;
    const key = (): string => `ranges of ${properties.person.trim()}`;
    let ranges: Ranges, calibration: Calibration | undefined, result: string | undefined;

    const endGestures = (): void => MOVEMENTS.forEach((movement) => switches[movement].end());
    const setRest = (): void => [centred, mouth, brows].forEach((measure) => measure.reset());

    function amountsOf(face: Face): Ranges {
      const { yaw, pitch, roll } = centred.see(face);
      return {
        ...{ left: -yaw, right: yaw, up: -pitch, down: pitch, leanLeft: -roll, leanRight: roll },
        mouth: mouth.see(face, switches.mouth.isOn),
        brows: brows.see(face, switches.brows.isOn),
      };
    }

    function follow(face: Face): void {
      const amounts = amountsOf(face), gain = STEPS_PER_SPAN * face.width / face.span;
      const level = (movement: Movement): number => Math.min(1, Math.max(0, amounts[movement] / ranges[movement]));
      send.moveX(face.noseStep.x * gain);
      send.moveY(face.noseStep.y * gain);
      send.yaw((1 + level("right") - level("left")) / 2);
      send.pitch((1 + level("down") - level("up")) / 2);
      send.roll((1 + level("leanRight") - level("leanLeft")) / 2);
      send.mouth(level("mouth"));
      send.brows(level("brows"));
      // Opposite gestures share the trigger that ends them, so an end must come before a beginning.
      const order = MOVEMENTS.toSorted((a, b) => Number(switches[b].isOn) - Number(switches[a].isOn));
      for (const movement of order) switches[movement].see(level(movement), face.elapsed, properties);
    }

    function calibrate(running: Calibration, face: Face): void {
      endGestures();
      if (running.isAtRest) setRest();
      const { prompt } = running;
      running.see(amountsOf(face), face.elapsed);
      if (running.prompt !== prompt) redraw();
      if (running.prompt) return;
      const found = running.result(ranges), unseen = found.unseen.map((movement) => NAMES[movement]).join(", ");
      [calibration, ranges] = [undefined, found.ranges];
      memory.set(key(), JSON.stringify(ranges));
      log.info(result = `Calibrated.${unseen && ` Not seen, and left as it was: ${unseen}.`}`);
      clock.after(RESULT_SHOWN_MS, () => {
        result = undefined;
        redraw();
      });
      context.lost(false);
      raise.calibrated();
    }

    const link = new FaceLink(context, {
      isShown: () => properties.displayGUI || calibration !== undefined,
      isBusy: () => calibration !== undefined,
      view: ({ tracking }) => tracking ? { message: calibration?.prompt ?? result ?? "" } : {},
      onFace: (face) => calibration ? calibrate(calibration, face) : follow(face),
      onFound: raise.faceFound,
      onLost(): void {
        endGestures();
        raise.faceLost();
      },
    });
    return {
      ...link.handlers,
      start(): void {
        [ranges, calibration, result] = [storedRanges(memory.get(key())), undefined, undefined];
        setRest();
        link.handlers.start();
        endGestures();
      },
      changed: (property) => property === "person" && (ranges = storedRanges(memory.get(key()))),
      listeners: {
        setRest,
        findFace: () => link.reset(),
        calibrate(): void {
          calibration = calibration ? undefined : new Calibration();
          redraw();
        },
      },
    };
  },
});
