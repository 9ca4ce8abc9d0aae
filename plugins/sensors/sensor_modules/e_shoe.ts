import { shoeFramer } from "../../drivers/serial/sensor_frames.ts";
import { ON_SERIAL, portNumber, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, double, flag, type Ports, quoted, string, whole } from "../../sdk/mod.ts";

const COMMAND = { start: 0x02, stop: 0x03, setClock: 0x05, calibrate: 0x10 };

type Field = [id: string, description: string, convert: (raw: number) => number];
const axes = (id: string, about: string, factor: number): Field[] =>
  [..."XYZ"].map((axis) => [id + axis, `${about} ${axis}`, (raw) => raw * factor]);
const pad = (id: string, place: string): Field => [id, `The load ${place}`, (raw) => 50.034 * Math.exp(0.0063 * raw)];

/** The values of a sample, in order. */
const FIELDS: Field[] = [
  ["Angle", "The foot's angle, in whole degrees", (raw) => Math.trunc(raw / 100) || 0],
  ...axes("Acc", "The acceleration in mm/s² along", 4 * 9.81),
  pad("Heel", "on the heel"),
  pad("MetaV", "on the outer ball of the foot"),
  pad("MetaI", "on the inner ball of the foot"),
  pad("Toe", "on the big toe"),
  ...axes("Gyro", "The turning speed in degrees a second about", 0.0696),
];
const outputs: Ports = Object.fromEntries(FIELDS.map(([id, about]) => [id, double(about)]));

export default definePlugin({
  id: "asterics.EShoe",
  category: "Sensor Modules",
  summary: "Reads the load on a foot and its movement from an eShoe insole.",
  ...ON_SERIAL,
  inputs: { InputString: string("start, stop or calibrate") },
  outputs,
  listeners: {
    Calibrate: "Calibrates the insole",
    Start: "Calibrates it and starts measuring",
    Stop: "Stops measuring",
  },
  properties: {
    ComPort: portNumber,
    SamplingRate: whole(0, "Samples a second", { choices: ["50", "200"] }),
    SDMemory: flag(false, "Whether the insole also records to its memory card"),
  },
  create(context) {
    const { properties, send, log } = context;
    let measuring = false;
    const session: SerialSession<number[]> = new SerialSession(context, {
      device: "the eShoe",
      line: () => ({ port: `COM${properties.ComPort}`, baudRate: 57600 }),
      sensor: true,
      parser: shoeFramer,
      // It is not calibrated again after an outage, as the person may be walking.
      onOpen: () => measuring && begin(),
      onPacket(sample): void {
        if (measuring) session.silence.heard();
        FIELDS.forEach(([id, , convert], index) => send[id]!(convert(sample[index]!)));
      },
    });
    const command = (code: number, ...data: number[]): boolean => session.write([0x55, code, data.length, ...data]);

    function begin(): void {
      command(COMMAND.start, 1, Number(properties.SDMemory), 1, properties.SamplingRate);
      command(COMMAND.setClock);
    }

    const actions = {
      calibrate: (): boolean => command(COMMAND.calibrate),
      start(): void {
        measuring = true;
        actions.calibrate();
        begin();
      },
      stop(): void {
        measuring = false;
        session.silence.expectNothing();
        command(COMMAND.stop);
        command(COMMAND.setClock);
      },
    };
    return {
      ...session.handlers,
      stop(): Promise<void> {
        if (measuring && session.isOpen) actions.stop();
        measuring = false;
        return session.handlers.stop();
      },
      inputs: {
        InputString(word): void {
          if (Object.hasOwn(actions, word)) actions[word as keyof typeof actions]();
          else log.warn(`${quoted(word)} is not understood. Send start, stop or calibrate.`);
        },
      },
      listeners: { Calibrate: actions.calibrate, Start: actions.start, Stop: actions.stop },
    };
  },
});
