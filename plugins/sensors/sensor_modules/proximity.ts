import { clamp } from "../../../models/numbers.ts";
import { viewOf } from "../../drivers/bytes.ts";
import { CimLink, ON_CIM } from "../../drivers/cim/link.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, integer, whole } from "../../sdk/mod.ts";

const FEATURE = { threshold: 0x02, crossing: 0x03, value: 0x05, mode: 0x06 };

export default definePlugin({
  id: "asterics.Proximity",
  category: "Sensor Modules",
  summary: "Senses how near a finger or a cheek is to the proximity module.",
  ...ON_CIM,
  inputs: { input: integer("A new threshold") },
  outputs: { distance: integer("The reading, in the mode that sends it continuously") },
  triggers: {
    LowToHigh: "The reading fell through the threshold",
    HighToLow: "The reading rose through the threshold",
  },
  properties: {
    threshold: whole(0, "The reading at which the events fire"),
    sendingMode: whole(0, "Whether it sends readings or events, and which", {
      choices: ["Continous data", "Events: below->above", "Events: above->below", "Events: both"],
    }),
  },
  create(context) {
    const { properties, send, raise } = context;
    const sendThreshold = (): boolean => link.write(FEATURE.threshold, words(clamp(properties.threshold, 0, 65535)));
    const link = new CimLink(context, {
      device: "proximity module",
      types: [0xa301],
      sensor: true,
      startsAndStops: true,
      configure(): void {
        link.write(FEATURE.mode, words(properties.sendingMode));
        sendThreshold();
      },
      onPacket({ feature, isEvent, data }): void {
        if (!isEvent) return;
        if (feature === FEATURE.value && data.length === 2) send.distance(viewOf(data).getInt16(0, true));
        // The firmware sends 1 for a fall. The original calls that LowToHigh, and models are wired to suit.
        if (feature === FEATURE.crossing && data.length === 1) raise[data[0] === 1 ? "LowToHigh" : "HighToLow"]();
      },
    });
    return {
      ...link.handlers,
      inputs: {
        input(threshold): void {
          properties.threshold = threshold;
          sendThreshold();
        },
      },
    };
  },
});
