import { viewOf } from "../../drivers/bytes.ts";
import { CimLink, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { RADIO_DATA } from "../../drivers/cim/module.ts";
import type { CimPacket } from "../../drivers/cim/packet.ts";
import { definePlugin, flag, integer, whole } from "../../sdk/mod.ts";

const FEATURE = { rate: 0x61, range: 0x62, sample: 0x63, stream: 0x64 };
/** The sensor has 14 bits. */
const FULL_SCALE = 16384;
/** By range. The last three are not the ranges in g, but the original's models have their thresholds set for these. */
const TOTAL_FACTORS = [1, 1.5, 2, 3, 3, 1, 1];

export default definePlugin({
  id: "asterics.Acceleration",
  category: "Inertial Measurement",
  summary: "Reads tilt and movement from the accelerometer module, by cable or through the radio hub.",
  ...ON_CIM,
  outputs: {
    xAcc: integer("The acceleration along x, from -8192 to 8191 over the range"),
    yAcc: integer("The same along y"),
    zAcc: integer("The same along z"),
    total: integer("The size of the acceleration, gravity included"),
  },
  listeners: { start: "Starts sending", stop: "Stops sending", calibrate: "Takes the present tilt as zero" },
  properties: {
    autoStart: flag(true, "Whether it sends from the start"),
    descreteSteps: whole(0, "Into how many steps to divide the range. 0 leaves the values as they are"),
    updateFrequency: whole(0, "How often it measures", {
      choices: ["10 Hz", "20 Hz", "40 Hz", "75 Hz", "150 Hz", "300 Hz"],
    }),
    accelerationRange: whole(0, "The greatest acceleration that it can measure", {
      choices: ["1 g", "1.5 g", "2 g", "3 g", "4 g", "8 g", "16 g"],
    }),
    uniqueID,
  },
  create(context) {
    const { properties, send } = context;
    let sending = false;
    let zero: number[] | undefined = [0, 0, 0];
    const link = new CimLink(context, {
      device: "accelerometer module",
      types: [0x0501],
      wireless: 0x0d01,
      sensor: true,
      configure(): void {
        link.write(FEATURE.rate, [properties.updateFrequency]);
        link.write(FEATURE.range, [properties.accelerationRange]);
        stream(sending);
      },
      halt: () => link.write(FEATURE.stream, [0]),
      onPacket,
    });

    function stream(on: boolean): void {
      sending = on;
      link.silence.expectNothing();
      link.write(FEATURE.stream, [Number(on)]);
    }

    function onPacket({ feature, data }: CimPacket): void {
      // By cable, a byte that says whether the sample is new comes first.
      const sample = feature === FEATURE.sample ? data.subarray(1) : feature === RADIO_DATA ? data : undefined;
      if (!sending || sample?.length !== 6) return;
      // How often the wireless module sends is not documented.
      if (feature === FEATURE.sample) link.silence.heard();
      const axes = [0, 2, 4].map((at) => viewOf(sample).getInt16(at, true));
      const origin = zero ??= axes;
      const scale = properties.descreteSteps > 0 ? properties.descreteSteps / FULL_SCALE : 1;
      [send.xAcc, send.yAcc, send.zAcc].forEach((out, axis) => out((axes[axis]! - origin[axis]!) * scale));
      send.total(Math.trunc(Math.hypot(...axes)) * TOTAL_FACTORS[properties.accelerationRange]!);
    }

    return {
      ...link.handlers,
      start(): Promise<void> {
        sending = properties.autoStart;
        return link.handlers.start();
      },
      listeners: { start: () => stream(true), stop: () => stream(false), calibrate: () => zero = undefined },
    };
  },
});
