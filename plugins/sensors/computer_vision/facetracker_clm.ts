import type { Pose } from "../../drivers/vision/face_geometry.ts";
import { FACE_TRACKER, FaceLink } from "../../drivers/vision/face_link.ts";
import { GestureSwitch, Lift, USUAL_REACH } from "../../drivers/vision/gestures.ts";
import { definePlugin, double, integer, text } from "../../sdk/mod.ts";
import { cameraDisplayUpdate, cameraResolution, cameraSelection, NO_SETTINGS, widthOf } from "./camera_properties.ts";

/**
 * The original measures in units of its own face model, which is about this wide between the eyes' outer corners. This
 * and the brows' values are estimated from the thresholds in its models.
 */
const MODEL_SPAN = 33, BROWS_AT_REST = 700, BROWS_RAISED = 1000;
const UNKNOWN = -1;

export default definePlugin({
  id: "asterics.FacetrackerCLM",
  summary: "Follows the head's position and angles, the brows and the lips with a webcam.",
  support: "substitute",
  note:
    "Another face model stands behind it. It cannot tell open from closed eyes, so EyeLeft and EyeRight are always " +
    "-1: use EyebrowsRaised or LipDistance to click. Thresholds on Scale, BrowLift and LipDistance may need adjusting.",
  ...FACE_TRACKER,
  outputs: {
    Roll: double("Degrees that the head leans to the person's right"),
    Pitch: double("Degrees that the head has tipped down since the last picture"),
    Yaw: double("Degrees that the head has turned to the person's right since the last picture"),
    PosX: double("Pixels that the nose has moved to the person's right since the last picture"),
    PosY: double("Pixels that the nose has moved down since the last picture"),
    Scale: double("The size of the face: about 1.5 at arm's length and 320x240"),
    BrowLift: integer("The height of the brows: 700 at rest, and about 1000 when raised"),
    LipDistance: integer("The gap between the lips: 0 at rest, and about 500 when open"),
    EyeLeft: integer("Always -1, for unknown"),
    EyeRight: integer("Always -1, for unknown"),
  },
  listeners: {
    reset: "Takes the largest face in the picture as the one to follow",
    showCameraSettings: NO_SETTINGS,
    setReferencePose: "Takes the brows and lips as being at rest now",
  },
  triggers: { EyebrowsRaised: "The brows have gone up" },
  properties: {
    cameraSelection,
    cameraResolution: cameraResolution(["160x120", "320x240", "640x480"]),
    modelName: text("Generic", "Not used"),
    cameraDisplayUpdate,
  },
  create(context) {
    const { properties, send, raise } = context;
    const brows = Lift.brows(), mouth = Lift.mouth();
    const raised = new GestureSwitch(raise.EyebrowsRaised), opened = new GestureSwitch(() => {});
    let last: Pose | undefined;
    const link = new FaceLink(context, {
      previewPeriod: () => properties.cameraDisplayUpdate,
      onFace(face): void {
        const { pose, noseStep, elapsed } = face, width = widthOf(properties.cameraResolution);
        const before = elapsed > 0 && last || pose;
        last = pose;
        const lift = brows.see(face, raised.isOn) / USUAL_REACH.brows, gap = mouth.see(face, opened.isOn);
        opened.see(gap / USUAL_REACH.mouth, elapsed);
        raised.see(lift, elapsed);
        send.Roll(pose.roll);
        send.Pitch(pose.pitch - before.pitch);
        send.Yaw(pose.yaw - before.yaw);
        send.PosX(noseStep.x * width);
        send.PosY(noseStep.y * width);
        send.Scale(face.span / face.width * width / MODEL_SPAN);
        send.BrowLift(BROWS_AT_REST + lift * (BROWS_RAISED - BROWS_AT_REST));
        send.LipDistance(gap * MODEL_SPAN * 100);
        send.EyeLeft(UNKNOWN);
        send.EyeRight(UNKNOWN);
      },
    });
    return {
      ...link.handlers,
      listeners: {
        reset: () => link.reset(),
        showCameraSettings: () => link.noSettings(),
        setReferencePose(): void {
          brows.reset();
          mouth.reset();
        },
      },
    };
  },
});
