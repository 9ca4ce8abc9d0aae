import { convert, type Value } from "../../../models/port_types.ts";
import { boolean, byte, char, definePlugin, double, integer, number, quoted, string } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.DataType",
  category: "Data Converters",
  summary: "Shows what channels do to values: it sends one number as every type, and logs whatever it receives.",
  inputs: {
    inByte: byte("A byte to log"),
    inChar: char("A character to log"),
    inInteger: integer("A whole number to log"),
    inDouble: double("A number to log"),
    inString: string("A text to log"),
    inBoolean: boolean("A truth value to log"),
  },
  outputs: {
    outByte: byte("The lowest eight bits of the whole part"),
    outChar: char("The character with that code"),
    outInteger: integer("The whole part"),
    outDouble: double("The number itself"),
    outString: string("The number as text"),
    outBoolean: boolean("Whether the byte is other than 0"),
  },
  properties: { outValue: number(1.1, "The number to send when the model starts") },
  create({ properties, send, log }) {
    const logged = (input: string) => (value: Value): void => log.info(`${input}: ${quoted(String(value))}`);
    return {
      inputs: {
        inByte: logged("inByte"),
        inChar: logged("inChar"),
        inInteger: logged("inInteger"),
        inDouble: logged("inDouble"),
        inString: logged("inString"),
        inBoolean: logged("inBoolean"),
      },
      start() {
        const value = properties.outValue;
        send.outBoolean(convert(value, "double", "boolean") as boolean);
        send.outByte(value);
        send.outChar(convert(value, "double", "char") as string);
        send.outDouble(value);
        send.outInteger(value);
        send.outString(convert(value, "double", "string") as string);
      },
    };
  },
});
