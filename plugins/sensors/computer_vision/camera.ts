import { followBrowser, NO_PAGE } from "../../drivers/camera/browser_feed.ts";
import { chooseCamera } from "../../drivers/camera/choice.ts";
import { type CameraState, frameFor, type Request } from "../../drivers/camera/streams.ts";
import { type Closable, keepConnected, type KeptConnection } from "../../drivers/reconnect.ts";
import type { Picture } from "../../drivers/vision/picture.ts";
import { definePlugin, text, whole } from "../../sdk/mod.ts";

/** A picture that has waited this long to be asked for is not worth sending. */
const FRESH_MS = 200;
const OPENING = "Opening the camera.";

async function deviceNames(): Promise<string[]> {
  const { listDevices } = await import("../../drivers/camera/devices.ts");
  return (await listDevices()).map(({ name }) => name);
}

export default definePlugin({
  id: "ablemesh.Camera",
  category: "Computer Vision",
  summary: "Captures the pictures for a face tracker, which may run on another host.",
  details: `The host's setting \`camera\` comes before the model's choice. It is a camera's number from 0, its name or
device path, a stream URL, a video file, or \`browser\`. A camera that stalls or is unplugged is opened again.`,
  note: "Tested with video files, streams and Chromium's camera. It has never opened a real webcam.",
  needs: ["camera"],
  process: "camera",
  internal: true,
  properties: {
    cameraSelection: text("0", "A camera's number from 0, its name, a stream URL, or browser", { dynamic: true }),
    deviceList: text("", "Lists the cameras", { dynamic: true }),
    CameraID: whole(0, "The camera's number, as HeadPositionHC calls it"),
    frameRate: whole(0, "The most frames a second. 0 takes all"),
  },
  create(context) {
    const { properties, clock, host, status, stream, guard } = context;
    const state: CameraState = { problem: OPENING, fromBrowser: false };
    let capture: KeptConnection<Closable> | undefined;
    let latest: { picture: Picture | Uint8Array; at: number } | undefined;
    let wanted: Request | undefined;
    let dueAt = 0, openings = 0, paused = false;

    const announce = (): void => stream("camera").send(new TextEncoder().encode(JSON.stringify(state)));

    function report(problem: string): void {
      if (problem === state.problem) return;
      state.problem = problem;
      if (problem) status.waiting(problem);
      else status.ok();
      announce();
    }

    function take(picture: Picture | Uint8Array): Promise<void> | undefined {
      report("");
      const now = clock.now(), period = properties.frameRate > 0 ? 1000 / properties.frameRate : 0;
      if (now < dueAt) return;
      dueAt = Math.max(dueAt + period, now + period / 2);
      latest = { picture, at: now };
      return deliver();
    }

    async function deliver(): Promise<void> {
      if (!wanted || !latest || clock.now() - latest.at > FRESH_MS) return;
      const frame = frameFor(wanted, latest.picture, host.name);
      wanted = latest = undefined;
      stream("frames").send(await frame);
    }

    async function close(): Promise<void> {
      openings++;
      latest = undefined;
      await capture?.close();
    }

    async function open(): Promise<void> {
      const closing = close(), opening = openings, { signal } = context;
      const [{ findSource }, { openCapture }] = await Promise.all([
        import("../../drivers/camera/sources.ts"),
        import("../../drivers/camera/capture.ts"),
        closing,
      ]);
      if (opening !== openings) return;
      const choice = chooseCamera(host, properties.CameraID ? String(properties.CameraID) : properties.cameraSelection);
      state.fromBrowser = choice.text.toLowerCase() === "browser";
      report(state.fromBrowser ? NO_PAGE : OPENING);
      if (state.fromBrowser) return;
      let known: string | undefined;
      capture = keepConnected({
        signal,
        async connect(drop) {
          const source = await findSource(choice, host.name, known);
          known ??= source.device;
          return openCapture(source, { onPicture: guard(take), onEnd: drop });
        },
        onDown: guard(report),
      });
    }

    return {
      start(): Promise<void> {
        [state.problem, wanted, dueAt, paused] = ["", undefined, 0, false];
        stream("wanted").onMessage((request) => {
          wanted = request;
          return deliver();
        });
        followBrowser(context, (jpeg) => state.fromBrowser && take(jpeg), (why) => state.fromBrowser && report(why));
        clock.every(1000, announce);
        return open();
      },
      stop: close,
      pause(): Promise<void> {
        paused = true;
        return close();
      },
      resume(): Promise<void> {
        paused = false;
        return open();
      },
      choices: { deviceList: deviceNames, cameraSelection: async () => ["0", ...await deviceNames(), "browser"] },
      changed: (property) => ["cameraSelection", "CameraID"].includes(property) && !paused && open(),
    };
  },
});
