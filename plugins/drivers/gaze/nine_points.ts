/** The walk of a calibration target over the primary monitor. */
import { Refusal, type Services } from "../../sdk/mod.ts";
import type { Desktop } from "../desktop/desktop.ts";
import { countdownRing } from "../desktop/drawing.ts";
import type { Point } from "../desktop/geometry.ts";
import { watchDesktop } from "../desktop/link.ts";

export const POINT_COUNT = 9;
const [FIND_MS, LOOK_MS, MARGIN_PX, TARGET_RADIUS_PX] = [700, 800, 40, 16];
const [WAITING, MEASURING] = [0xffc800, 0x00a000];

export interface Measurement {
  /** The point counts from the monitor's corner. */
  begin(point: Point): void;
  end(): void;
}

/** Shows each target, first for the eyes to find it and then to be measured. It is refused without a desktop. */
export async function walkNinePoints(
  { host, clock }: Pick<Services, "host" | "clock">,
  measurement: Measurement,
  cancelled: AbortSignal,
): Promise<void> {
  const done = new AbortController();
  const ended = AbortSignal.any([cancelled, done.signal]);
  try {
    let desktop = "" as Desktop | string;
    await watchDesktop(host, ended, (state) => desktop = state);
    if (ended.aborted) return;
    if (typeof desktop === "string") throw new Refusal(desktop);
    const [monitor, overlay] = [desktop.monitors[0]!, await desktop.driver.overlay()];
    if (ended.aborted) return overlay.close();
    ended.addEventListener("abort", () => overlay.close());
    for (let index = 0; index < POINT_COUNT; index++) {
      const along = (length: number, step: number): number => Math.round(MARGIN_PX + (length / 2 - MARGIN_PX) * step);
      const point = { x: along(monitor.width, index % 3), y: along(monitor.height, Math.floor(index / 3)) };
      const show = (colour: number): void =>
        overlay.show(countdownRing(1, TARGET_RADIUS_PX, colour), { x: monitor.x + point.x, y: monitor.y + point.y });
      show(WAITING);
      await clock.sleep(FIND_MS);
      if (ended.aborted) return;
      show(MEASURING);
      measurement.begin(point);
      await clock.sleep(LOOK_MS);
      if (ended.aborted) return;
      measurement.end();
    }
  } finally {
    done.abort();
  }
}
