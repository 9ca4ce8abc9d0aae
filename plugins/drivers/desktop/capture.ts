/** Input from real keyboards and mice, whichever program has the focus. What this process injects is left out. */
import { Turns } from "../../../models/turns.ts";
import type { Button, InputDriver } from "./driver.ts";
import type { Point } from "./geometry.ts";

export type Captured =
  /** `code` is Linux's. `character` is what the layout has on that key, where known. A held key does not repeat. */
  | { kind: "key"; code: number; down: boolean; character?: string }
  | { kind: "button"; button: Button; down: boolean }
  /** 1 is down the page. */
  | { kind: "wheel"; direction: 1 | -1 }
  /** The pointer has moved. */
  | { kind: "move" }
  /** A swallowed move: how far the pointer would have gone. */
  | { kind: "step" } & Point;

/** What other programs do not get. */
export interface Swallowing {
  keys: "all" | readonly number[];
  mouse: boolean;
}

export const NO_SWALLOWING: Swallowing = { keys: [], mouse: false };

/** One platform's capture. Whatever it swallows flows again when it closes or its process dies. */
export interface Capture {
  /** Replaces what was asked for before. If the platform cannot do it, that is refused, and capturing goes on. */
  swallow(what: Swallowing): Promise<void>;
  close(): void;
}

export type Receiver = (event: Captured) => void;

/** Lets any number of receivers share a driver's one capture, which is open only while there are some. */
export class SharedCapture {
  readonly #wishes = new Map<Receiver, Swallowing>();
  #capture: Capture | undefined;
  readonly #turns = new Turns();

  constructor(private readonly driver: InputDriver) {}

  /** Adds a receiver, or changes what it swallows. Resolves when that is in force. */
  listen(receiver: Receiver, swallowing: Swallowing): Promise<void> {
    this.#wishes.set(receiver, swallowing);
    return this.#update();
  }

  async leave(receiver: Receiver): Promise<void> {
    if (this.#wishes.delete(receiver)) await this.#update().catch(() => {});
  }

  #update(): Promise<void> {
    return this.#turns.take(async () => {
      if (this.#wishes.size === 0) {
        this.#capture?.close();
        this.#capture = undefined;
        return;
      }
      this.#capture ??= await this.driver.capture((event) => {
        for (const receiver of [...this.#wishes.keys()]) receiver(event);
      });
      const wishes = [...this.#wishes.values()];
      const keys = wishes.flatMap(({ keys }) => keys === "all" ? [] : keys);
      await this.#capture.swallow({
        keys: wishes.some(({ keys }) => keys === "all") ? "all" : [...new Set(keys)],
        mouse: wishes.some(({ mouse }) => mouse),
      });
    });
  }
}
