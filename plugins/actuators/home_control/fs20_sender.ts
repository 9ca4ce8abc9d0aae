import { BY_CODE, FS20_COMMANDS } from "../../drivers/fs20/commands.ts";
import { type Fs20Telegram, sendingReport } from "../../drivers/fs20/reports.ts";
import { senderLink, type Transmit } from "../../drivers/fs20/sender.ts";
import { ON_HID } from "../../drivers/hid/placement.ts";
import { Line } from "../../drivers/link/line.ts";
import { definePlugin, integer, quoted, Refusal, string, whole } from "../../sdk/mod.ts";

/** The original spells two of this plugin's listeners with a capital. */
const listenerFor = (command: string): string => command.replace(/^on(?=.*ThenOff$)/, "On");

export default definePlugin({
  id: "asterics.FS20Sender",
  category: "Home Control",
  summary: "Switches and dims FS20 radio sockets and lamps through the FS20 PCS USB sender.",
  details: `An action string gives a house code, an address and a command number: \`@FS20:11111111_1111_18\` toggles.

\`@FS20:patch\` does not edit the Windows registry. It gives 0 for "not patched", and logs how to keep the sender awake.`,
  ...ON_HID,
  acts: true,
  inputs: {
    Housecode: integer("The house code for the events that follow"),
    Address: integer("The address for the events that follow"),
    Action: string("A command such as @FS20:11111111_1111_18. Other text is ignored"),
  },
  outputs: { output: string("After each command: the number of bytes given to the sender, or -1 if it failed") },
  listeners: Object.fromEntries(Object.entries(FS20_COMMANDS).map(([name, meaning]) => [listenerFor(name), meaning])),
  properties: {
    Housecode: whole(11111111, "The house code: eight digits, each from 1 to 4"),
    Address: whole(1111, "The device's address: four digits, each from 1 to 4"),
  },
  create(context) {
    const { properties, send, log } = context;
    const line = new Line<Transmit>(context);
    const answer = line.hearing(send.output);
    let given: { Housecode?: number; Address?: number } = {};

    function transmit(telegram: () => Fs20Telegram): void {
      const report = line.complaints.attempt(() => sendingReport(telegram()));
      if (!report) return answer("-1");
      line.send("An FS20 command", async (radio) => {
        await radio(report);
        answer(String(report.length));
      }, { onFailed: () => answer("-1") });
    }

    function read(action: string): Fs20Telegram {
      const [, ...parts] = /^@FS20:\s*(\d+)[_,\s]+(\d+)[_,\s]+(\d+)(?:[_,\s]|$)/.exec(action) ?? [];
      if (!parts[0]) throw new Refusal(`${quoted(action)} is incomplete. Write it like @FS20:11111111_1111_18.`);
      const [house, address, command] = parts.map(Number) as [number, number, number];
      return { house, address, command };
    }

    function act(action: string): void {
      if (action !== "@FS20:patch") return action.startsWith("@FS20:") ? transmit(() => read(action)) : undefined;
      log.warn(
        "@FS20:patch changes nothing, since a model may not edit the Windows registry. If Windows puts the sender " +
          'to sleep, open it in the Device Manager, and untick "Allow the computer to turn off this device".',
      );
      send.output("0");
    }

    function open(): void {
      given = {};
      line.open(() => senderLink(context));
    }

    const addressed = (command: number): Fs20Telegram => {
      const { Housecode: house, Address: address } = { ...properties, ...given };
      return { house, address, command };
    };
    return {
      ...line.handlers(open, []),
      changed: (property) => delete given[property],
      inputs: {
        Housecode: (code) => given.Housecode = code,
        Address: (address) => given.Address = address,
        Action: (action) => act(action.trim()),
      },
      listeners: Object.fromEntries(
        [...BY_CODE].map(([code, name]) => [listenerFor(name), () => transmit(() => addressed(code!))]),
      ),
    };
  },
});
