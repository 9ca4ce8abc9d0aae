import { javaParseInt } from "../../../models/java_numbers.ts";
import { definePlugin, flag, numbered, text } from "../../sdk/mod.ts";

/** The milliseconds that may lie between two events: "min/max", "max", or anything else for no limit. */
function allowedGap(timing = ""): { min: number; max: number } {
  const [first, second] = timing.replace(/\/+$/, "").split("/").map((part) => javaParseInt(part.trim()));
  const [min = 0, max = -1] = /\/./.test(timing) ? [first, first === undefined ? undefined : second] : [0, first];
  return { min, max: max === -1 ? Infinity : max };
}

export default definePlugin({
  id: "asterics.EventStateMachine",
  category: "Event and String Processing",
  summary: "Recognizes a sequence of events, such as a Morse letter, with limits on the time between them.",
  details: "The sequence and its timing are read when the model starts.",
  listeners: { ...numbered("in", 1, 9, (n) => `Event ${n} of the sequence`), reset: "Waits for the first event again" },
  triggers: {
    stateChanged: "The expected event came in time",
    finalStateReached: "The sequence is complete",
    stateError: "Another event came, or it came too early or too late",
  },
  properties: {
    stateSequence: text("1,2,3,1,2,3", "The numbers of the events in order, with commas", { whenMissing: "123123" }),
    stateTiming: text(
      "0/2000,x,x,1000/3000",
      "For each gap between two events, the milliseconds allowed: min/max, only max, or x for any",
    ),
    resetOnIncorrectEvent: flag(true, "Whether an error begins the sequence afresh"),
    skipFirstEvent: flag(false, "Whether the first event counts as given, at the start and after a full sequence", {
      whenMissing: true,
    }),
  },
  create({ properties, raise, clock }) {
    let sequence: { event: string; min: number; max: number }[] = [];
    let position = 0;
    let previous = -Infinity;
    const rewind = (): number => position = properties.skipFirstEvent && sequence.length > 1 ? 1 : 0;

    function take(event: string): void {
      const expected = sequence[position];
      const gap = clock.now() - previous;
      previous = clock.now();
      if (expected?.event !== event || gap < expected.min || gap > expected.max) {
        raise.stateError();
        if (!properties.resetOnIncorrectEvent) return;
        position = 0;
        if (sequence[0]?.event !== event) return;
      }
      position++;
      raise.stateChanged();
      if (position < sequence.length) return;
      raise.finalStateReached();
      rewind();
    }

    return {
      listeners: { ...numbered("in", 1, 9, (n) => () => take(String(n))), reset: () => position = 0 },
      start() {
        const timings = properties.stateTiming.split(",");
        sequence = (properties.stateSequence.match(/[^,\s]+/g) ?? [])
          .map((event, index) => ({ event, ...allowedGap(timings[index - 1]) }));
        rewind();
      },
    };
  },
});
