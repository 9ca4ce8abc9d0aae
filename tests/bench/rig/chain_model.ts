import type { Model } from "../../../models/model.ts";
import { sketch } from "../../fixtures/model.ts";

/** Amplifiers A1 to An in a row. With `probe`, the row leads from the probe back to it. */
export function chainModel(length: number, { probe = false, name = "chain.acs" } = {}): Model {
  const ids = Array.from({ length }, (_, n) => `A${n + 1}`);
  return sketch({
    name,
    components: {
      ...probe && { Probe: { type: "bench.Probe" } },
      ...Object.fromEntries(ids.map((id) => [id, { type: "Amplifier", properties: { factor: 1 } }])),
    },
    channels: ids.slice(1).map((id, n) => `${ids[n]}.sigOut > ${id}.sigIn`)
      .concat(probe ? ["Probe.out > A1.sigIn", `A${length}.sigOut > Probe.in`] : []),
  });
}
