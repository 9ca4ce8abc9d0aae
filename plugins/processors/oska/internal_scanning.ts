import { AutomaticScan } from "../../drivers/boards/automatic_scan.ts";
import { levelMs } from "../../drivers/boards/oska_settings.ts";
import { definePlugin, whole } from "../../sdk/mod.ts";
import { OSKA, OSKA_DETAILS, oskaKeyboard, oskaProperties } from "./oska.ts";

export default definePlugin({
  id: "OskaInternalScanning",
  summary: "An on-screen keyboard that scans by itself, for one or two switches.",
  details: "The first press starts the scan, which rests again after five rounds without a selection. It scans " +
    `columns first, or rows if the settings file says so. ${OSKA_DETAILS}`,
  ...OSKA,
  listeners: {
    increaseScanspeed: "Shortens each step by 200 ms",
    decreaseScanspeed: "Lengthens each step by 200 ms",
    pressSwitch1: "Starts the scan, or moves it on at once",
    pressSwitch2: "Starts the scan, or selects the framed line or key",
  },
  properties: {
    ...oskaProperties("settings\\internal_tcp.kst"),
    scanSpeed: whole(1, "The length of a step, from 1 (400 ms) to 50, each 200 ms longer", { whenMissing: 0 }),
  },
  create(context) {
    const { properties } = context;
    const { keyboard, handlers } = oskaKeyboard(context, {
      frame: () => scan.frame,
      rescanned: () => scan.restart(),
      pageSwitch: () => scan.select("page"),
    });
    const scan: AutomaticScan = new AutomaticScan(keyboard, context.clock, {
      stepMs: () => levelMs(properties.scanSpeed),
      firstStepExtraMs: () => 0,
      restAfter: () => 5,
    });
    return {
      ...handlers,
      stop: () => scan.rest(),
      listeners: {
        increaseScanspeed: () => properties.scanSpeed = Math.max(1, properties.scanSpeed - 1),
        decreaseScanspeed: () => properties.scanSpeed = Math.min(50, properties.scanSpeed + 1),
        pressSwitch1: () => scan.advance(),
        pressSwitch2: () => scan.select("model"),
      },
    };
  },
});
