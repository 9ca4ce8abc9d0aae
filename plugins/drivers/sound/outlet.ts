/** Where a component's sound goes: to its host's speaker, or to the browsers that show the desktop page. */
import type { Services } from "../../sdk/mod.ts";
import type { Child } from "./child.ts";
import { LISTENER } from "./sound.ts";
import { findPlayer, openSpeaker, type Player } from "./speaker.ts";

/** How long a page has to show up after the start, before sound goes elsewhere. */
const PAGE_START_MS = 2000;
/** Browsers slow the timers of a hidden page down to one a minute. */
const PAGE_SILENT_MS = { shown: 5000, hidden: 90_000 };
const SEARCH_AGAIN_MS = 3000;

export type Destination = "page" | "speaker" | "nowhere";

/** For one run of a component. */
export class Outlet {
  readonly #setting: string;
  readonly #signal: AbortSignal;
  readonly #startedAt: number;
  #player: Player | undefined;
  #searchedAt: number | undefined;
  #speaker: Child | undefined;
  #pageUntil = -Infinity;

  /** `onChange` is called when a page or a speaker has come or gone. */
  constructor(private readonly context: Services, private readonly onChange: () => void) {
    const { host, clock, stream } = context;
    this.#setting = host.setting("sound")?.trim().toLowerCase() ?? "auto";
    this.#signal = context.signal;
    this.#startedAt = clock.now();
    stream("listener").onMessage(([state]) => {
      const until = clock.now() + PAGE_SILENT_MS[state === LISTENER.hidden ? "hidden" : "shown"];
      this.#pageUntil = state === LISTENER.gone ? -Infinity : Math.max(until, this.#pageUntil);
      onChange();
    });
    if (this.#setting === "page") this.#searchedAt = Infinity;
    else this.#search();
  }

  /** Whether pages are asked to play. */
  get wantsPage(): boolean {
    if (this.#setting === "page" || this.#setting === "speaker") return this.#setting === "page";
    // A person sits at a machine with a desktop. A server's sound card may well have nothing plugged in.
    return !this.#hasDesktop || (this.#searchedAt !== undefined && !this.#player);
  }

  /** Undefined just after the start, while that is not known. */
  get destination(): Destination | undefined {
    const now = this.context.clock.now();
    if (this.wantsPage && now < this.#pageUntil) return "page";
    if (this.#searchedAt === undefined || (this.wantsPage && now < this.#startedAt + PAGE_START_MS)) return undefined;
    return this.#player ? "speaker" : "nowhere";
  }

  /** What to do about sound that goes nowhere. */
  get remedy(): string {
    const page = "open the desktop page (/are) and touch it";
    const speaker = `connect a speaker to host "${this.context.host.name}" and install pacat, aplay or ffplay there`;
    return { page, speaker }[this.#setting] ?? `${page}, or ${speaker}`;
  }

  send(frames: Int16Array, to: Destination): void {
    const bytes = new Uint8Array(frames.buffer, frames.byteOffset, frames.byteLength);
    if (to === "speaker") return void (this.#speaker ??= this.#open())?.write(bytes);
    // A page that has been quiet for too long may still be there.
    if (this.wantsPage) this.context.stream("sound").send(bytes);
    if (to === "nowhere" && this.context.clock.now() > this.#searchedAt! + SEARCH_AGAIN_MS) this.#search();
  }

  /** Silences what pages have been sent ahead. */
  cut(): void {
    if (this.wantsPage) this.context.stream("sound").send(new Uint8Array(0));
  }

  /** Lets go of the speaker until there is more to play. */
  rest(): void {
    this.#speaker?.kill();
    this.#speaker = undefined;
  }

  get #hasDesktop(): boolean {
    const display = this.context.host.setting("display") || Deno.env.get("DISPLAY") || Deno.env.get("WAYLAND_DISPLAY");
    return Deno.build.os !== "linux" || !!display;
  }

  #open(): Child {
    const speaker = openSpeaker(this.#player!, this.#signal);
    speaker.ended.then(this.context.guard(() => {
      if (this.#speaker !== speaker) return;
      this.#speaker = this.#player = undefined;
      this.onChange();
    }));
    return speaker;
  }

  #search(): void {
    if (this.#searchedAt !== undefined) this.#searchedAt = Infinity;
    findPlayer().then(this.context.guard((player) => {
      [this.#player, this.#searchedAt] = [player, this.context.clock.now()];
      this.onChange();
    }));
  }
}
