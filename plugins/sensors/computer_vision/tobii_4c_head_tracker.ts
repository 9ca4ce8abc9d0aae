import { FaceLink, UNBOXED_FACE_TRACKER } from "../../drivers/vision/face_link.ts";
import { definePlugin, double, flag } from "../../sdk/mod.ts";

const RADIANS = Math.PI / 180;
/** The Tobii measures from the middle of the display, and a webcam sits about this far above that. */
const CAMERA_HEIGHT_MM = 150;
const NEVER = "Never raised: a webcam has no such state";

export default definePlugin({
  id: "asterics.Tobii4CHeadTracker",
  summary: "Gives the head's position and angles in the units of a Tobii 4C.",
  support: "substitute",
  note: "A webcam on top of the display stands in for the Tobii. Positions are estimates for an average face. The " +
    "events for calibration, display area and power saving are never raised.",
  ...UNBOXED_FACE_TRACKER,
  outputs: {
    headRotX: double("Radians that the head is tipped up"),
    headRotY: double("Radians that the head is turned to the person's left"),
    headRotZ: double("Radians that the head leans to the person's left"),
    headPosX: double("Millimetres to the right of the middle of the display"),
    headPosY: double("Millimetres above the middle of the display"),
    headPosZ: double("Millimetres in front of the display"),
  },
  listeners: { activate: "Starts sending", deactivate: "Stops sending" },
  triggers: {
    userPresenceStatusAway: "The face has left the picture",
    userPresenceStatusPresent: "A face has come into the picture",
    calibrationStarted: NEVER,
    calibrationFinished: NEVER,
    displayAreaChanged: NEVER,
    powerSaveStateTrue: NEVER,
    powerSaveStateFalse: NEVER,
    deviceOff: "Sending has been stopped",
    deviceOn: "Sending has been started",
  },
  properties: { enabled: flag(true, "Whether it sends") },
  create(context) {
    const { properties, send, raise } = context;
    const link = new FaceLink(context, {
      onFound: () => properties.enabled && raise.userPresenceStatusPresent(),
      onLost: () => properties.enabled && raise.userPresenceStatusAway(),
      onFace({ pose }): void {
        if (!properties.enabled) return;
        send.headPosX(pose.x);
        send.headPosY(pose.y + CAMERA_HEIGHT_MM);
        send.headPosZ(pose.z);
        send.headRotX(-pose.pitch * RADIANS);
        send.headRotY(-pose.yaw * RADIANS);
        send.headRotZ(-pose.roll * RADIANS);
      },
    });
    const enable = (on: boolean) => (): void => {
      if (on === properties.enabled) return;
      properties.enabled = on;
      raise[on ? "deviceOn" : "deviceOff"]();
    };
    return { ...link.handlers, listeners: { activate: enable(true), deactivate: enable(false) } };
  },
});
