import { javaParseInt } from "../../../models/java_numbers.ts";
import { BY_CODE, FS20_COMMANDS } from "../../drivers/fs20/commands.ts";
import { definePlugin, quoted, Refusal, string, whole } from "../../sdk/mod.ts";
import { setbacks } from "../../sdk/setbacks.ts";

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
  triggers: FS20_COMMANDS,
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
