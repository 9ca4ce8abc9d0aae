import { viewOf } from "../../drivers/bytes.ts";
import { trueSenseFrame, trueSenseFramer } from "../../drivers/serial/sensor_frames.ts";
import { baudRate, ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, double } from "../../sdk/mod.ts";

const RADIO_ON = trueSenseFrame(0x20, 0x23);
const ASK_FOR_DATA = trueSenseFrame(0x10, 0x00);
const POLL_MS = 30;
const FRAME_MS = 125;
/** Data code, subcode, a time of six bytes, the sensor's number, and flags. */
const HEADER_BYTES = 10;
/** Temperature, x, y, four times z, and the radio's signal strength. */
const TRAILER_BYTES = 8;
const SATURATED = -20480;

export default definePlugin({
  id: "asterics.TrueSense",
  category: "Bioelectric Measurement",
  summary: "Reads a muscle, heart or brain signal from an OPI TrueSense sensor, through its USB controller.",
  ...ON_SERIAL,
  note:
    `${ON_SERIAL.note} The original sends only Signal: the other outputs follow its note on the frame, and are raw.`,
  outputs: {
    Signal: double("The signal, 62 or 64 samples to a frame"),
    Temp: double("The temperature code of each frame"),
    AccX: double("The acceleration along x, from -128 to 127"),
    AccY: double("The same along y"),
    AccZ: double("The same along z, four times as often"),
  },
  listeners: { start: "Starts reading again", stop: "Stops reading" },
  properties: { ComPort: portName("Com4", "COM5"), BaudRate: baudRate(57600) },
  create(context) {
    const { properties, send, clock } = context;
    let reading = true;

    function onPacket(payload: Uint8Array): void {
      const end = payload.length - TRAILER_BYTES;
      if (!reading || payload[0] !== 0x01 || ![62, 64].includes((end - HEADER_BYTES) / 2)) return;
      session.silence.heard(FRAME_MS);
      const view = viewOf(payload);
      for (let at = HEADER_BYTES; at < end; at += 2) {
        // The lowest two bits are flags.
        const sample = view.getInt16(at) & ~3;
        send.Signal(sample === SATURATED ? -sample : sample);
      }
      send.Temp(payload[end]!);
      send.AccX(view.getInt8(end + 1));
      send.AccY(view.getInt8(end + 2));
      for (let at = end + 3; at < end + 7; at++) send.AccZ(view.getInt8(at));
    }

    const session: SerialSession<Uint8Array> = new SerialSession(context, {
      device: "the TrueSense controller",
      line: () => ({ port: properties.ComPort, baudRate: properties.BaudRate }),
      sensor: true,
      parser: trueSenseFramer,
      onOpen: () => session.write(RADIO_ON),
      onPacket,
    });
    return {
      ...session.handlers,
      start(): Promise<void> {
        reading = true;
        clock.every(POLL_MS, () => session.isOpen && session.write(ASK_FOR_DATA));
        return session.handlers.start();
      },
      choices: { ComPort: session.ports },
      listeners: { start: () => reading = true, stop: () => (reading = false, session.silence.expectNothing()) },
    };
  },
});
