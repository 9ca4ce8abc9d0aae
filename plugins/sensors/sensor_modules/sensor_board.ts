import { viewOf } from "../../drivers/bytes.ts";
import { CimLink, ON_CIM } from "../../drivers/cim/link.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, integer, numbers, type Ports, whole } from "../../sdk/mod.ts";

const FEATURE = { period: 0x01, report: 0x02 };
const SENSORS = { acc: "accelerometer", gyro: "gyroscope", compass: "compass" };

/** The 16-bit numbers of a report, in order. A byte for the pressure follows. */
const FIELDS = [
  ...Object.entries(SENSORS).flatMap(([id, sensor]) =>
    [..."XYZ"].map((axis) => ({ id: id + axis, about: `The ${sensor}'s ${axis} axis`, signed: true }))
  ),
  ...numbers(1, 4).flatMap((n) =>
    [..."XY"].map((axis) => ({ id: `pt${n}${axis}`, about: `${axis} of infrared point ${n}`, signed: false }))
  ),
];
const outputs: Ports = {
  ...Object.fromEntries(FIELDS.map(({ id, about }) => [id, integer(about)])),
  pressure: integer("The sip and puff pressure, from 0 to 255"),
};

export default definePlugin({
  id: "asterics.SensorBoard",
  category: "Sensor Modules",
  summary: "Reads the head-worn sensor board: movement, compass, four infrared points, and sip and puff.",
  ...ON_CIM,
  outputs,
  properties: { refreshInterval: whole(50, "The time between readings, in milliseconds", { min: 0, max: 65535 }) },
  create(context) {
    const { properties, send } = context;
    const link: CimLink = new CimLink(context, {
      device: "sensor board",
      types: [0xa201],
      sensor: true,
      startsAndStops: true,
      configure: (): boolean => link.write(FEATURE.period, words(properties.refreshInterval)),
      onPacket({ feature, data }): void {
        if (feature !== FEATURE.report || data.length !== 2 * FIELDS.length + 1) return;
        if (properties.refreshInterval > 0) link.silence.heard(properties.refreshInterval);
        const view = viewOf(data);
        FIELDS.forEach(({ id, signed }, index) => send[id]!(view[signed ? "getInt16" : "getUint16"](2 * index, true)));
        send.pressure!(data.at(-1)!);
      },
    });
    return link.handlers;
  },
});
