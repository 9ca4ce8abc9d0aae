import { bitsWhere, changedBits } from "../../drivers/bits.ts";
import { CimLink, type CimOptions, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { RADIO_DATA } from "../../drivers/cim/module.ts";
import { type CimPacket, words } from "../../drivers/cim/packet.ts";
import { definePlugin, type Events, flag, numbered, type Plugin, type Properties, whole } from "../../sdk/mod.ts";

const FEATURE = { levels: 0x01, reportChanges: 0x04, reportPeriod: 0x05 };
const ALL_OPEN = 0xff;

interface Variant extends Pick<Plugin, "id" | "category" | "summary" | "properties"> {
  module: Pick<CimOptions, "device" | "types" | "wireless">;
  count: 3 | 6 | 8;
}

/** A plugin for the switch inputs of a module. */
export function digitalIn({ module, count, properties, ...definition }: Variant): Plugin {
  const triggers: Events = {
    ...numbered("in#High", 1, count, (n) => `Input ${n} went high: its switch was released`),
    ...numbered("in#Low", 1, count, (n) => `Input ${n} went low: its switch was pressed`),
  };
  const activation: Properties = numbered(
    "activateEventIn",
    1,
    count,
    (n) => flag(false, `Whether input ${n} is used`),
  );
  return definePlugin({
    ...definition,
    details: "A switch that is already pressed when the module connects fires nothing until it is released.",
    ...ON_CIM,
    triggers,
    properties: { ...activation, ...properties },
    create(context) {
      const { properties, raise } = context;
      let levels = ALL_OPEN;
      const used = (): number => bitsWhere(count, (bit) => properties[`activateEventIn${bit + 1}`]);
      const link = new CimLink(context, {
        ...module,
        sensor: true,
        reset(): void {
          levels = ALL_OPEN;
          link.read(FEATURE.levels);
        },
        configure(): void {
          // Another component may use the module's other inputs.
          link.shared.set("reported", (link.shared.get("reported") ?? 0) | used());
          link.write(FEATURE.reportChanges, [link.shared.get("reported")!]);
          if ("periodicUpdate" in properties) link.write(FEATURE.reportPeriod, words(+properties.periodicUpdate!));
        },
        onPacket,
      });

      function onPacket({ feature, isEvent, data: [now] }: CimPacket): void {
        const wireless = feature === RADIO_DATA;
        if (now === undefined || (feature !== FEATURE.levels && !wireless)) return;
        const periodic = !wireless && Boolean(properties.periodicUpdate);
        const changes = changedBits(periodic ? ~now : levels, now, count);
        levels = now;
        if (!isEvent && !wireless) return;
        for (const { bit, set } of changes) {
          if (wireless || periodic || used() >> bit & 1) raise[`in${bit + 1}${set ? "High" : "Low"}`]!();
        }
      }
      return link.handlers;
    },
  });
}

const category = "Generic Control Input";
const properties = {
  periodicUpdate: whole(0, "How often all inputs fire their level, in milliseconds. With 0, only changes fire", {
    min: 0,
    max: 65535,
  }),
  uniqueID,
};

export const DigitalIn = digitalIn({
  id: "asterics.DigitalIn",
  category,
  summary: "Reads six switches on the digital input module, by cable or through the radio hub.",
  module: { device: "digital input module", types: [0x0701, 0x0201], wireless: 0x0b01 },
  count: 6,
  properties,
});

export const LegacyDigitalIn = digitalIn({
  id: "asterics.LegacyDigitalIn",
  category,
  summary: "Reads eight switches on the first-generation GPIO module.",
  module: { device: "GPIO module", types: [0x0201, 0x0701], wireless: 0x0b01 },
  count: 8,
  properties,
});

export default [DigitalIn, LegacyDigitalIn];
