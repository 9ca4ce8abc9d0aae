import type { ComponentStatus } from "../../broker/schemas.ts";

interface Fault {
  cause: string;
  count: number;
  at: number;
  /** It is left out until then. */
  until: number;
  hung: boolean;
}

const FORGIVEN_AFTER_MS = 120_000;

/** The components of one deployment whose process has hung or ended. */
export class Faults {
  readonly #faults = new Map<string, Fault>();

  /** One that hangs costs its neighbours seconds each time, so it waits ever longer. A crash only must not spin. */
  add(component: string, cause: string, hung: boolean): void {
    const at = performance.now();
    const earlier = this.#faults.get(component);
    const count = earlier && at - earlier.at < FORGIVEN_AFTER_MS ? earlier.count + 1 : 1;
    const waitMs = hung ? Math.min(60_000, 500 * 2 ** count) : count > 3 ? 1000 : 0;
    this.#faults.set(component, { cause, count, at, until: at + waitMs, hung: hung || !!earlier?.hung });
  }

  isLeftOut(component: string): boolean {
    return (this.#faults.get(component)?.until ?? 0) > performance.now();
  }

  /** Such a component gets a process of its own, where it holds up no other. */
  hasHung(component: string): boolean {
    return this.#faults.get(component)?.hung ?? false;
  }

  /** A crash is no longer shown once the component has worked for a while. */
  statuses(isRunning: (component: string) => boolean): ComponentStatus[] {
    return [...this.#faults].flatMap(([component, { cause, at, hung }]): ComponentStatus[] => {
      if (!isRunning(component)) return [{ component, level: "error", message: `${cause}.`, discarded: 0 }];
      if (!hung && performance.now() - at > FORGIVEN_AFTER_MS) return [];
      return [{ component, level: "warning", message: `${cause}, and was restarted.`, discarded: 0 }];
    });
  }
}
