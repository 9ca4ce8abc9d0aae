import { messageOf } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import type { Desktop } from "./desktop.ts";
import type { Drawing } from "./drawing.ts";
import type { Overlay } from "./driver.ts";
import type { Point } from "./geometry.ts";

const NOTHING: Drawing = [];
const RAISE_EVERY = 10;

/** What one component draws on the screen. Where it cannot be drawn, the component's status says so. */
export class Sign {
  #overlay: Overlay | undefined;
  #openings = 0;
  #drawing = NOTHING;
  #at: Point = { x: 0, y: 0 };
  #look: string | undefined;
  #repeats = 0;
  #forPointer = false;

  /** `what` is for messages: "The countdown". */
  constructor(private readonly context: Pick<Services, "status">, private readonly what: string) {}

  /** Call it whenever the desktop appears or goes, and without one in `stop`. */
  async attach(desktop?: Desktop): Promise<void> {
    const opening = ++this.#openings;
    this.#overlay?.close();
    this.#overlay = undefined;
    if (!desktop) {
      this.#forPointer = false;
      return this.hide();
    }
    try {
      const overlay = await desktop.driver.overlay();
      if (opening !== this.#openings) return overlay.close();
      this.#overlay = overlay;
      if (this.#forPointer) overlay.hidePointer?.();
      overlay.show(this.#drawing, this.#at);
    } catch (error) {
      if (opening === this.#openings) this.context.status.warning(`${this.what} is not shown. ${messageOf(error)}`);
    }
  }

  show(drawing: Drawing, at: Point): void {
    const isSame = drawing === this.#drawing && at.x === this.#at.x && at.y === this.#at.y;
    [this.#drawing, this.#at, this.#look] = [drawing, at, undefined];
    // Showing it again raises it above windows that have opened since, which need not be done at every tick.
    if (!isSame || ++this.#repeats % RAISE_EVERY === 0) this.#overlay?.show(drawing, at);
  }

  /** Like `show`, but the drawing is made anew only when `look` differs from the last. */
  showAs(look: string, draw: () => Drawing, at: Point): void {
    this.show(look === this.#look ? this.#drawing : draw(), at);
    this.#look = look;
  }

  hide(): void {
    this.show(NOTHING, this.#at);
  }

  /** Hides the system's pointer, where the platform allows it, until the sign is detached. */
  standInForPointer(): void {
    this.#forPointer = true;
    this.#overlay?.hidePointer?.();
  }
}
