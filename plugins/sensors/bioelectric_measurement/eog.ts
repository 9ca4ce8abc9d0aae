import { clamp } from "../../../models/numbers.ts";
import { viewOf } from "../../drivers/bytes.ts";
import { CimLink, ON_CIM } from "../../drivers/cim/link.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, integer, whole } from "../../sdk/mod.ts";

const FEATURE = { period: 0x01, report: 0x02 };

export default definePlugin({
  id: "asterics.EOG",
  category: "Bioelectric Measurement",
  summary: "Reads eye movements from electrodes on the EOG module.",
  ...ON_CIM,
  outputs: { horizontal: integer("The left-right signal"), vertical: integer("The up-down signal") },
  properties: {
    updatePeriod: whole(100, "The time between readings, in milliseconds. The module does 4 to 200", {
      whenMissing: 10,
    }),
  },
  create(context) {
    const { properties, send } = context;
    // The firmware reads only the low byte, and divides by it.
    const period = (): number => clamp(properties.updatePeriod, 4, 255);
    const link: CimLink = new CimLink(context, {
      device: "EOG module",
      types: [0xa101],
      sensor: true,
      startsAndStops: true,
      configure: (): boolean => link.write(FEATURE.period, words(period())),
      onPacket({ feature, isEvent, data }): void {
        if (!isEvent || feature !== FEATURE.report || data.length !== 4) return;
        link.silence.heard(period());
        // Unlike the other modules, and its own manual, the firmware sends the high byte first.
        send.horizontal(viewOf(data).getUint16(0));
        send.vertical(viewOf(data).getUint16(2));
      },
    });
    return link.handlers;
  },
});
