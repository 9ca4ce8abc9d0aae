import { datePattern, parseDate } from "../../../models/java_dates.ts";
import { definePlugin, double, string, text } from "../../sdk/mod.ts";
import { setbacks } from "../../sdk/setbacks.ts";

const FORMAT = "dd.MM.yyyy-HH:mm:ss.SSS";

export default definePlugin({
  id: "asterics.DateToDouble",
  category: "Data Converters",
  summary: "Reads a date and time as milliseconds since 1970.",
  details: "The format is that of Java's SimpleDateFormat, with English names, in the host's time zone. A faulty " +
    "format gives way to the default, and the status says why.",
  inputs: { dateString: string("The date to read") },
  outputs: { timestampUnixMs: double("Milliseconds since 1970") },
  listeners: { formatInput: "Reads the last date again" },
  triggers: {
    dateFormatted: "The date was read",
    conversionFailed: "The text does not fit the format, or there is no such date",
  },
  properties: { dateFormat: text(FORMAT, "How the date is written") },
  create({ properties, send, raise, clock, status }) {
    const attempt = setbacks(status);
    let latest = "";
    function convert(value: string): void {
      latest = value;
      const pattern = attempt(() => datePattern(properties.dateFormat)) ?? datePattern(FORMAT);
      const time = value === "" ? undefined : parseDate(pattern, value, clock.date());
      if (time === undefined) return raise.conversionFailed();
      send.timestampUnixMs(time);
      raise.dateFormatted();
    }
    return { inputs: { dateString: convert }, listeners: { formatInput: () => convert(latest) } };
  },
});
