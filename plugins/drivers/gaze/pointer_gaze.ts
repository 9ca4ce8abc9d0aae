/** Gaze from the system pointer, which the software of today's eye trackers can drive. */
import { clamp } from "../../../models/numbers.ts";
import { type AnyPlugin, messageOf, quoted, Refusal, type Services } from "../../sdk/mod.ts";
import { NO_SWALLOWING, type Receiver } from "../desktop/capture.ts";
import type { Desktop } from "../desktop/desktop.ts";
import { distance, type Point } from "../desktop/geometry.ts";
import { LINUX_CODES } from "../desktop/key_codes.ts";
import { DesktopLink } from "../desktop/link.ts";
import { ON_DESKTOP } from "../desktop/placement.ts";
import { POINTER_UNSEEN, watchPointer } from "../desktop/pointer_watch.ts";
import { meanOf } from "./eye_events.ts";

export const FROM_POINTER: Pick<AnyPlugin, "needs" | "process" | "inseparable" | "support" | "note"> = {
  ...ON_DESKTOP,
  support: "substitute",
  note: "Takes the gaze from the system pointer, which the eye tracker's own software must move. The pointer shows " +
    "no blinks: a key named in ABLEMESH_GAZE_BLINK_KEY stands in for closed eyes.",
};

export const CALIBRATE_ELSEWHERE = "Calibrate in the eye tracker's own software.";
const UNMOVED = "Nothing has moved the pointer yet. Switch on pointer control in the eye tracker's own software.";
const FROZEN = "The pointer stands quite still, so the tracker seems to have lost the eyes.";
/** Eyes tremble, so a tracker that sees them never leaves the pointer on one pixel for this long. A blink is shorter. */
const FROZEN_MS = 400;
const SAMPLE_MS = 16;
const MOST_AVERAGED = 600;
const KEYS = new Map([...Object.entries(LINUX_CODES), ["space", 57] as const].map(([n, c]) => [n.toLowerCase(), c]));

const isSame = (point: Point, other: Point | undefined): boolean => other !== undefined && distance(point, other) === 0;

export interface PointerGazeOptions {
  /** How many samples `averaged` is the mean of. */
  averaging(): number;
  /** `isRepeat` says that the pointer has not moved since the last sample. */
  look(averaged: Point, latest: Point, isRepeat: boolean): void;
  /** In place of `look` while the blink key is down. */
  closed(): void;
  /** The desktop has gone, or the pointer has frozen. */
  lose(): void;
}

/**
 * Moves that this host's models make are left out: a model that sends the gaze to a Mouse would chase its own tail.
 * Nothing is reported until something else has moved the pointer, because where it was left is nobody's gaze.
 */
export class PointerGaze {
  #active = false;
  #recent: Point[] = [];
  #stale: Point | undefined;
  #keyDown = false;
  #seenAt = 0;
  #frozen: Point | undefined;
  #frozenMs = FROZEN_MS;
  #saysUnmoved = false;
  #receiver: Receiver | undefined;
  readonly #link: DesktopLink;

  constructor(private readonly context: Services, private readonly options: PointerGazeOptions) {
    this.#link = new DesktopLink(context, (desktop) => {
      if (!desktop && this.#recent.length > 0) options.lose();
      this.#forget();
      this.#saysUnmoved = desktop !== undefined;
      if (desktop?.driver.seesPointer === false) this.#warn(POINTER_UNSEEN);
      else if (desktop) context.status.waiting(UNMOVED);
      return desktop && this.#hearKey(desktop);
    });
  }

  start(): Promise<void> {
    const setting = this.context.host.setting("gazeStillMs")?.trim() || `${FROZEN_MS}`;
    if (!/^\d+$/.test(setting)) {
      throw new Refusal(`ABLEMESH_GAZE_STILL_MS is ${quoted(setting)}. Give a number of milliseconds, or 0.`);
    }
    [this.#receiver, this.#frozen, this.#frozenMs] = [undefined, undefined, Number(setting)];
    watchPointer(this.context, this.#link, SAMPLE_MS, () => this.#sample());
    return this.#link.open();
  }

  stop(): Promise<void> | undefined {
    return this.#receiver && this.#link.desktop?.capture.leave(this.#receiver);
  }

  set active(active: boolean) {
    if (active !== this.#active) this.#forget();
    this.#active = active;
  }

  #forget(): void {
    [this.#recent, this.#keyDown, this.#stale] = [[], false, this.#link.desktop?.foreignPointer];
  }

  #sample(): void {
    const latest = this.#link.desktop?.foreignPointer;
    if (!latest || latest === this.#stale || isSame(latest, this.#frozen)) return;
    if (this.#saysUnmoved) this.context.status.ok();
    [this.#saysUnmoved, this.#frozen] = [false, undefined];
    if (!this.#active) return;
    const now = this.context.clock.now();
    const isRepeat = this.#frozenMs > 0 && isSame(latest, this.#recent.at(-1));
    if (this.#keyDown || !isRepeat) this.#seenAt = now;
    if (this.#keyDown) return this.options.closed();
    if (now - this.#seenAt > this.#frozenMs) return this.#freeze(latest);
    const count = clamp(this.options.averaging(), 1, MOST_AVERAGED);
    this.#recent = [...this.#recent, latest].slice(-count);
    this.options.look(meanOf(this.#recent), latest, isRepeat);
  }

  #freeze(at: Point): void {
    [this.#frozen, this.#recent, this.#saysUnmoved] = [at, [], true];
    this.context.status.waiting(FROZEN);
    this.options.lose();
  }

  #warn(message: string): void {
    this.#saysUnmoved = false;
    this.context.status.warning(message);
  }

  async #hearKey(desktop: Desktop): Promise<void> {
    const { host, guard } = this.context;
    const name = host.setting("gazeBlinkKey")?.trim();
    if (!name) return;
    const code = KEYS.get(name.toLowerCase());
    if (code === undefined) {
      return this.#warn(`ABLEMESH_GAZE_BLINK_KEY is ${quoted(name)}. Use one of: ${[...KEYS.keys()].join(", ")}.`);
    }
    const receiver = this.#receiver ??= guard((event) => {
      if (event.kind !== "key" || event.code !== code || event.down === this.#keyDown) return;
      this.#keyDown = event.down;
      this.#sample();
    });
    await desktop.capture.listen(receiver, NO_SWALLOWING).catch(guard((error) => this.#warn(messageOf(error))));
  }
}
