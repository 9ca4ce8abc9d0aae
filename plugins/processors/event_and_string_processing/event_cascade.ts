import { clamp } from "../../../models/numbers.ts";
import { definePlugin, flag, numbered, numbers, type Timer, whole } from "../../sdk/mod.ts";

const STEPS = numbers(1, 15);

export default definePlugin({
  id: "asterics.EventCascade",
  category: "Event and String Processing",
  summary: "Raises up to fifteen events in turn, by itself or step by step, as for scanning.",
  listeners: {
    nextEvent: "Raises the next trigger now",
    previousEvent: "Raises the previous trigger now",
    startCascade: "Starts raising the triggers, each after its delay",
    stopCascade: "Stops at the trigger that was coming",
    reset: "Goes back to the first trigger and the first round",
  },
  triggers: numbered("trigger", 1, 15, (n) => `Step ${n} of the cascade`),
  properties: {
    activeTriggers: whole(4, "How many triggers take part, from 2 to 15"),
    loops: whole(0, "How many rounds to run. 0 runs for ever"),
    autoStart: flag(false, "Whether the cascade starts with the model"),
    ...numbered("delayBeforeTrigger", 1, 15, (n) => whole(500, `Milliseconds before trigger ${n}`)),
  },
  create({ properties, raise, clock }) {
    let index = 0;
    /** The trigger at `index` is still to come. */
    let fresh = true;
    let rounds = 0;
    let running: Timer | undefined;

    const count = (): number => clamp(properties.activeTriggers, 2, STEPS.length);
    const raiseCurrent = (): void => raise[`trigger${STEPS[index]!}`]();

    /** Returns whether a round has ended. */
    function advance(): boolean {
      if (!fresh) index++;
      fresh = false;
      const wraps = index >= count();
      if (wraps) index -= count();
      return wraps;
    }

    function awaitNext(): void {
      const wraps = advance();
      if (wraps && properties.loops > 0 && ++rounds >= properties.loops) return halt();
      // A round takes some time even if every delay is 0.
      const delay = Math.max(properties[`delayBeforeTrigger${STEPS[index]!}`], wraps ? 1 : 0);
      running = clock.after(delay, () => {
        run();
        raiseCurrent();
      });
    }

    /** The next step is chosen after whatever else the present event causes, such as a reset. */
    function run(): void {
      running = clock.after(0, awaitNext);
    }

    function halt(): void {
      running?.cancel();
      running = undefined;
      fresh = true;
    }

    function reset(): void {
      index = rounds = 0;
      if (!running) fresh = true;
    }

    return {
      listeners: {
        nextEvent() {
          advance();
          raiseCurrent();
        },
        previousEvent() {
          index = (index || count()) - 1;
          fresh = false;
          raiseCurrent();
        },
        startCascade: () => running || run(),
        stopCascade: halt,
        reset,
      },
      start() {
        reset();
        if (properties.autoStart) run();
      },
      stop: halt,
    };
  },
});
