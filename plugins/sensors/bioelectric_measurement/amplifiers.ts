import { amplifierSession, CYTON, OPEN_EEG } from "../../drivers/eeg/amplifiers.ts";
import { baudRate, ON_SERIAL, portName } from "../../drivers/serial/session.ts";
import { definePlugin, double, numbered, numbers } from "../../sdk/mod.ts";

const axis = (name: string) => double(`The accelerometer's ${name} axis. All three are 0 between its readings`);

export const OpenBci = definePlugin({
  id: "asterics.openBCI",
  category: "Bioelectric Measurement",
  summary: "Reads eight channels of EEG, EMG or ECG from an OpenBCI Cyton board, 250 times a second.",
  ...ON_SERIAL,
  outputs: {
    ...numbered("Channel", 1, 8, (n) => double(`Channel ${n}, in counts of 0.02235 µV`)),
    AccX: axis("x"),
    AccY: axis("y"),
    AccZ: axis("z"),
  },
  properties: { ComPort: portName("COM4"), BaudRate: baudRate(CYTON.baudRate) },
  create(context) {
    const { properties, send } = context;
    const { ports, ...handlers } = amplifierSession(context, CYTON, {
      line: () => ({ port: properties.ComPort, baudRate: properties.BaudRate }),
      onFrame({ channels, acceleration = [] }): void {
        for (const n of numbers(1, 8)) send[`Channel${n}`](channels[n - 1]!);
        acceleration.forEach((value, index) => [send.AccX, send.AccY, send.AccZ][index]!(value));
      },
    });
    return { ...handlers, choices: { ComPort: ports } };
  },
});

export const P2Parser = definePlugin({
  id: "asterics.p2_parser",
  category: "Bioelectric Measurement",
  summary:
    "Reads six channels from an OpenEEG amplifier, such as the ModularEEG or Olimex EEG-SMT, 256 times a second.",
  ...ON_SERIAL,
  outputs: numbered("Channel", 1, 6, (n) => double(`Channel ${n}, from -512 to 511`)),
  properties: { ComPort: portName("COM4"), BaudRate: baudRate(OPEN_EEG.baudRate) },
  create(context) {
    const { properties, send } = context;
    const { ports, ...handlers } = amplifierSession(context, OPEN_EEG, {
      line: () => ({ port: properties.ComPort, baudRate: properties.BaudRate }),
      onFrame: ({ channels }) => numbers(1, 6).forEach((n) => send[`Channel${n}`](channels[n - 1]!)),
    });
    return { ...handlers, choices: { ComPort: ports } };
  },
});

export default [OpenBci, P2Parser];
