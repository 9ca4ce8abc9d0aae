import { definePlugin, double, type Timer, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.Delay",
  category: "Basic Math",
  summary: "Sends each sample on after a fixed time.",
  details: "Samples keep their order, also when the delay is changed. A pause drops those that are waiting.",
  inputs: { in: double("The signal") },
  outputs: { out: double("The signal, later") },
  properties: { delay: whole(1000, "The delay in milliseconds", { min: 0 }) },
  create({ properties, send, clock }) {
    let waiting: { since: number; value: number }[] = [];
    let pending: Timer | undefined;
    let paused = false;

    // At least 1 ms, so that time passes in a loop that feeds the output back in.
    const remaining = (since: number): number => since + Math.max(1, properties.delay) - clock.now();

    function plan(): void {
      pending = waiting[0] && clock.after(remaining(waiting[0].since), deliver);
    }

    function deliver(): void {
      const due = [waiting.shift()!];
      while (waiting[0] && remaining(waiting[0].since) <= 0) due.push(waiting.shift()!);
      plan();
      for (const { value } of due) send.out(value);
    }

    function halt(): void {
      paused = true;
      pending?.cancel();
      pending = undefined;
      waiting = [];
    }

    return {
      inputs: {
        in(value) {
          if (paused) return;
          waiting.push({ since: clock.now(), value });
          if (!pending) plan();
        },
      },
      start: () => paused = false,
      resume: () => paused = false,
      pause: halt,
      stop: halt,
    };
  },
});
