/** Blinks and fixations, and the ports through which eye trackers report them. */
import { type Context, integer, type PropertyValues, whole } from "../../sdk/mod.ts";
import { distance, type Point } from "../desktop/geometry.ts";

export const EYE_OUTPUTS = {
  gazeX: integer("Where the person looks, in pixels from the left"),
  gazeY: integer("Where the person looks, in pixels from the top"),
  fixationTime: integer("For how many milliseconds the gaze has rested"),
  closeTime: integer("For how many milliseconds the eyes have been closed"),
};

export const EYE_TRIGGERS = {
  blink: "The eyes have opened after a short blink",
  longblink: "The eyes have opened after a long blink",
  fixation: "The gaze has rested for fixationTime",
  fixationEnd: "The gaze has moved on after a fixation",
};

export const EYE_PROPERTIES = {
  minBlinkTime: whole(50, "A blink lasts longer than this many milliseconds"),
  midBlinkTime: whole(200, "From this many milliseconds on, a blink is long"),
  maxBlinkTime: whole(2000, "Eyes that stay closed for more milliseconds have not blinked"),
  fixationTime: whole(700, "How many milliseconds the gaze must rest for a fixation"),
  offsetCorrectionRadius: whole(150, "How many pixels a correction reaches"),
};

type EyeContext =
  & Pick<Context<never, typeof EYE_OUTPUTS, typeof EYE_TRIGGERS>, "send" | "raise" | "clock" | "lost">
  & { properties: PropertyValues<typeof EYE_PROPERTIES> };

export class EyeEvents {
  #closedAt: number | undefined;
  #restingSince: number | undefined;
  #fixated = false;
  #lost = false;

  constructor(private readonly context: EyeContext) {}

  /** A sample without eyes. If that lasts longer than any blink, the person is asleep or gone. */
  closed(): void {
    const { clock, send, properties } = this.context;
    const ms = clock.now() - (this.#closedAt ??= clock.now());
    if (ms > properties.maxBlinkTime && !this.#lost) this.#lose();
    send.closeTime(ms);
  }

  /** A sample with eyes. Call it before sending the gaze, and `rest` afterwards. */
  open(): void {
    const { clock, raise, properties, lost } = this.context;
    const ms = this.#lost || this.#closedAt === undefined ? undefined : clock.now() - this.#closedAt;
    if (this.#lost) lost(false);
    [this.#closedAt, this.#lost] = [undefined, false];
    if (ms === undefined) return;
    if (ms > properties.minBlinkTime && ms < properties.midBlinkTime) raise.blink();
    else if (ms >= properties.midBlinkTime && ms <= properties.maxBlinkTime) raise.longblink();
  }

  /** A sample that only repeats the one before does not show that the eyes are still there, and ends no fixation time. */
  rest(isResting: boolean, isRepeat = false): void {
    const { clock, send, raise, properties } = this.context;
    if (!isResting) return this.#endFixation();
    const ms = clock.now() - (this.#restingSince ??= clock.now());
    send.fixationTime(ms);
    if (ms <= properties.fixationTime || this.#fixated || isRepeat) return;
    this.#fixated = true;
    raise.fixation();
  }

  /** The tracker has lost the person or is gone, until the next `open`. */
  lose(): void {
    this.#closedAt = undefined;
    this.#lose();
  }

  /** Tracking is suspended. What a fixation holds is released, and its end reaches nothing that acts. */
  interrupt(): void {
    if (this.#fixated) this.#lose();
    this.reset();
  }

  reset(): void {
    if (this.#lost) this.context.lost(false);
    this.#closedAt = this.#restingSince = undefined;
    this.#fixated = this.#lost = false;
  }

  #lose(): void {
    this.#lost = true;
    this.context.lost(true);
    this.#endFixation();
  }

  #endFixation(): void {
    const fixated = this.#fixated;
    [this.#restingSince, this.#fixated] = [undefined, false];
    if (fixated) this.context.raise.fixationEnd();
  }
}

/** About one degree of sight at arm's length, which is how much a resting eye seems to wander. */
const REST_RADIUS_PX = 40;
const REST_SAMPLES = 30;

/** Makes a function that says whether each point is near the middle of those before it. */
export function restDetector(): (point: Point) => boolean {
  let points: Point[] = [];
  return (point) => {
    const rests = points.length > 0 && distance(meanOf(points), point) <= REST_RADIUS_PX;
    if (!rests) points = [point];
    // The middle settles, so that slowly following something does not count as resting.
    else if (points.length < REST_SAMPLES) points.push(point);
    return rests;
  };
}

export function meanOf(points: readonly Point[]): Point {
  const mean = (axis: keyof Point): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}
