import { z } from "zod";
import { clamp } from "../../../models/numbers.ts";
import { choice, definePlugin, displayGUI, double, flag, integer, number, text, whole } from "../../sdk/mod.ts";

const gestures = z.union([z.object({ moveTo: z.number() }), z.object({ step: z.literal([-1, 1]) })]);
export type SliderGesture = z.infer<typeof gestures>;

export interface SliderView {
  hidden: boolean;
  caption: string;
  fontSize: number;
  vertical: boolean;
  min: number;
  max: number;
  value: number;
  /** What a person's movement snaps to. */
  step: number;
  labelEvery: number;
}

export default definePlugin({
  id: "asterics.Slider",
  category: "Graphical User Interface",
  summary: "A slider that sends its position, and can scale a signal by it.",
  details: "It snaps to its ticks. Buttons at its ends move it one tick, for people who cannot drag.",
  inputs: {
    setValue: integer("Moves the slider without sending its position"),
    in: double("A signal to scale"),
  },
  outputs: {
    value: integer("The position, when someone moves the slider"),
    out: double("The signal times the gain times the position"),
  },
  properties: {
    min: whole(0, "The lowest position"),
    max: whole(100, "The highest position"),
    default: whole(50, "The position at the start"),
    gain: number(0.01, "A further factor for the signal"),
    autosend: flag(true, "Sends the position at the start"),
    caption: text("my slider", "The title"),
    majorTickSpacing: whole(20, "The distance between labelled ticks"),
    minorTickSpacing: whole(5, "The distance between the ticks that it snaps to"),
    alignment: choice(["horizontal", "vertical"], "horizontal", "Which way it slides"),
    fontSize: whole(14, "The size of the title and the labels"),
    storeValue: flag(false, "Remembers the position for the next start"),
    displayGUI,
  },
  widget: { kind: "slider", size: { width: 4000, height: 1000 }, gestures },
  create({ properties, send, memory, redraw }) {
    let moved: number | undefined;
    const within = (value: number) => clamp(value, properties.min, properties.max);
    const position = () => within(moved ?? properties.default);
    const step = () => [properties.minorTickSpacing, properties.majorTickSpacing].find((spacing) => spacing > 0) ?? 1;
    const moveTo = (value: number): void => {
      moved = within(value);
      if (properties.storeValue) memory.set("position", String(moved));
      redraw();
    };
    return {
      inputs: {
        setValue: moveTo,
        in: (value) => send.out(value * properties.gain * position()),
      },
      start() {
        const stored = Number(properties.storeValue ? memory.get("position") : undefined);
        moved = Number.isInteger(stored) ? stored : properties.default;
        redraw();
        if (properties.autosend) send.value(position());
      },
      gesture(gesture) {
        const before = position();
        const ticks = (("moveTo" in gesture ? gesture.moveTo : before) - properties.min) / step();
        const tick = "moveTo" in gesture
          ? Math.round(ticks)
          : gesture.step > 0
          ? Math.floor(ticks) + 1
          : Math.ceil(ticks) - 1;
        moveTo(
          "moveTo" in gesture && gesture.moveTo >= properties.max ? properties.max : properties.min + tick * step(),
        );
        if (position() !== before) send.value(position());
      },
      view: (): SliderView => ({
        hidden: !properties.displayGUI,
        caption: properties.caption,
        fontSize: properties.fontSize,
        vertical: properties.alignment === "vertical",
        min: properties.min,
        max: properties.max,
        value: position(),
        step: step(),
        labelEvery: properties.majorTickSpacing,
      }),
    };
  },
});
