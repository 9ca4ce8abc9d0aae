import { LineFramer } from "../../drivers/framing.ts";
import { baudRate, ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { choice, definePlugin, flag, string } from "../../sdk/mod.ts";

const MAX_LINE_BYTES = 65_536;

export default definePlugin({
  id: "asterics.ComPort",
  category: "Communication",
  summary: "Sends and receives lines of text on a serial port.",
  ...ON_SERIAL,
  acts: true,
  inputs: { send: string("Text to send") },
  outputs: { received: string("Each line that arrives, without its line feed") },
  listeners: { enablePlugin: "Opens the port", disablePlugin: "Closes the port, so that another program can have it" },
  properties: {
    enabled: flag(true, "Whether the port is open"),
    ComPort: portName("COM4"),
    BaudRate: baudRate(115200, 57600),
    ReceivedDataType: choice(["string"], "string", "What arrives"),
    SendDataType: choice(
      ["string", "string with added newline character"],
      "string with added newline character",
      "Whether a line feed follows each text",
    ),
  },
  create(context) {
    const { properties, send } = context;
    const session = new SerialSession(context, {
      device: "the device",
      line: () => properties.enabled ? { port: properties.ComPort, baudRate: properties.BaudRate } : undefined,
      sensor: true,
      parser: () => new LineFramer([0x0a], MAX_LINE_BYTES, true),
      onPacket: send.received,
    });
    function enable(on: boolean): unknown {
      properties.enabled = on;
      return session.handlers.changed();
    }
    return {
      ...session.handlers,
      choices: { ComPort: session.ports },
      inputs: { send: (text) => session.write(properties.SendDataType === "string" ? text : `${text}\n`) },
      listeners: { enablePlugin: () => enable(true), disablePlugin: () => enable(false) },
    };
  },
});
