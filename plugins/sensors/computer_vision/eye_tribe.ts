import type { Point } from "../../drivers/desktop/geometry.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { SpotCorrection } from "../../drivers/gaze/correction.ts";
import { EYE_OUTPUTS, EYE_PROPERTIES, EYE_TRIGGERS, EyeEvents, meanOf } from "../../drivers/gaze/eye_events.ts";
import {
  connectEyeTribe,
  EYE_TRIBE_PORT,
  type EyeTribeConnection,
  type EyeTribeFrame,
  type EyeTribeMessage,
  eyeTribePeer,
  SOMEONE_THERE,
} from "../../drivers/gaze/eye_tribe.ts";
import { POINT_COUNT, walkNinePoints } from "../../drivers/gaze/nine_points.ts";
import { readEndpoint } from "../../drivers/network/endpoint.ts";
import { keepConnected, type KeptConnection } from "../../drivers/reconnect.ts";
import { choice, definePlugin, integer, messageOf, quoted, type Timer } from "../../sdk/mod.ts";

const PUPILS = ["left eye", "right eye", "average of left and right eye"] as const;
const MODES = ["one stage manual offset correction", "two stage automatic offset correction"] as const;
/** Frames come 30 or 60 times a second, and stop when the tracker is unplugged from its server. */
const SILENCE_MS = 500;

const isSeen = ({ x, y }: Point): boolean => x !== 0 || y !== 0;

function pupilOf({ lefteye, righteye }: EyeTribeFrame, which: typeof PUPILS[number]): Point | undefined {
  const eyes = which === "left eye" ? [lefteye] : which === "right eye" ? [righteye] : [lefteye, righteye];
  const pupils = eyes.map(({ pcenter }) => pcenter);
  return pupils.every(isSeen) ? meanOf(pupils) : undefined;
}

export default definePlugin({
  id: "asterics.EyeTribe",
  category: "Computer Vision",
  summary: "Reports gaze, blinks and fixations from an Eye Tribe tracker.",
  details: `The tracker's server must run on the same machine, or at the address in \`ABLEMESH_EYE_TRIBE\`.

After \`offsetCorrection\`, look at the place where the gaze is off for a second. In the manual mode, then nudge the
output with your eyes for up to six seconds. In the automatic mode, look at the output for one second.`,
  ...ON_DESKTOP,
  support: "simulated",
  note: "Speaks the Eye Tribe server's TCP protocol, and has run only against a simulator of that server.",
  outputs: {
    ...EYE_OUTPUTS,
    posX: integer("The pupil's place across the tracker's picture, from 0 to 1000"),
    posY: integer("The pupil's place down the tracker's picture, from 0 to 1000"),
  },
  listeners: {
    startCalibration: "Calibrates on nine rings. Look at each until it moves on",
    offsetCorrection: "Begins a correction spot, or keeps the one being made",
    removeLastOffsetCorrection: "Removes the newest correction spot",
  },
  triggers: EYE_TRIGGERS,
  properties: {
    ...EYE_PROPERTIES,
    pupilPositionMode: choice(PUPILS, "left eye", "Which pupil posX and posY give", { whenMissing: PUPILS[2] }),
    offsetCorrectionMode: choice(MODES, MODES[0], "How a correction spot is made"),
  },
  create(context) {
    const { properties, send, clock, status, guard, host } = context;
    const events = new EyeEvents(context);
    const spots = new SpotCorrection(clock, properties);
    let kept: KeptConnection<EyeTribeConnection> | undefined;
    let calibration: AbortController | undefined;
    let silence: Timer | undefined;
    let [paused, tracking] = [false, false];

    function lose(): void {
      spots.cancel();
      if (tracking) events.lose();
      tracking = false;
    }

    function see(frame: EyeTribeFrame): void {
      silence?.cancel();
      silence = clock.after(SILENCE_MS, lose);
      if ((frame.state & SOMEONE_THERE) === 0) return lose();
      const pupil = pupilOf(frame, properties.pupilPositionMode);
      const gaze = isSeen(frame.avg) ? frame.avg : undefined;
      // Eyes that have not been seen open cannot blink: someone who sits down would click.
      if (!gaze && !pupil) return tracking ? events.closed() : undefined;
      tracking = true;
      const held = gaze && spots.making(gaze);
      if (held) events.interrupt();
      else events.open();
      if (gaze) {
        const { x, y } = held ?? spots.corrected(gaze);
        send.gazeX(x);
        send.gazeY(y);
      }
      if (pupil) {
        send.posX(pupil.x * 1000);
        send.posY(pupil.y * 1000);
      }
      if (!held) events.rest(frame.fix && gaze !== undefined);
    }

    function receive({ category, statuscode, values = {} }: EyeTribeMessage): void {
      const { frame, calibresult, statusmessage = "" } = values;
      if (frame && !paused && !calibration) see(frame);
      if (calibresult?.result) status.ok(`Calibrated to ${calibresult.deg.toFixed(1)} degrees.`);
      else if (calibresult) {
        status.warning("The calibration has failed. Sit in the tracker's view, and start it again.");
      }
      // Codes from 800 are news of a change, not errors.
      if (statuscode < 400 || statuscode >= 800) return;
      status.warning(`The Eye Tribe server refuses a request: ${quoted(statusmessage)}.`);
      if (category === "calibration") abortCalibration();
    }

    function abortCalibration(): void {
      if (calibration) kept?.current?.calibration("abort");
      calibration?.abort();
      calibration = undefined;
    }

    async function calibrate(): Promise<void> {
      const server = kept?.current;
      if (!server || calibration || paused) return;
      const mine = calibration = new AbortController();
      lose();
      spots.clear();
      server.calibration("start", { pointcount: POINT_COUNT });
      await walkNinePoints(context, {
        begin: (point) => server.calibration("pointstart", { ...point }),
        end: () => server.calibration("pointend"),
      }, mine.signal).catch((error) => {
        status.warning(`The calibration cannot be shown. ${messageOf(error)}`);
        abortCalibration();
      });
      if (calibration === mine) calibration = undefined;
    }

    return {
      start(): void {
        [paused, tracking] = [false, false];
        events.reset();
        const endpoint = readEndpoint(host.setting("eyeTribe") ?? "127.0.0.1", EYE_TRIBE_PORT);
        const onMessage = guard(receive);
        kept = keepConnected({
          connect: (drop, signal) => connectEyeTribe(endpoint, onMessage, drop, signal),
          onUp: guard(() => status.ok(`Connected to ${eyeTribePeer(endpoint)}.`)),
          onDown: guard((reason: string) => {
            status.waiting(reason);
            abortCalibration();
            lose();
          }),
        });
      },
      stop: () => (abortCalibration(), kept?.close()),
      pause(): void {
        paused = true;
        abortCalibration();
        lose();
      },
      resume: () => paused = false,
      listeners: {
        startCalibration: calibrate,
        offsetCorrection: () => calibration || spots.begin(properties.offsetCorrectionMode === MODES[0]),
        removeLastOffsetCorrection: () => spots.removeLast(),
      },
    };
  },
});
