import { rfidFramer } from "../../drivers/serial/sensor_frames.ts";
import { baudRate, ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, string } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.RFIDReader",
  category: "Sensor Modules",
  summary: "Reads the numbers of RFID tags with an ID Innovations reader.",
  ...ON_SERIAL,
  outputs: { tagID: string("The tag's number and checksum, as twelve hex digits") },
  properties: { comPort: portName("COM8"), baudRate: baudRate(9600) },
  create(context) {
    const { properties, send } = context;
    const session = new SerialSession(context, {
      device: "the RFID reader",
      line: () => ({ port: properties.comPort, baudRate: properties.baudRate }),
      sensor: true,
      parser: rfidFramer,
      onPacket: send.tagID,
    });
    return { ...session.handlers, choices: { comPort: session.ports } };
  },
});
