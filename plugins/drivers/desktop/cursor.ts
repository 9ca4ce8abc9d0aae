/** A mark that switches steer over the screen, and that asks for a click when it has rested. */
import { clamp } from "../../../models/numbers.ts";
import type { Clock, Context, Timer } from "../../sdk/mod.ts";
import type { Desktop } from "./desktop.ts";
import { boundsOf, nearestIn, type Point } from "./geometry.ts";
import { DesktopLink } from "./link.ts";
import { watchPointer } from "./pointer_watch.ts";
import type { Sign } from "./sign.ts";

/** Speeds are in pixels or degrees a second. */
export interface Pace {
  base: number;
  acceleration: number;
  max: number;
}

const TICK_MS = 20;
const MONITORS_MS = 1000;
/** After a longer gap, a movement begins anew. */
const GAP_MS = 200;

/** A movement along one line that speeds up while it lasts. */
export class Glide {
  /** 0 while it stands. */
  direction = 0;
  #speed: number | undefined;
  #at = -Infinity;

  constructor(private readonly clock: Clock, private readonly pace: () => Pace) {}

  /** Milliseconds since it last moved. */
  get idle(): number {
    return this.clock.now() - this.#at;
  }

  start(direction: 1 | -1): void {
    [this.direction, this.#at] = [direction, this.clock.now()];
  }

  /** With a direction, a movement the other way goes on, but slowly again. */
  stop(direction = this.direction): void {
    if (direction === this.direction) this.direction = 0;
    this.slowDown();
  }

  slowDown(): void {
    this.#speed = undefined;
  }

  /** How far it has gone since the last call. A stall of the machine does not make it leap. */
  advance(): number {
    if (this.direction === 0) return 0;
    const distance = (this.#speed ?? this.pace().base) * Math.min(this.idle, GAP_MS) / 1000;
    this.#speedUp();
    return this.direction * distance;
  }

  /** What a step from an input becomes: steps that follow each other grow. Whole pixels, as in the original. */
  stretch(step: number): number {
    const { idle } = this, { base, max } = this.pace();
    const gained = this.#speedUp() - base;
    if (idle > GAP_MS) return Math.trunc(step);
    const length = clamp(Math.abs(step) + gained * idle / 1000, base * idle / 1000, max * idle / 1000);
    return Math.sign(step) * Math.trunc(length);
  }

  #speedUp(): number {
    const { idle } = this, { base, acceleration, max } = this.pace();
    this.#at = this.clock.now();
    if (idle > GAP_MS) return this.#speed = base;
    return this.#speed = Math.max(base, Math.min(max, (this.#speed ?? base) + acceleration * idle / 1000));
  }
}

export interface CursorOptions {
  properties: { enabled: boolean; wrapAround: boolean; clickEventTime: number };
  glides: Glide[];
  signs: Sign[];
  /** Called fifty times a second while there is a desktop. */
  tick(): void;
  click(): void;
}

type CursorContext = Pick<Context, "host" | "signal" | "status" | "log" | "guard" | "clock">;

export class Cursor {
  position: Point = { x: 0, y: 0 };
  /** Undefined while there is none, and until the pointer has been found on it. */
  desktop: Desktop | undefined;
  readonly #link: DesktopLink;
  #click: Timer | undefined;

  constructor(private readonly context: CursorContext, private readonly options: CursorOptions) {
    this.#link = new DesktopLink(context, async (desktop) => {
      this.halt();
      this.desktop = undefined;
      const pointer = await desktop?.pointer().catch(() => undefined);
      if (this.#link.desktop !== desktop) return;
      if (pointer) [this.position, this.desktop] = [pointer, desktop];
      await Promise.all(options.signs.map((sign) => sign.attach(this.desktop)));
    });
  }

  /** Spread these into the plugin's handlers. */
  readonly handlers = {
    start: async (): Promise<void> => {
      this.context.clock.every(TICK_MS, () => this.desktop && this.options.tick());
      // Looking for the pointer keeps the monitors current.
      watchPointer(this.context, this.#link, MONITORS_MS, () => {});
      await this.#link.open();
      // Answers come in order, so after this one the pointer has been found.
      await this.#link.desktop?.pointer().catch(() => {});
    },
    stop: (): Promise<unknown> => {
      this.desktop = undefined;
      return Promise.all(this.options.signs.map((sign) => sign.attach()));
    },
    release: (): void => this.halt(),
    changed: (): void => this.enable(this.options.properties.enabled),
  };

  get isLive(): boolean {
    return this.options.properties.enabled && this.desktop !== undefined;
  }

  enable(on: boolean): void {
    this.options.properties.enabled = on;
    if (!on) this.halt();
  }

  cancelClick(): void {
    this.#click?.cancel();
  }

  /** Ends all movement, and no click follows. */
  halt(): void {
    this.#click?.cancel();
    for (const glide of this.options.glides) glide.stop();
  }

  /** Begins the wait for a click anew. */
  stir(): void {
    const { properties, click } = this.options;
    this.#click?.cancel();
    if (!this.isLive || properties.clickEventTime <= 0) return;
    const isMoving = (): boolean => this.options.glides.some(({ direction }) => direction !== 0);
    this.#click = this.context.clock.after(properties.clickEventTime, () => isMoving() || click());
  }

  /** Goes to the point, or as near as the monitors allow, or round to the other side. */
  moveTo(point: Point): void {
    const { desktop } = this;
    if (!desktop) return;
    const here = desktop.visible(this.position);
    // Monitors of different sizes leave gaps, so each axis wraps within the monitors on its own line.
    const wrapped = (axis: "x" | "y"): number => {
      const [across, length] = axis === "x" ? ["y", "width"] as const : ["x", "height"] as const;
      const line = boundsOf(desktop.monitors.filter((monitor) => nearestIn(monitor, here)[across] === here[across]));
      const [first, last] = [line[axis], line[axis] + line[length] - 1];
      return point[axis] < first ? last : point[axis] > last ? first : point[axis];
    };
    const { wrapAround } = this.options.properties;
    const to = wrapAround ? { x: wrapped("x"), y: wrapped("y") } : point;
    this.position = desktop.visible(to);
  }
}
