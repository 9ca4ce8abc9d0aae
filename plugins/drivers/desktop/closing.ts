import { Refusal } from "../../../models/refusal.ts";

/** The end of a driver that has no connection of its own to lose. */
export class Closing {
  readonly #announced = Promise.withResolvers<string>();
  /** Undefined while the driver is open. */
  reason: string | undefined;

  get closed(): Promise<string> {
    return this.#announced.promise;
  }

  close(reason = "The desktop was closed."): void {
    this.#announced.resolve(this.reason ??= reason);
  }

  /** Answers a question, unless the driver is closed before or by the asking. */
  ask<T>(answer: () => T | Promise<T>): Promise<T> {
    const check = <U>(value: U): U => {
      if (this.reason !== undefined) throw new Refusal(this.reason);
      return value;
    };
    return Promise.resolve().then(check).then(answer).then(check);
  }
}
