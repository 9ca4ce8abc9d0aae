import { clamp } from "../../../models/numbers.ts";
import { bitsWhere, changedBits, withBit } from "../../drivers/bits.ts";
import { viewOf } from "../../drivers/bytes.ts";
import { CimLink, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { type CimPacket, words } from "../../drivers/cim/packet.ts";
import { choice, definePlugin, integer, numbered, numbers, whole } from "../../sdk/mod.ts";

/** In the pin features, bit n is pin n. */
const FEATURE = { directions: 1, levels: 2, pins: 3, period: 4, analogue: 5, reportPins: 6, pwm: 7 };
const PIN_MODES = [
  "not used",
  "input without pullup",
  "input with pullup",
  "output, default low",
  "output, default high",
] as const;
const PWM_MODES = ["PWM for Servo", "PWM 500Hz"] as const;
const PWM_PINS = [3, 5, 6] as const;
type Mode = typeof PIN_MODES[number] | typeof PWM_MODES[number];
type Pin = ReturnType<typeof numbers<2, 13>>[number];

const pwm = (pin: number) => integer(`The duty cycle or servo position of pin ${pin}, from 0 to 255`);

export default definePlugin({
  id: "asterics.Arduino",
  category: "Microcontroller Interface",
  summary: "Uses the pins of an Arduino Uno that runs the AsTeRICS firmware.",
  details: `When the model pauses or stops, outputs go back to their default level and 500 Hz outputs to 0.
Use one Arduino component for each board.`,
  ...ON_CIM,
  acts: true,
  inputs: { pwm3: pwm(3), pwm5: pwm(5), pwm6: pwm(6) },
  outputs: numbered("A", 0, 5, (n) => integer(`Analogue input ${n}, from 0 to 1023`)),
  listeners: {
    ...numbered("setPin", 2, 13, (n) => `Makes pin ${n} high`),
    ...numbered("clearPin", 2, 13, (n) => `Makes pin ${n} low`),
  },
  triggers: {
    ...numbered("pin#ChangedLowToHigh", 2, 13, (n) => `Input pin ${n} went high`),
    ...numbered("pin#ChangedHighToLow", 2, 13, (n) => `Input pin ${n} went low`),
  },
  properties: {
    uniqueID,
    periodicADCUpdate: whole(200, "The time between analogue readings, in milliseconds. 0 is none", {
      min: 0,
      max: 65535,
    }),
    ...numbered("pin#Mode", 2, 13, (n) => {
      const modes: readonly Mode[] = PWM_PINS.some((pin) => pin === n) ? [...PIN_MODES, ...PWM_MODES] : PIN_MODES;
      return choice(modes, "not used", `What pin ${n} is for`);
    }),
  },
  create(context) {
    const { properties, send, raise } = context;
    /** What listeners and inputs have set, where it is not the mode's default. */
    const levels = new Map<number, boolean>();
    const duties = new Map<number, number>();
    let pins: number | undefined;

    const modeOf = (pin: number): Mode => pin < 2 ? "not used" : properties[`pin${pin as Pin}Mode`];
    const inputPins = (): number => bitsWhere(14, (pin) => modeOf(pin).startsWith("input"));
    const pwmKind = (pin: number): number => PWM_MODES.findIndex((mode) => mode === modeOf(pin)) + 1;
    const write = (feature: number, bits: number): boolean => link.write(feature, words(bits));
    const writePwm = (pin: number): boolean => link.write(FEATURE.pwm, [pwmKind(pin) << 4 | pin, duties.get(pin) ?? 0]);

    function writeLevels(): void {
      // For an input, the level switches its pull-up resistor.
      let bits = bitsWhere(14, (pin) => ["input with pullup", "output, default high"].includes(modeOf(pin)));
      for (const [pin, high] of levels) bits = withBit(bits, pin, high);
      write(FEATURE.levels, bits);
    }

    function release(): void {
      levels.clear();
      writeLevels();
      for (const pin of PWM_PINS) if (modeOf(pin) === "PWM 500Hz" && duties.delete(pin)) writePwm(pin);
    }

    function onPacket({ feature, data }: CimPacket): void {
      if (feature === FEATURE.analogue && data.length === 12) {
        for (const n of numbers(0, 5)) send[`A${n}`](viewOf(data).getUint16(2 * n, true));
      }
      if (feature !== FEATURE.pins || data.length !== 2) return;
      const now = viewOf(data).getUint16(0, true);
      for (const { bit, set } of changedBits(pins ?? now, pins = now, 14)) {
        if (inputPins() >> bit & 1) raise[`pin${bit as Pin}Changed${set ? "LowToHigh" : "HighToLow"}`]();
      }
    }

    const link: CimLink = new CimLink(context, {
      device: "Arduino",
      types: [0xa001],
      sensor: true,
      startsAndStops: true,
      reset(): void {
        levels.clear();
        for (const pin of PWM_PINS) if (modeOf(pin) === "PWM 500Hz") duties.delete(pin);
      },
      configure(): void {
        // Switching PWM off makes the pin an input, and setting directions undoes PWM's own: hence this order.
        for (const pin of PWM_PINS) if (!pwmKind(pin) && link.shared.get(`pwm${pin}`)) writePwm(pin);
        writeLevels();
        write(FEATURE.directions, bitsWhere(14, (pin) => modeOf(pin).startsWith("output")));
        for (const pin of PWM_PINS) {
          link.shared.set(`pwm${pin}`, pwmKind(pin));
          if (pwmKind(pin)) writePwm(pin);
        }
        write(FEATURE.reportPins, inputPins());
        write(FEATURE.period, properties.periodicADCUpdate);
        pins = undefined;
        link.read(FEATURE.pins);
      },
      release,
      onPacket,
    });

    const drive = (pin: number, high: boolean) => (): void => {
      if (!link.accepts()) return;
      levels.set(pin, high);
      writeLevels();
    };
    const modulate = (pin: number) => (value: number): void => {
      if (!pwmKind(pin) || !link.accepts()) return;
      duties.set(pin, clamp(value, 0, 255));
      writePwm(pin);
    };
    return {
      ...link.handlers,
      inputs: { pwm3: modulate(3), pwm5: modulate(5), pwm6: modulate(6) },
      listeners: {
        ...numbered("setPin", 2, 13, (n) => drive(n, true)),
        ...numbered("clearPin", 2, 13, (n) => drive(n, false)),
      },
    };
  },
});
