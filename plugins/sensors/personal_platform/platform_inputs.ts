import { analogIn } from "../generic_control_input/analog_in.ts";
import { digitalIn } from "../generic_control_input/digital_in.ts";

const device = "Personal Platform core module";

export const PlatformDigitalIn = digitalIn({
  id: "asterics.PlatformDigitalIn",
  category: "Personal Platform",
  summary: "Reads the three switch sockets of the AsTeRICS Personal Platform.",
  module: { device, types: [0x0602, 0x0601] },
  count: 3,
  properties: {},
});

export const PlatformAnalogIn = analogIn({
  id: "asterics.PlatformAnalogIn",
  category: "Personal Platform",
  summary: "Measures the two analogue sockets of the AsTeRICS Personal Platform.",
  module: { device, types: [0x0602] },
  count: 2,
  properties: {},
});

export default [PlatformDigitalIn, PlatformAnalogIn];
