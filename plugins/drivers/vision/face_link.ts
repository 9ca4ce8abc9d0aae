/** What all face trackers share: the frames of their camera, the tracking, their status and their widget. */
import type { Capability } from "../../../models/plugin_description.ts";
import { type Handlers, messageOf, type Services } from "../../sdk/mod.ts";
import { type CameraState, cameraState, type Frame, pictureOfFrame, requestOf } from "../camera/streams.ts";
import type { Face, FaceTracker } from "./face_tracker.ts";
import type { Picture } from "./picture.ts";

/** The part of a definition that every face tracker has. */
export const FACE_TRACKER = {
  category: "Computer Vision",
  needs: ["vision"] as Capability[],
  process: "vision",
  companions: ["ablemesh.Camera"],
  widget: { kind: "camera", size: { width: 2000, height: 1500 }, external: true },
};

/** The same for a plugin whose original has no window, and so no GUI box in its models. */
export const UNBOXED_FACE_TRACKER = { ...FACE_TRACKER, widget: { kind: "camera" } };

export interface CameraView {
  hidden: boolean;
  caption: string;
  /** What is wrong, or what to do now. */
  message: string;
  tracking: boolean;
  /** Whether pictures come. */
  live: boolean;
  /** The page is to send its own camera. */
  fromBrowser: boolean;
  /** Frames a second, if they are to be shown. */
  rate?: number;
}

export interface FaceFollower {
  onFace(face: Face): void;
  onFound?(): void;
  /** Called after the component has said that it is lost, so nothing that this sends can click. */
  onLost?(): void;
  /** Milliseconds between pictures on the desktop page. 0 hides the widget. */
  previewPeriod?(): number;
  isShown?(): boolean;
  /** What to show instead of the usual. */
  view?(usual: CameraView): Partial<CameraView>;
  /** While true, the person cannot act: the component stays lost although it sees them. */
  isBusy?(): boolean;
}

type State = "starting" | "no picture" | "no face" | "tracking";

/** Shorter than any usual dwell time. */
const STALL_MS = 400;
const WATCH_MS = 50, ASK_AGAIN_MS = 500;
/** In place of the time of the request, while its frame is worked on. */
const WORKING = Infinity;
const PREVIEW_MS = 66, VIEWER_GONE_MS = 3000;
const NO_FACE = "No face in the picture.";

export class FaceLink {
  #tracker: FaceTracker | undefined;
  #warning: string | undefined;
  #camera: CameraState = { problem: "", fromBrowser: false };
  #state: State = "starting";
  #message = "";
  #request = 0;
  #askedAt = -Infinity;
  #paused = false;
  #frameAt = -Infinity;
  /** The usual time from one frame to the next. */
  #period = 33;
  #viewedAt = -Infinity;
  #previewAt = -Infinity;

  /** The handlers that every tracker has. One with a `start` of its own calls this `start` from it. */
  readonly handlers = {
    start: (): void => this.#start(),
    stop: (): void => {
      [this.#state, this.#message] = ["starting", ""];
      this.context.redraw();
    },
    pause: (): void => void (this.#paused = true),
    resume: (): void => {
      this.#paused = false;
      this.#tracker?.interrupt();
    },
    view: (): CameraView => {
      const usual = {
        hidden: this.#previewPeriod() <= 0,
        caption: "",
        message: this.#state === "no picture" && this.#camera.problem || this.#message,
        tracking: this.#state === "tracking",
        live: this.#state === "tracking" || this.#state === "no face",
        fromBrowser: this.#camera.fromBrowser,
      };
      return { ...usual, ...this.follower.view?.(usual) };
    },
  } satisfies Handlers;

  constructor(private readonly context: Services, private readonly follower: FaceFollower) {}

  get framesPerSecond(): number {
    return Math.round(1000 / this.#period);
  }

  /** Takes the largest face in the picture as the person's. */
  reset(): void {
    this.#tracker?.reset();
  }

  /** Answers a model that asks for the original's dialog. */
  noSettings(): void {
    this.context.log.info("There is no dialog for the camera. Set its brightness and focus in the system's settings.");
  }

  #start(): void {
    const { clock, stream, guard, lost } = this.context;
    this.#tracker = undefined;
    this.#paused = false;
    this.#frameAt = this.#askedAt = -Infinity;
    lost(true);
    this.#show("starting", "Loading the face tracker.");
    stream("viewer").onMessage(() => this.#viewedAt = clock.now());
    stream("camera").onMessage((bytes) => {
      this.#camera = cameraState.parse(JSON.parse(new TextDecoder().decode(bytes)));
      this.context.redraw();
    });
    stream("frames").onMessage((frame) => this.#work(frame));
    clock.every(WATCH_MS, () => this.#watch());
    guard(() => this.#load())();
  }

  async #load(): Promise<void> {
    const ready = this.context.guard((tracker: FaceTracker, warning?: string) => {
      [this.#tracker, this.#warning] = [tracker, warning];
      if (warning) this.context.log.warn(warning);
      this.#watch();
    });
    const [{ faceNetworks }, { FaceTracker }] = await Promise.all([
      import("./face_networks.ts"),
      import("./face_tracker.ts"),
    ]);
    const networks = await faceNetworks(this.context.host.setting("visionProvider"));
    ready(new FaceTracker(networks), networks.warning);
  }

  #watch(): void {
    const now = this.context.clock.now();
    if (!this.#tracker) return;
    if (now - this.#frameAt > Math.max(STALL_MS, 3 * this.#period)) {
      this.#tracker.interrupt();
      this.#lose("no picture", "Waiting for the camera.");
    }
    // The last request may have been lost, or have come before the camera started.
    if (now - this.#askedAt >= ASK_AGAIN_MS) this.#ask();
  }

  #ask(): void {
    const { clock, stream, host } = this.context;
    [this.#request, this.#askedAt] = [(this.#request + 1) % 256, clock.now()];
    stream("wanted").send(requestOf(this.#request, host.name));
  }

  /** A frame that answers an earlier request has been held up on its way. */
  async #work(frame: Frame): Promise<void> {
    const { clock, guard, signal } = this.context, tracker = this.#tracker, now = clock.now();
    if (!tracker || this.#paused || frame[0] !== this.#request || this.#askedAt === WORKING) return;
    const take = guard((picture: Picture, face: Face | undefined) => this.#paused || this.#take(picture, face));
    const refuse = guard((error) => {
      tracker.interrupt();
      this.#lose("no picture", `The camera's frames are damaged: ${messageOf(error)}.`);
    });
    const gap = now - this.#frameAt;
    if (gap < 2000) this.#period += (Math.min(gap, 2 * this.#period) - this.#period) / 8;
    [this.#frameAt, this.#askedAt] = [now, WORKING];
    const picture = await pictureOfFrame(frame).catch(refuse);
    if (picture) take(picture, await tracker.see(picture, now));
    if (!signal.aborted) this.#ask();
  }

  async #take(picture: Picture, face: Face | undefined): Promise<void> {
    const { clock, lost, stream } = this.context;
    if (face) {
      lost(this.follower.isBusy?.() ?? false);
      const isNew = this.#state !== "tracking";
      this.#show("tracking", "");
      if (isNew) this.follower.onFound?.();
      this.follower.onFace(face);
    } else this.#lose("no face", NO_FACE);

    const now = clock.now(), period = this.#previewPeriod();
    // Frames come a little early as often as late.
    if (period <= 0 || now - this.#viewedAt > VIEWER_GONE_MS || now - this.#previewAt < period - 10) return;
    this.#previewAt = now;
    stream("preview").send(await (await import("./preview.ts")).preview(picture, face));
  }

  #previewPeriod(): number {
    return this.follower.isShown?.() === false ? 0 : this.follower.previewPeriod?.() ?? PREVIEW_MS;
  }

  #lose(state: State, message: string): void {
    const wasTracking = this.#state === "tracking";
    this.context.lost(true);
    this.#show(state, message);
    if (wasTracking) this.follower.onLost?.();
  }

  #show(state: State, message: string): void {
    if (state === this.#state && message === this.#message) return;
    [this.#state, this.#message] = [state, message];
    const { status, redraw } = this.context;
    if (message) status.waiting(message);
    else if (this.#warning) status.warning(this.#warning);
    else status.ok();
    redraw();
  }
}
