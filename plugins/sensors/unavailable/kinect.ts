import { definePlugin, double, flag, type Ports } from "../../sdk/mod.ts";

const joints = (names: string[]): Ports =>
  Object.fromEntries(
    names.flatMap((name) => [..."XYZ"].map((axis) => [name + axis, double(`The ${axis} of the joint ${name}`)])),
  );
const bothSides = (names: string[]): string[] => names.flatMap((name) => [`${name}Left`, `${name}Right`]);

const KINECT = {
  category: "Computer Vision",
  support: "unavailable",
  note: "The Kinect is no longer made, and its skeleton tracking was closed software. For the head, use " +
    "ablemesh.FaceGestures with any camera. For limbs, use RazorIMU or WiiMote, or send joints to OscServer.",
  create: () => ({}),
} as const;

export default [
  definePlugin({
    ...KINECT,
    id: "asterics.Kinect",
    summary: "Followed the head, hands and feet with a Kinect camera.",
    outputs: joints(["Head", "leftHand", "rightHand", "leftFoot", "rightFoot"]),
    properties: {
      visualize: flag(true, "Whether it showed the skeleton"),
      centerZeroPoint: flag(false, "Whether places counted from the middle of the picture"),
    },
  }),
  definePlugin({
    ...KINECT,
    id: "asterics.KinectJ4K",
    summary: "Followed twenty joints with a Kinect camera.",
    outputs: joints([
      ...["Head", "ShoulderCenter", "Spine", "HipCenter"],
      ...bothSides(["Shoulder", "Elbow", "Wrist", "Hand", "Hip", "Knee", "Ankle", "Foot"]),
    ]),
  }),
];
