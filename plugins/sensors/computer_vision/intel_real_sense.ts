import { FaceLink, UNBOXED_FACE_TRACKER } from "../../drivers/vision/face_link.ts";
import { GestureSwitch, Lift, USUAL_LEVELS, USUAL_REACH } from "../../drivers/vision/gestures.ts";
import { choice, definePlugin, displayGUI, flag, integer, whole } from "../../sdk/mod.ts";

/** The width of the original's colour picture. */
const WIDTH = 640;
const NEVER = "Never raised: a webcam cannot tell this reliably";
const score = (what: string) => whole(50, `How far ${what} to count, from 0 to 100`);
const unused = whole(50, "Not used");

export default definePlugin({
  id: "asterics.IntelRealSense",
  summary: "Gives the face's place and angles, and events for raised brows and an open mouth.",
  details: "Each event is raised once as its expression begins.",
  support: "substitute",
  note:
    "A webcam stands in for the RealSense. Of the expressions, only browRaiserLeft, browRaiserRight and mouthOpen " +
    "are raised, and one brow is hard to tell from both.",
  ...UNBOXED_FACE_TRACKER,
  outputs: {
    h: integer("The height of the face, in pixels of a picture 640 wide"),
    w: integer("The width of the face"),
    x: integer("The left edge of the face in the picture, which is not mirrored"),
    y: integer("The top edge of the face"),
    roll: integer("Degrees that the head leans to the person's right"),
    yaw: integer("Degrees that the head is turned to the person's right"),
    pitch: integer("Degrees that the head is tipped down"),
  },
  triggers: {
    browRaiserLeft: "The left brow has gone up",
    browRaiserRight: "The right brow has gone up",
    browLowererLeft: NEVER,
    browLowererRight: NEVER,
    smile: NEVER,
    kiss: NEVER,
    mouthOpen: "The mouth has opened",
    tongueOut: NEVER,
    eyesClosedLeft: NEVER,
    eyesClosedRight: NEVER,
    eyesTurnLeft: NEVER,
    eyesTurnRight: NEVER,
    eyesUp: NEVER,
    eyesDown: NEVER,
    puffLeft: NEVER,
    puffRight: NEVER,
  },
  properties: {
    deviceModel: choice(["F200", "R200", "R200_Enhanced", "SR300"], "F200", "Not used"),
    enableExpressions: flag(true, "Whether expressions raise events"),
    displayGUI,
    scoreBrowRaiserLeft: score("the left brow must rise"),
    scoreBrowRaiserRight: score("the right brow must rise"),
    scoreBrowLowererLeft: unused,
    scoreBrowLowererRight: unused,
    scoreSmile: unused,
    scoreKiss: unused,
    scoreMouthOpen: score("the mouth must open"),
    scoreThongueOut: unused,
    scoreEyesClosedLeft: unused,
    scoreEyesClosedRight: unused,
    scoreEyesTurnLeft: unused,
    scoreEyesTurnRight: unused,
    scoreEyesUp: unused,
    scoreEyesDown: unused,
    scorePuffLeft: unused,
    scorePuffRight: unused,
  },
  create(context) {
    const { properties, send, raise } = context;
    const expressions = ([
      ["browRaiserLeft", "scoreBrowRaiserLeft", "leftBrow", USUAL_REACH.brows],
      ["browRaiserRight", "scoreBrowRaiserRight", "rightBrow", USUAL_REACH.brows],
      ["mouthOpen", "scoreMouthOpen", "mouth", USUAL_REACH.mouth],
    ] as const).map(([trigger, score, measure, reach]) => ({
      score,
      reach,
      lift: new Lift(({ expression }) => expression[measure]),
      gesture: new GestureSwitch(() => properties.enableExpressions && raise[trigger]()),
    }));
    const link = new FaceLink(context, {
      isShown: () => properties.displayGUI,
      onFace(face): void {
        const { box, pose } = face, scale = WIDTH / face.width;
        send.h((box.bottom - box.top) * scale);
        send.w((box.right - box.left) * scale);
        send.x(box.left * scale);
        send.y(box.top * scale);
        send.roll(pose.roll);
        send.yaw(pose.yaw);
        send.pitch(pose.pitch);
        for (const { score, reach, lift, gesture } of expressions) {
          const onLevel = properties[score] / 100, levels = { ...USUAL_LEVELS, onLevel, offLevel: onLevel * 0.6 };
          gesture.see(lift.see(face, gesture.isOn) / reach, face.elapsed, levels);
        }
      },
    });
    return link.handlers;
  },
});
