import { definePlugin, double, number, whole } from "../../sdk/mod.ts";

/** The latest values of a measure, and whether they have moved out of its normal range. */
class Trend {
  readonly #values: number[] = [];

  add(value: number, kept: number): void {
    this.#values.unshift(value);
    this.#values.splice(kept < 0 ? 10 : Math.max(1, kept));
  }

  /** A limit, or a `needed`, of 0 or less is switched off. */
  direction(low: number, high: number, needed: number): "up" | "down" | undefined {
    const isHigh = (value: number): boolean => high > 0 && value > high;
    const isLow = (value: number): boolean => low > 0 && value < low;
    const holds = (outlier: typeof isHigh, opposite: typeof isHigh): boolean => {
      if (needed <= 0 || !outlier(this.#values[0] ?? NaN)) return false;
      const end = this.#values.findIndex((value) => !outlier(value) && opposite(value));
      return this.#values.slice(0, end < 0 ? undefined : end).filter(outlier).length >= needed;
    };
    return holds(isHigh, isLow) ? "up" : holds(isLow, isHigh) ? "down" : undefined;
  }
}

const OFF = "or -1 for no limit";
const zero = { whenMissing: 0 };

export default definePlugin({
  id: "asterics.BlinkChangeDetector",
  category: "Sensor Data and Reasoning",
  summary: "Measures how long and how often a person blinks, and raises events when either changes, as with tiredness.",
  details: "A change is reported when the latest value is beyond a limit, and enough of the remembered values are " +
    "too. Values from before one that was beyond the opposite limit do not count.",
  outputs: {
    blinkDurationMs: double("How long the eyes have been closed, or 0"),
    blinkRateHz: double("Blinks a second"),
  },
  listeners: {
    eyesAreOrBecomeClosed: "The eyes are closed. It may come again and again",
    eyesAreOrBecomeOpen: "The eyes are open. It may come again and again",
    forwardCurrentBlinkDuration: "Sends the duration now",
    forwardCurrentBlinkRate: "Sends the rate now",
  },
  triggers: {
    blinkRateIncreased: "The rate is above its upper limit",
    blinkRateDecreased: "The rate is below its lower limit",
    blinkDurationLonger: "Blinks are longer than their upper limit",
    blinkDurationShorter: "Blinks are shorter than their lower limit",
    blinkStarts: "The eyes have closed",
    blinkEnds: "The eyes have opened",
  },
  properties: {
    outputIntervalMs: whole(-1, "Repeated events send both values at most this often, or with -1 never"),
    trendsBufferSize: whole(10, "How many durations and rates are remembered", zero),
    threshDurationHighMs: whole(500, `The longest normal blink in milliseconds, ${OFF}`, zero),
    threshDurationLowMs: whole(-1, `The shortest normal blink in milliseconds, ${OFF}`),
    howManyDurationOutliers: whole(3, "How many unusual durations make a change, or -1 to report none", zero),
    threshRateHighHz: number(1, `The highest normal rate in blinks a second, ${OFF}`, zero),
    threshRateLowHz: number(-1, `The lowest normal rate in blinks a second, ${OFF}`),
    howManyRateOutliers: whole(3, "How many unusual rates make a change, or -1 to report none", zero),
    rateObservationPeriodMinutes: whole(2, "The minutes that the rate is taken over, or -1 for all since the start"),
  },
  create({ properties, send, raise, clock }) {
    const [durations, rates] = [new Trend(), new Trend()];
    const lastSent = { duration: -Infinity, rate: -Infinity };
    let closedAt: number | undefined;
    let startedAt = 0;
    let blinks = 0;
    let recentBlinks: number[] = [];

    const now = (): number => Math.round(clock.now());
    const duration = (): number => closedAt === undefined ? 0 : now() - closedAt;
    const isDue = (what: keyof typeof lastSent): boolean =>
      properties.outputIntervalMs > 0 && now() - lastSent[what] >= properties.outputIntervalMs;

    function measureRate(): number {
      const period = properties.rateObservationPeriodMinutes * 60_000;
      const oldest = now() - (period > 0 ? period : 3_600_000);
      recentBlinks = recentBlinks.filter((time) => time >= oldest);
      const [count, ms] = period > 0 ? [recentBlinks.length, period] : [blinks, now() - startedAt];
      if (count === 0 || ms === 0) return 0;
      const rate = 1 / (ms / count) * 1000;
      rates.add(rate, properties.trendsBufferSize);
      return rate;
    }

    function reportRate(): void {
      const rate = measureRate();
      const change = rates.direction(
        properties.threshRateLowHz,
        properties.threshRateHighHz,
        properties.howManyRateOutliers,
      );
      lastSent.rate = now();
      if (change) (change === "up" ? raise.blinkRateIncreased : raise.blinkRateDecreased)();
      send.blinkRateHz(rate);
    }

    function reportDuration(ms: number): void {
      lastSent.duration = now();
      send.blinkDurationMs(ms);
    }

    function beginBlink(): void {
      recentBlinks.push(closedAt = now());
      blinks++;
      raise.blinkStarts();
      reportDuration(0);
      reportRate();
    }

    function endBlink(): void {
      const ms = duration();
      closedAt = undefined;
      raise.blinkEnds();
      reportDuration(ms);
      durations.add(ms, properties.trendsBufferSize);
      const change = durations.direction(
        properties.threshDurationLowMs,
        properties.threshDurationHighMs,
        properties.howManyDurationOutliers,
      );
      if (change) (change === "up" ? raise.blinkDurationLonger : raise.blinkDurationShorter)();
    }

    function reportWhatIsDue(): void {
      if (isDue("duration")) reportDuration(duration());
      if (isDue("rate")) reportRate();
    }

    return {
      listeners: {
        eyesAreOrBecomeClosed: () => closedAt === undefined ? beginBlink() : reportWhatIsDue(),
        eyesAreOrBecomeOpen() {
          if (closedAt !== undefined) endBlink();
          reportWhatIsDue();
        },
        forwardCurrentBlinkDuration: () => send.blinkDurationMs(duration()),
        forwardCurrentBlinkRate: () => send.blinkRateHz(measureRate()),
      },
      start() {
        startedAt = now();
        blinks = 0;
        closedAt = undefined;
      },
    };
  },
});
