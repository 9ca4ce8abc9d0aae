import { ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import {
  allowedByHost,
  FLICKER_WIDGET,
  type FlickerView,
  NOT_ALLOWED,
  SEIZURE_WARNING,
} from "../../drivers/ssvep/flicker.ts";
import { definePlugin, flag, integer, numbered, numbers, type Timer, whole } from "../../sdk/mod.ts";

/** The panels count in half hertz, in one byte. */
const MAX_HZ = 127;
const PERCENT = { min: 0, max: 100 };

const onesIn = (values: number[]): number => values.map((value) => value.toString(2)).join("").split("1").length - 1;

export default definePlugin({
  id: "asterics.FlickeringLightStimulator",
  category: "Brain Computer Interface",
  summary: "Makes four light panels flicker, for a brain-computer interface to tell which one someone looks at.",
  details: `${SEIZURE_WARNING} If the cable is pulled while the panels have power, they go on: switch them off.`,
  ...ON_SERIAL,
  acts: true,
  inputs: numbered("panel", 1, 4, (n) => integer(`Replaces frequencyPanel${n}`)),
  listeners: {
    startStim: "Starts the flicker",
    stopStim: "Ends it",
    updateConfiguration: "Sends the frequencies and the other settings to the panels",
    startStimPeriod: "Starts the flicker for N milliseconds",
  },
  triggers: { stimPeriodFinished: "The N milliseconds are over" },
  properties: {
    ...numbered("frequencyPanel", 1, 4, (n) => whole(1, `Flashes a second of panel ${n}`, { min: 0, max: MAX_HZ })),
    ...numbered("dcPanel", 1, 4, (n) => whole(50, `The percentage of the time that panel ${n} is lit`, PERCENT)),
    ...numbered("intPanel", 1, 4, (n) => whole(100, `The brightness of panel ${n}, in percent`, PERCENT)),
    red: flag(true, "Whether the red lights are used"),
    blue: flag(true, "Whether the blue lights are used"),
    green: flag(true, "Whether the green lights are used"),
    comPort: portName("COM7"),
    N: whole(3000, "The milliseconds of a period", { min: 0 }),
  },
  widget: FLICKER_WIDGET,
  create(context) {
    const { properties, raise, clock, status, redraw, log } = context;
    let [allowed, flickering] = [false, false];
    let period: Timer | undefined;

    const say = (...words: (string | number)[]): boolean => session.write(words.map((word) => `${word}\0`).join(""));

    function configure(): void {
      const panels = numbers(1, 4).flatMap((n) => {
        const values = [2 * properties[`frequencyPanel${n}`], properties[`dcPanel${n}`], properties[`intPanel${n}`]];
        return [...values, onesIn(values)];
      });
      say(
        "Set_Panel_Configuration",
        ...panels,
        [properties.green, properties.red, properties.blue].map(Number).join(""),
      );
    }

    function begin(): boolean {
      period?.cancel();
      return flickering = allowed && say("Start_Stimulation");
    }

    function end(): void {
      period?.cancel();
      if (flickering && session.isOpen) say("Stop_Stimulation");
      flickering = false;
    }

    const session = new SerialSession(context, {
      device: "the light panels",
      line: () => ({ port: properties.comPort, baudRate: 9600 }),
      onOpen(): void {
        // They may still be flickering from before an outage.
        say("Stop_Stimulation");
        configure();
        if (!allowed) status.warning(NOT_ALLOWED);
      },
      onDown: end,
    });

    return {
      ...session.handlers,
      choices: { comPort: session.ports },
      start: () => (allowed = allowedByHost(context), redraw(), session.handlers.start()),
      stop: () => (allowed = false, session.handlers.stop()),
      release: end,
      changed(property): unknown {
        if (property === "comPort") end();
        return session.handlers.changed();
      },
      gesture(gesture): void {
        allowed = gesture.allow;
        if (!allowed) end();
        if (session.isOpen && allowed) status.ok(`Connected to ${properties.comPort}.`);
        else if (session.isOpen) status.warning(NOT_ALLOWED);
        redraw();
      },
      inputs: numbered("panel", 1, 4, (n) => (hertz: number) => {
        if (hertz >= 0 && hertz <= MAX_HZ) properties[`frequencyPanel${n}`] = hertz;
        else log.warn(`${hertz} Hz is not between 0 and ${MAX_HZ}. Panel ${n} keeps its frequency.`);
      }),
      listeners: {
        startStim: begin,
        stopStim: end,
        updateConfiguration: configure,
        startStimPeriod(): void {
          if (begin()) period = clock.after(properties.N, () => (end(), raise.stimPeriodFinished()));
        },
      },
      view: (): FlickerView => ({ allowed }),
    };
  },
});
