import { BY_CODE, FS20_COMMANDS } from "../../drivers/fs20/commands.ts";
import { isReceiver, receivedTelegram } from "../../drivers/fs20/reports.ts";
import { type HidLink, keepHidDevice } from "../../drivers/hid/mod.ts";
import { ON_HID } from "../../drivers/hid/placement.ts";
import { definePlugin, string, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.FS20Receiver",
  category: "Home Control",
  summary: "Hears FS20 radio switches and remote controls through the FS20 PCE USB receiver.",
  details: "The events are for one address. For more, wire the output to an FS20CommandInterpreter for each.",
  ...ON_HID,
  outputs: { fs20command: string("Every command heard: house code, address and number, such as 11111111_1111_18") },
  triggers: FS20_COMMANDS,
  properties: {
    Housecode: whole(11111111, "The house code that raises events"),
    Sendaddress: whole(1111, "The address that raises events"),
  },
  create(context) {
    const { properties, send, raise } = context;
    let link: HidLink | undefined;
    let paused = false;

    function onReport(report: Uint8Array): void {
      const telegram = receivedTelegram(report);
      if (!telegram || paused) return;
      const { house, address, command } = telegram;
      send.fs20command(`${house}_${address}_${command}`);
      const trigger = BY_CODE.get(command);
      if (trigger && house === properties.Housecode && address === properties.Sendaddress) raise[trigger]();
    }

    return {
      start(): void {
        paused = false;
        link = keepHidDevice(context, { device: "FS20 PCE receiver", matches: isReceiver, onReport });
      },
      stop: () => link?.close(),
      pause: () => paused = true,
      resume: () => paused = false,
    };
  },
});
