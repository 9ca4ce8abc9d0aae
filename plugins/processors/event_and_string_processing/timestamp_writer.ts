import { datePattern, formatDate } from "../../../models/java_dates.ts";
import { definePlugin, double, string, text } from "../../sdk/mod.ts";
import { setbacks } from "../../sdk/setbacks.ts";

const DATE = "dd.MM.yyyy-HH:mm:ss.SSS";
const DURATION = "HH:mm:ss.SSS";

export default definePlugin({
  id: "asterics.TimestampWriter",
  category: "Event and String Processing",
  summary: "Sends the date and time, and how long it has been since the start, as numbers and as text.",
  details: "Formats are those of Java's SimpleDateFormat, with English names. A faulty one gives way to the default, " +
    "and the status says why. Time in which the model is paused does not count as passed.",
  outputs: {
    timePassedMs: double("Milliseconds since the start or the last reset"),
    timePassedFormatted: string("That duration as text"),
    timestampUnixMs: double("Milliseconds since 1970"),
    timestampUnixFormatted: string("The date and time as text, in the host's time zone"),
  },
  listeners: { resetStartTimestamp: "Counts the time passed from now", sendOutputs: "Sends all four outputs" },
  triggers: { timestampFormatted: "All four have been sent" },
  properties: {
    timestampFormat: text(DATE, "The format of the date and time"),
    diffTimeFormat: text(DURATION, "The format of the duration"),
  },
  create({ properties, send, raise, clock, status }) {
    const [attemptDate, attemptDuration] = [setbacks(status), setbacks(status)];
    let began = 0;
    const reset = (): number => began = clock.now();
    return {
      listeners: {
        resetStartTimestamp: reset,
        sendOutputs() {
          const [passed, now] = [Math.round(clock.now() - began), Math.floor(clock.date())];
          const duration = attemptDuration(() => datePattern(properties.diffTimeFormat)) ?? datePattern(DURATION);
          const date = attemptDate(() => datePattern(properties.timestampFormat)) ?? datePattern(DATE);
          send.timePassedFormatted(formatDate(duration, passed, { utc: true }));
          send.timePassedMs(passed);
          send.timestampUnixFormatted(formatDate(date, now));
          send.timestampUnixMs(now);
          raise.timestampFormatted();
        },
      },
      start: reset,
    };
  },
});
