import { joystickFramer } from "../../drivers/serial/sensor_frames.ts";
import { ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, integer, numbered } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.FourDJoystick",
  category: "Others",
  summary: "Reads the 4D mouth joystick: three directions, sip and puff, and two switches.",
  ...ON_SERIAL,
  outputs: {
    joyX: integer("Left and right"),
    joyY: integer("Up and down"),
    joyZ: integer("Forward and back"),
    sipPuff: integer("The air pressure"),
  },
  triggers: {
    ...numbered("CH#Pressed", 5, 6, (n) => `The switch on channel ${n} was pressed`),
    ...numbered("CH#Released", 5, 6, (n) => `The switch on channel ${n} was released`),
  },
  properties: { comPort: portName("COM0") },
  create(context) {
    const { properties, send, raise } = context;
    let last: number[] | undefined;
    const session: SerialSession<number[]> = new SerialSession(context, {
      device: "the 4D joystick",
      line: () => ({ port: properties.comPort, baudRate: 9600 }),
      sensor: true,
      parser: joystickFramer,
      onOpen: () => last = undefined,
      onPacket(channels: number[]): void {
        const before = session.silence.heard() ? channels : last ?? channels;
        last = channels;
        [send.joyY, send.joyX, send.joyZ, send.sipPuff].forEach((out, index) => out(channels[index]!));
        for (const n of [5, 6] as const) {
          const change = channels[n - 1]! - before[n - 1]!;
          if (change !== 0) raise[`CH${n}${change < 0 ? "Pressed" : "Released"}`]();
        }
      },
    });
    return { ...session.handlers, choices: { comPort: session.ports } };
  },
});
