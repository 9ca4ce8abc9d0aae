import {
  allowedByHost,
  FLICKER_WIDGET,
  type FlickerView,
  NOT_ALLOWED,
  type Picture,
  SEIZURE_WARNING,
} from "../../drivers/ssvep/flicker.ts";
import { definePlugin, integer, text, type Timer, whole } from "../../sdk/mod.ts";

const FOLDER = "data/actuator.ssvepstimulator";
const MAX_HZ = 60;

export default definePlugin({
  id: "asterics.SSVEPStimulator",
  category: "Brain Computer Interface",
  summary: "Makes a picture flicker on the desktop page, for a brain-computer interface to tell where someone looks.",
  details: `${SEIZURE_WARNING} Unlike the original, it waits for \`startStim\`.

A picture is \`${FOLDER}/NAME.bmp\`. Without that file, the page draws \`arrow_up\`, \`arrow_down\`, \`arrow_left\` and
\`arrow_right\` itself, and any other name as white when on and black when off. A screen can show at most half its
refresh rate, and frequencies that divide that rate are the cleanest.`,
  acts: true,
  inputs: { frequency: integer("Replaces frequency") },
  listeners: { startStim: "Starts the flicker", stopStim: "Ends it early" },
  triggers: { stimPeriodFinished: "The flicker has run its time, or stopStim has ended it" },
  properties: {
    onBitmapFile: text("arrow_up", "The name of the picture for the bright phase", { whenMissing: "" }),
    offBitmapFile: text("", "The name of the picture for the dark phase"),
    xPosition: whole(100, "Pixels from the left of the page"),
    yPosition: whole(100, "Pixels from the top of the page"),
    frequency: whole(10, "Flashes a second", { min: 1, max: MAX_HZ }),
    msec: whole(3000, "How many milliseconds it flickers", { min: 0 }),
  },
  widget: FLICKER_WIDGET,
  create(context) {
    const { properties, raise, clock, status, files, redraw, log } = context;
    const paths = new Map<string, string | undefined>();
    let allowed = false;
    let period: Timer | undefined;

    function end(): void {
      period?.cancel();
      period = undefined;
      redraw();
    }

    function finish(): void {
      if (!period) return;
      end();
      raise.stimPeriodFinished();
    }

    function allow(answer: boolean): void {
      allowed = answer;
      if (allowed) status.ok();
      else status.warning(NOT_ALLOWED);
      if (allowed) redraw();
      else end();
    }

    async function findPictures(): Promise<void> {
      for (const name of [properties.onBitmapFile, properties.offBitmapFile].filter(Boolean)) {
        const path = `${FOLDER}/${name}.bmp`;
        paths.set(name, await files.stat(path).then((entry) => entry && path, () => undefined));
      }
      redraw();
    }

    const picture = (name: string): Picture => ({ name, path: paths.get(name) });

    return {
      start: () => (allow(allowedByHost(context)), findPictures()),
      stop: () => allowed = false,
      release: end,
      changed: findPictures,
      gesture: (gesture) => allow(gesture.allow),
      inputs: {
        frequency(hertz): void {
          if (hertz >= 1 && hertz <= MAX_HZ) properties.frequency = hertz;
          else log.warn(`${hertz} Hz is not between 1 and ${MAX_HZ}. It stays at ${properties.frequency} Hz.`);
          redraw();
        },
      },
      listeners: {
        startStim(): void {
          if (allowed) period ??= clock.after(properties.msec, finish);
          redraw();
        },
        stopStim: finish,
      },
      view: (): FlickerView => ({
        allowed,
        stimulus: period && {
          x: properties.xPosition,
          y: properties.yPosition,
          hertz: properties.frequency,
          on: picture(properties.onBitmapFile),
          off: picture(properties.offBitmapFile),
        },
      }),
    };
  },
});
