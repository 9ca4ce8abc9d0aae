import { javaParseInt } from "../../../models/java_numbers.ts";
import { definePlugin, numbered, quoted, Refusal, string, whole } from "../../sdk/mod.ts";
import { setbacks } from "../../sdk/setbacks.ts";

const triggers = {
  off: "Command 0: off",
  ...numbered("onLevel", 1, 16, (n) => `Command ${n}: on at ${n} sixteenths`),
  onOldLevel: "Command 17: on at the last level",
  toggle: "Command 18: on if off, and off if on",
  dimUp: "Command 19: one step brighter",
  dimDown: "Command 20: one step darker",
  dimUpAndDown: "Command 21: brighter and darker by turns",
  programTimer: "Command 22: begins or ends setting the timer",
  offForTimerThenOldLevel: "Command 24: off for the timer's time, then the last level",
  onForTimerThenOff: "Command 25: fully on for the timer's time, then off",
  onOldLevelForTimerThenOff: "Command 26: the last level for the timer's time, then off",
  reset: "Command 27: back to the factory settings",
  onForTimerThenOldLevel: "Command 30: fully on for the timer's time, then the last level",
  onOldLevelForTimerThenPreviousState: "Command 31: the last level for the timer's time, then as before",
};

/** FS20 numbers its commands in the order above. 23, 28 and 29 are not sent by remote controls. */
const CODES = Array.from({ length: 32 }, (_, code) => code).filter((code) => ![23, 28, 29].includes(code));
const BY_CODE = new Map(Object.keys(triggers).map((name, index) => [CODES[index], name as keyof typeof triggers]));

function readCommand(command: string): (number | undefined)[] {
  const parts = command.split("_").map((part) => javaParseInt(part));
  if (parts.length === 3 && !parts.includes(undefined)) return parts;
  throw new Refusal(`${quoted(command)} is not an FS20 command, such as 11111111_1111_18.`);
}

export default definePlugin({
  id: "asterics.FS20CommandInterpreter",
  category: "Home Control",
  summary: "Turns the FS20 radio commands for one address into events.",
  inputs: { command: string("House code, address and command number, such as 11111111_1111_18") },
  triggers,
  properties: {
    Housecode: whole(11111111, "The house code to listen for"),
    Sendaddress: whole(1111, "The address to listen for"),
  },
  create({ properties, raise, status }) {
    const attempt = setbacks(status);
    return {
      inputs: {
        command(value) {
          const [house, address, code] = attempt(() => readCommand(value.replace(/(?<!_)_+$/, ""))) ?? [];
          const trigger = BY_CODE.get(code);
          if (trigger && house === properties.Housecode && address === properties.Sendaddress) raise[trigger]();
        },
      },
    };
  },
});
