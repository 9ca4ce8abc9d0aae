import { FACE_TRACKER, FaceLink } from "../../drivers/vision/face_link.ts";
import type { Face } from "../../drivers/vision/face_tracker.ts";
import { type Context, definePlugin, displayGUI, flag, integer, text, whole } from "../../sdk/mod.ts";
import { cameraDisplayUpdate, cameraResolution, cameraSelection, NO_SETTINGS, widthOf } from "./camera_properties.ts";

const SIZES = ["160x120", "320x240", "352x288", "640x480", "800x600", "1024x768", "1600x1200"] as const;
/** The original's factor from pixels to steps. */
const GAIN = 20;

const outputs = {
  noseX: integer("How far the nose has moved to the person's right since the last picture"),
  noseY: integer("How far the nose has moved down since the last picture"),
  chinX: integer("How far the chin has moved to the person's right since the last picture"),
  chinY: integer("How far the chin has moved down since the last picture"),
};

const shared = {
  ...FACE_TRACKER,
  details: `A step is a twentieth of a pixel at \`cameraResolution\`, so a higher resolution makes a faster pointer.
Connect \`noseX\` and \`noseY\` to a Mouse that takes relative moves.

A face at rest sends zeros. Without a face it sends nothing, held buttons are released, and no dwell timer can click.`,
  note: "Tested on videos made from photos of faces, and never yet with a person at a webcam.",
  outputs,
};
const listeners = {
  init: "Takes the largest face in the picture as the one to follow",
  showCameraSettings: NO_SETTINGS,
};

/** What rounding takes off one step is added to the next, so that slow movements are not lost. */
function stepSender(send: Context<Record<never, never>, typeof outputs>["send"], size: () => string) {
  const owed = { noseX: 0, noseY: 0, chinX: 0, chinY: 0 };
  return ({ noseStep, chinStep }: Face): void => {
    const steps = [["noseX", noseStep.x], ["noseY", noseStep.y], ["chinX", chinStep.x], ["chinY", chinStep.y]] as const;
    for (const [port, step] of steps) {
      const whole = Math.trunc(owed[port] += step * widthOf(size()) * GAIN);
      owed[port] -= whole;
      send[port](whole);
    }
  };
}

const FacetrackerLK = definePlugin({
  id: "asterics.FacetrackerLK",
  summary: "Follows the nose and chin with a webcam, to move a pointer with the head.",
  ...shared,
  listeners: { ...listeners, saveProfile: "Does nothing: there are no camera settings to save" },
  properties: {
    cameraSelection,
    cameraResolution: cameraResolution(SIZES),
    cameraDisplayUpdate,
    cameraProfile: text("", "Not used"),
  },
  create(context) {
    const { properties, send } = context;
    const link = new FaceLink(context, {
      onFace: stepSender(send, () => properties.cameraResolution),
      previewPeriod: () => properties.cameraDisplayUpdate,
    });
    return { ...link.handlers, listeners: { init: () => link.reset(), showCameraSettings: () => link.noSettings() } };
  },
});

const XFacetrackerLK = definePlugin({
  id: "asterics.XFacetrackerLK",
  summary: "Follows the nose and chin with a webcam or an IP camera, to move a pointer with the head.",
  ...shared,
  listeners,
  properties: {
    frameGrabber: text("Default", "Not used: cameraSelection says what kind of camera it is", { dynamic: true }),
    frameGrabberFormat: text("", "Not used"),
    deviceList: text("", "Lists the cameras, to help with cameraSelection", { dynamic: true }),
    cameraSelection: text("0", "A camera's number from 0, its name, a stream URL, or browser"),
    cameraResolution: cameraResolution(SIZES),
    frameRate: whole(0, "The most frames a second. 0 takes all"),
    titleVideoFrameWindow: text("", "The title of the picture"),
    displayGUI,
    enableOverlaySettings: flag(true, "Shows the frame rate with the picture"),
  },
  create(context) {
    const { properties, send } = context;
    const link: FaceLink = new FaceLink(context, {
      onFace: stepSender(send, () => properties.cameraResolution),
      isShown: () => properties.displayGUI,
      view: () => ({
        caption: properties.titleVideoFrameWindow,
        rate: properties.enableOverlaySettings ? link.framesPerSecond : undefined,
      }),
    });
    return {
      ...link.handlers,
      listeners: { init: () => link.reset(), showCameraSettings: () => link.noSettings() },
      choices: { frameGrabber: () => ["Default"] },
    };
  },
});

export default [FacetrackerLK, XFacetrackerLK];
