import { INFRARED, infrared } from "../../drivers/cim/infrared.ts";
import { CimLink, ON_CIM } from "../../drivers/cim/link.ts";
import { definePlugin, text } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.UniversalRemoteControl",
  category: "Microcontroller Interface",
  summary: "Records infrared codes and sends them again, through the universal remote control module.",
  ...ON_CIM,
  acts: true,
  ...INFRARED,
  properties: {
    IRCodeFilePath: text("./data/processor.UniversalRemoteControl/IRCodes.csv", "The file that holds the codes"),
  },
  create(context) {
    const { inputs, listeners, release, onPacket } = infrared(context, () => link);
    const module = { device: "universal remote control", types: [0xa031], startsAndStops: true };
    const link: CimLink = new CimLink(context, { ...module, release, onPacket });
    return { ...link.handlers, inputs, listeners };
  },
});
