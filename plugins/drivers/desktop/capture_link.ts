import { messageOf } from "../../../models/refusal.ts";
import type { Services, Timer } from "../../sdk/context.ts";
import { type Captured, NO_SWALLOWING, type Receiver, type Swallowing } from "./capture.ts";
import type { Desktop } from "./desktop.ts";
import { DesktopLink } from "./link.ts";
import { hotkeyDetector, stopHotkeyOf } from "./stop_hotkey.ts";

type CaptureContext = Pick<Services, "host" | "signal" | "status" | "log" | "guard" | "lost" | "slot" | "clock">;

export interface CaptureOptions {
  receive(event: Captured): unknown;
  /** Asked again at each `update`. */
  swallowing(): Swallowing;
  /** Events may have been missed, so whatever seemed held is not. */
  forget(): void;
}

const RETRY_MS = 2000;

/** A component's share of the capture. It hears and swallows nothing during a pause. */
export class CaptureLink {
  readonly link: DesktopLink;
  #receiver: Receiver | undefined;
  #paused = false;
  #retry: Timer | undefined;

  constructor(private readonly context: CaptureContext, private readonly options: CaptureOptions) {
    this.link = new DesktopLink(context, (desktop) => {
      options.forget();
      context.lost(!desktop);
      return this.update();
    });
  }

  /** Spread these into the plugin's handlers. */
  readonly handlers = {
    start: async (): Promise<void> => {
      const { host, guard, slot } = this.context;
      const isStop = hotkeyDetector(stopHotkeyOf(host).hotkey);
      this.#paused = false;
      this.#receiver = guard((event: Captured) => {
        // On most platforms a swallowed key does not reach the host's own watch for the stop hotkey.
        const { keys, mouse } = this.options.swallowing();
        if (isStop(event) && (mouse || keys === "all" || keys.length > 0)) {
          slot.stop();
          return this.handlers.pause();
        }
        if (!this.#paused) return this.options.receive(event);
      });
      await this.link.open();
      await this.update();
    },
    stop: (): Promise<void> | undefined => this.link.desktop?.capture.leave(this.#receiver!),
    pause: (): Promise<void> => this.#setPaused(true),
    resume: (): Promise<void> => this.#setPaused(false),
    changed: (): Promise<void> => this.update(),
  };

  /** Puts a change of what is swallowed into force. */
  async update(): Promise<void> {
    const { desktop } = this.link;
    const { status, signal, clock } = this.context;
    if (!desktop || !this.#receiver) return;
    const isCurrent = (desktop: Desktop): boolean => !signal.aborted && this.link.desktop === desktop;
    try {
      await desktop.capture.listen(this.#receiver, this.#paused ? NO_SWALLOWING : this.options.swallowing());
      if (isCurrent(desktop)) status.ok();
    } catch (error) {
      if (!isCurrent(desktop)) return;
      status.warning(messageOf(error));
      this.#retry?.cancel();
      this.#retry = clock.after(RETRY_MS, () => this.update());
    }
  }

  #setPaused(paused: boolean): Promise<void> {
    this.#paused = paused;
    this.options.forget();
    return this.update();
  }
}
