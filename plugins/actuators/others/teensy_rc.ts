import { levels } from "../../drivers/cim/levels.ts";
import { ON_CIM } from "../../drivers/cim/link.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, integer, numbered, numbers } from "../../sdk/mod.ts";

const MIDDLE = 500;
/** The length of one frame of pulses. */
const FRAME_MS = 22;

export default definePlugin({
  id: "asterics.TeensyRCprototype",
  category: "Others",
  summary: "Steers a radio-controlled toy, through a Teensy that feeds a transmitter's PPM input.",
  details: `Connected channels go to the middle (${MIDDLE}) when the model pauses or stops, which halts a car or a boat.
The others stay at 0. Do not use it for a throttle that is off at 0, such as an aircraft's.`,
  ...ON_CIM,
  acts: true,
  inputs: numbered("channel", 1, 8, (n) => integer(`Channel ${n}, from 0 to 1000`)),
  create(context) {
    const { handlers, set } = levels(context, {
      device: "Teensy RC module",
      types: [0xa002],
      feature: 0x01,
      get resting(): number[] {
        return numbers(1, 8).map((n) => context.isConnected(`channel${n}`) ? MIDDLE : 0);
      },
      max: 1000,
      gapMs: FRAME_MS,
      encode: (channels) => words(...channels),
    });
    return {
      ...handlers,
      inputs: numbered("channel", 1, 8, (n) => (value: number) => set([[n - 1, value]])),
      row: (values) => set(Object.entries(values).map(([id, value]) => [Number(id.at(-1)) - 1, value])),
    };
  },
});
