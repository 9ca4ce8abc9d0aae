import { javaInt } from "../../../models/java_numbers.ts";
import { FaceLink, UNBOXED_FACE_TRACKER } from "../../drivers/vision/face_link.ts";
import { CentredPose } from "../../drivers/vision/gestures.ts";
import { definePlugin, double, flag, whole } from "../../sdk/mod.ts";

/** TrackIR counts 16383 for 180 degrees, and for half a metre. */
const PER_DEGREE = 16383 / 180, PER_MM = 16383 / 500;

export default definePlugin({
  id: "asterics.TrackIR",
  summary: "Gives the head's angles and position in the units of a TrackIR.",
  details: "An angle of 180 degrees, or half a metre, is 16383. All count from where the head was first seen.",
  support: "substitute",
  note: "A webcam stands in for the TrackIR, at its own frame rate and without the TrackIR software's speed curves. " +
    "Positions are estimates for an average face.",
  ...UNBOXED_FACE_TRACKER,
  outputs: {
    yaw: double("The turn to the person's left"),
    pitch: double("The tip downwards"),
    roll: double("The lean to the person's left"),
    x: double("The shift to the person's left"),
    y: double("The shift upwards"),
    z: double("The shift away from the camera"),
  },
  listeners: { start: "Starts sending", stop: "Stops sending", center: "Takes the head's present pose as 0" },
  properties: {
    autostart: flag(true, "Sends from the start of the model"),
    pollingInterval: whole(10, "The least time between values, in milliseconds"),
  },
  create(context) {
    const { properties, send, clock } = context;
    const centred = new CentredPose();
    let sending = false, sentAt = -Infinity;
    const link = new FaceLink(context, {
      onFace(face): void {
        const { yaw, pitch, roll, x, y, z } = centred.see(face);
        if (!sending || clock.now() - sentAt < properties.pollingInterval) return;
        sentAt = clock.now();
        send.yaw(javaInt(-yaw * PER_DEGREE));
        send.pitch(javaInt(pitch * PER_DEGREE));
        send.roll(javaInt(-roll * PER_DEGREE));
        send.x(javaInt(-x * PER_MM));
        send.y(javaInt(y * PER_MM));
        send.z(javaInt(z * PER_MM));
      },
    });
    return {
      ...link.handlers,
      start(): void {
        sending = properties.autostart;
        centred.reset();
        link.handlers.start();
      },
      listeners: { start: () => sending = true, stop: () => sending = false, center: () => centred.reset() },
    };
  },
});
