import { sum } from "../../../models/numbers.ts";
import { CimLink, type CimOptions, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import type { CimPacket } from "../../drivers/cim/packet.ts";
import { definePlugin, flag, integer, numbered, whole } from "../../sdk/mod.ts";
import type { Plugin, Ports, Properties, Timer } from "../../sdk/mod.ts";

const VALUES = 0x40;
const LEGACY_ADC = 0x0401;
/** The bytes of each input in a reading. */
const WIDTHS = { legacy: [2, 2, 2, 2, 3, 3, 2, 2], current: [3, 3] };
/** A conversion takes up to 50 ms. Asking faster would only build a backlog. */
const ANSWER_WITHIN_MS = 500;

interface Variant extends Pick<Plugin, "id" | "category" | "summary" | "properties"> {
  module: Pick<CimOptions, "device" | "types">;
  count: 2 | 8;
}

/** A plugin for the analogue inputs of a module. */
export function analogIn({ module, count, properties, ...definition }: Variant): Plugin {
  const outputs: Ports = numbered("in", 1, count, (n) => integer(`Input ${n}: millivolts, or a resistance`));
  const all: Properties = {
    ...numbered("activateInput", 1, count, (n) => flag(false, `Whether input ${n} is sent`)),
    periodicUpdate: whole(0, "How often to measure, in milliseconds. With 0, only on adcSampleTrigger", { min: 0 }),
    ...properties,
  };
  return definePlugin({
    ...definition,
    ...ON_CIM,
    outputs,
    listeners: { adcSampleTrigger: "Measures once, if periodicUpdate is 0" },
    properties: all,
    create(context) {
      const { properties, send, clock } = context;
      let polling: Timer | undefined;
      let askedAt: number | undefined;
      const link = new CimLink(context, {
        ...module,
        sensor: true,
        reset: () => askedAt = undefined,
        configure(): void {
          polling?.cancel();
          if (properties.periodicUpdate) polling = clock.every(+properties.periodicUpdate, measure);
        },
        onPacket,
      });

      function measure(): void {
        if (askedAt !== undefined && clock.now() - askedAt < ANSWER_WITHIN_MS) return;
        if (link.read(VALUES)) askedAt = clock.now();
      }

      function onPacket({ type, feature, data }: CimPacket): void {
        if (feature !== VALUES || askedAt === undefined) return;
        askedAt = undefined;
        const widths = type === LEGACY_ADC ? WIDTHS.legacy : WIDTHS.current;
        if (data.length !== sum(widths)) return;
        let at = 0;
        for (const [index, width] of widths.entries()) {
          const value = data.subarray(at, at += width).reduceRight((high, byte) => high << 8 | byte, 0);
          if (properties[`activateInput${index + 1}`]) send[`in${index + 1}`]!(value);
        }
      }
      return { ...link.handlers, listeners: { adcSampleTrigger: () => properties.periodicUpdate || measure() } };
    },
  });
}

export const AnalogIn = analogIn({
  id: "asterics.AnalogIn",
  category: "Generic Control Input",
  summary: "Measures two sensors on the analogue input module.",
  module: { device: "analogue input module", types: [0x0901, LEGACY_ADC] },
  count: 2,
  properties: { uniqueID },
});

export const LegacyAnalogIn = analogIn({
  id: "asterics.LegacyAnalogIn",
  category: "Generic Control Input",
  summary: "Measures six voltages and two resistances (inputs 5 and 6) on the first-generation ADC module.",
  module: { device: "ADC module", types: [LEGACY_ADC, 0x0901] },
  count: 8,
  properties: { uniqueID },
});

export default [AnalogIn, LegacyAnalogIn];
