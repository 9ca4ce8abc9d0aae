import { changedBits, withBit } from "../../drivers/bits.ts";
import { viewOf } from "../../drivers/bytes.ts";
import { INFRARED, infrared } from "../../drivers/cim/infrared.ts";
import { CimLink, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { type CimPacket, COMMAND, words } from "../../drivers/cim/packet.ts";
import { definePlugin, flag, integer, numbered, quoted, type Services, string, text, whole } from "../../sdk/mod.ts";
import { Breath, type BreathSettings } from "./breath.ts";

const FEATURE = { period: 0x01, reading: 0x02, buttons: 0x03, leds: 0x04, atCommand: 0x05, standalone: 0x06 };
/** Beyond any converter in these devices: such a reading was damaged on its way. */
const MAX_READING = 4095;
/** The firmware drops a longer request, and would read its rest as commands. */
const MAX_COMMAND_BYTES = 15;

const stick = { X: integer("How hard the mouthpiece is pushed to the right"), Y: integer("The same, downwards") };
const pressure = integer("The air pressure, about 512 at rest");
const calibration = "Takes the mouthpiece's present position as the middle";
const ledListeners = {
  ...numbered("setLed", 1, 3, (n) => `Switches light ${n} on`),
  ...numbered("clearLed", 1, 3, (n) => `Switches light ${n} off`),
};
const triggers = {
  sip: "A short sip has ended",
  longSip: "A long sip has ended",
  sipStart: "A sip has begun",
  sipEnd: "A sip has ended",
  puff: "A short puff has ended",
  longPuff: "A long puff has ended",
  puffStart: "A puff has begun",
  puffEnd: "A puff has ended",
  ...numbered("button#Pressed", 1, 3, (n) => `Button ${n} was pressed`),
  ...numbered("button#Released", 1, 3, (n) => `Button ${n} was released`),
};
const properties = {
  uniqueID,
  periodicADCUpdate: whole(50, "The time between readings, in milliseconds. 0 is none", { min: 0, max: 65535 }),
  sipThreshold: whole(505, "The pressure at or below which a sip counts"),
  sipTime: whole(700, "From how many milliseconds a sip is a long one"),
  puffThreshold: whole(520, "The pressure at or above which a puff counts"),
  puffTime: whole(700, "From how many milliseconds a puff is a long one"),
};

interface MouthpieceContext extends Services {
  properties: BreathSettings & { periodicADCUpdate: number };
  send: { X(value: number): void; Y(value: number): void };
  raise: Record<keyof typeof triggers, () => void>;
}

/** What both firmwares do. */
function mouthpiece(context: MouthpieceContext, link: () => CimLink, sendPressure: (value: number) => void) {
  const { properties, send, raise } = context;
  const breath = new Breath(properties, context.clock);
  let middle: { x: number; y: number } | undefined = { x: 0, y: 0 };
  let buttons = 0;
  let leds = 0b001;
  const light = (n: number, on: boolean) => (): boolean =>
    link().write(FEATURE.leds, [leds = withBit(leds, n - 1, on)]);

  function onReading(data: Uint8Array): void {
    const [x, y, air] = [0, 2, 4].map((at) => viewOf(data).getInt16(at, true)) as [number, number, number];
    if (Math.max(Math.abs(x), Math.abs(y), air) > MAX_READING || air < 0) return;
    if (properties.periodicADCUpdate > 0 && link().silence.heard(properties.periodicADCUpdate)) breath.reset();
    const origin = middle ??= { x, y };
    send.X(x - origin.x);
    send.Y(y - origin.y);
    sendPressure(air);
    for (const event of breath.take(air)) raise[event]();
  }

  return {
    calibrate: (): undefined => middle = undefined,
    leds: { ...numbered("setLed", 1, 3, (n) => light(n, true)), ...numbered("clearLed", 1, 3, (n) => light(n, false)) },
    options: {
      sensor: true,
      startsAndStops: true,
      reset(): void {
        breath.reset();
        buttons = 0;
      },
      configure: (): boolean => link().write(FEATURE.period, words(properties.periodicADCUpdate)),
      onPacket({ feature, data }: CimPacket): void {
        if (feature === FEATURE.reading && data.length >= 6) onReading(data);
        if (feature !== FEATURE.buttons || data.length !== 1 || data[0]! > 0b111) return;
        for (const { bit, set } of changedBits(buttons, buttons = data[0]!, 3)) {
          raise[`button${bit + 1 as 1 | 2 | 3}${set ? "Pressed" : "Released"}`]();
        }
      },
    },
  };
}

export const Lipmouse = definePlugin({
  id: "asterics.Lipmouse",
  category: "Sensor Modules",
  summary: "Reads a LipMouse or FLipMouse: a mouthpiece that is a joystick and a sip and puff switch.",
  details: "A sip or puff that is under way when the device connects or is lost fires nothing.",
  ...ON_CIM,
  inputs: { AtCmd: string(`A FLipMouse command without its AT, such as mx 10. Up to ${MAX_COMMAND_BYTES} characters`) },
  outputs: { ...stick, pressure },
  listeners: { calibration, start: "Starts the readings", stop: "Stops the readings", ...ledListeners },
  triggers,
  properties: {
    ...properties,
    enableStandaloneFunctions: flag(false, "Whether a FLipMouse also goes on being a mouse by itself"),
  },
  create(context) {
    const { calibrate, leds, options } = mouthpiece(context, () => link, context.send.pressure);
    let stopped = false;
    const link: CimLink = new CimLink(context, {
      ...options,
      device: "lip mouse",
      types: [0xa401],
      configure(): void {
        options.configure();
        link.write(FEATURE.standalone, [Number(context.properties.enableStandaloneFunctions)]);
        if (stopped) link.request(COMMAND.stop);
      },
      onPacket: (packet) => stopped || options.onPacket(packet),
    });
    function run(on: boolean): void {
      if (stopped === on) options.reset();
      stopped = !on;
      link.silence.expectNothing();
      link.request(on ? COMMAND.start : COMMAND.stop);
    }
    return {
      ...link.handlers,
      start(): Promise<void> {
        stopped = false;
        return link.handlers.start();
      },
      inputs: {
        AtCmd(command): void {
          const bytes = new TextEncoder().encode(command);
          if (bytes.length > MAX_COMMAND_BYTES) {
            context.log.warn(
              `${quoted(command)} was not sent: the device takes ${MAX_COMMAND_BYTES} characters at most.`,
            );
          } else if (bytes.length > 0 && link.accepts()) link.write(FEATURE.atCommand, bytes);
        },
      },
      listeners: { calibration: calibrate, start: () => run(true), stop: () => run(false), ...leds },
    };
  },
});

export const LipmouseIR = definePlugin({
  id: "asterics.LipmouseIR",
  category: "Sensor Modules",
  summary: "Reads a LipMouse with the infrared firmware, and records and sends infrared codes with it.",
  ...ON_CIM,
  acts: true,
  inputs: INFRARED.inputs,
  outputs: { ...stick, Pressure: pressure },
  listeners: { Calibration: calibration, ...INFRARED.listeners, ...ledListeners },
  triggers: { ...INFRARED.triggers, ...triggers },
  properties: {
    ...properties,
    IRCodeFilePath: text("./data/sensor.LipmouseIR/IRCodes.csv", "The file that holds the codes"),
  },
  create(context) {
    const { calibrate, leds, options } = mouthpiece(context, () => link, context.send.Pressure);
    const remote = infrared(context, () => link);
    const link: CimLink = new CimLink(context, {
      ...options,
      device: "infrared lip mouse",
      types: [0xa402],
      release: remote.release,
      onPacket(packet): unknown {
        options.onPacket(packet);
        return remote.onPacket(packet);
      },
    });
    return {
      ...link.handlers,
      inputs: remote.inputs,
      listeners: { Calibration: calibrate, ...remote.listeners, ...leds },
    };
  },
});

export default [Lipmouse, LipmouseIR];
