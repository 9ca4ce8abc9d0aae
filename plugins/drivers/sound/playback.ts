/** Plays one sound at a time for a component, in step with its clock, and keeps its status. */
import type { Capability } from "../../../models/plugin_description.ts";
import { Refusal, type Services, type Timer } from "../../sdk/mod.ts";
import { Outlet } from "./outlet.ts";
import { RATE, type Sound, type SoundView } from "./sound.ts";

/** For the definition of a plugin that makes or hears sound. The process for pure logic may start no programs. */
export const AUDIBLE = { needs: ["audio"] as Capability[], process: "sound", widget: { kind: "sound" } };

const TICK_MS = 20;
/** How far ahead sound is sent. Only a page can take back what it was sent. */
const LEAD_MS = { short: 70, long: 250 };
/** A speaker is fed silence for this long, so that it plays the end of one sound and is ready for the next. */
const LINGER_MS = 3000;

export class Playback {
  #outlet: Outlet | undefined;
  #sound: Sound | undefined;
  #onEnd: (() => void) | undefined;
  #loading: AbortController | undefined;
  #ticker: Timer | undefined;
  #sentUntil = 0;
  #soundUntil = 0;
  #isUnheard = false;
  #isPaused = false;
  #onPage = false;
  readonly #problems = new Map<string, { problem: string; level: "warning" | "waiting" }>();
  #shown = "";

  constructor(private readonly context: Services) {}

  /** Call it when the component starts. */
  start(): void {
    this.#ticker = undefined;
    this.#sentUntil = this.#soundUntil = -Infinity;
    this.#isUnheard = this.#isPaused = false;
    this.#problems.clear();
    this.#shown = "";
    this.#outlet = new Outlet(this.context, () => this.#review());
    this.#review();
  }

  view(): SoundView {
    return { onPage: this.#onPage };
  }

  /** True from when a sound is asked for until it has been heard. */
  get isBusy(): boolean {
    return !!(this.#sound ?? this.#loading);
  }

  /** How much of the sound has been made and is yet to be heard. */
  get aheadMs(): number {
    return Math.max(0, this.#soundUntil - this.context.clock.now());
  }

  /** Plays in place of what is playing. `onEnd` is called once it has been heard to its end. */
  play(sound: Sound, onEnd?: () => void): void {
    if (sound === this.#sound || this.#isPaused) return;
    this.silence();
    this.#begin(sound, onEnd);
  }

  /**
   * Like `play`, for a sound that has to be read or made first. `signal` aborts when it is no longer wanted.
   * A refusal becomes a warning, and counts as the sound's end.
   */
  async load(make: (signal: AbortSignal) => Promise<Sound>, onEnd?: () => void): Promise<void> {
    if (this.#isPaused) return;
    this.silence();
    const loading = this.#loading = new AbortController();
    try {
      const sound = await make(loading.signal);
      if (loading.signal.aborted) return sound.close?.();
      this.report("sound", undefined);
      this.#begin(sound, onEnd);
    } catch (error) {
      if (loading.signal.aborted) return;
      this.silence();
      if (!(error instanceof Refusal)) throw error;
      this.report("sound", error.message);
      onEnd?.();
    }
  }

  /** Until `resume`, sound that is asked for is dropped. */
  pause(): void {
    this.silence();
    this.#isPaused = true;
  }

  resume(): void {
    this.#isPaused = false;
  }

  /** Call it also when the component stops. */
  silence(): void {
    this.#loading?.abort();
    this.#sound?.close?.();
    const now = this.context.clock.now();
    if (this.#sound && this.#soundUntil > now && this.#outlet?.destination !== "speaker") {
      this.#outlet?.cut();
      this.#sentUntil = this.#soundUntil = now;
    }
    this.#loading = this.#sound = this.#onEnd = undefined;
  }

  /** Shows or clears the problem with one topic. */
  report(topic: string, problem: string | undefined, level: "warning" | "waiting" = "warning"): void {
    if (problem) this.#problems.set(topic, { problem, level });
    else this.#problems.delete(topic);
    const problems = [...this.#problems.values()], all = problems.map(({ problem }) => problem).join(" ");
    if (all === this.#shown) return;
    this.#shown = all;
    if (all) this.context.status[problems.some(({ level }) => level === "waiting") ? "waiting" : "warning"](all);
    else this.context.status.ok();
  }

  #begin(sound: Sound, onEnd?: () => void): void {
    [this.#sound, this.#onEnd] = [sound, onEnd];
    this.#ticker ??= this.context.clock.every(TICK_MS, () => this.#tick());
    this.#pump();
  }

  #tick(): void {
    this.#pump();
    const now = this.context.clock.now();
    if (this.#sound?.isOver && now >= this.#soundUntil) {
      const onEnd = this.#onEnd;
      this.silence();
      onEnd?.();
    } else if (!this.#sound && now > this.#soundUntil + LINGER_MS) {
      this.#ticker?.cancel();
      this.#ticker = undefined;
      this.#outlet?.rest();
    }
  }

  #pump(): void {
    const outlet = this.#outlet, sound = this.#sound, to = outlet?.destination;
    if (!outlet || !to) return;
    const now = this.context.clock.now();
    const from = Math.max(now, this.#sentUntil);
    const lead = to === "speaker" || sound?.isLive ? LEAD_MS.short : LEAD_MS.long;
    const frames = new Float32Array(2 * Math.max(0, Math.floor((now + lead - from) * RATE / 1000)));
    const filled = sound && !sound.isOver ? sound.fill(frames) : 0;
    if (filled > 0) {
      this.#soundUntil = from + 1000 * filled / RATE;
      this.#isUnheard = to === "nowhere";
      this.#review();
    }
    const samples = new Int16Array(to === "speaker" ? frames.length : 2 * filled);
    if (samples.length === 0) return;
    for (let at = 0; at < 2 * filled; at++) samples[at] = 32767 * Math.max(-1, Math.min(1, frames[at]!));
    this.#sentUntil = from + 500 * samples.length / RATE;
    outlet.send(samples, to);
  }

  #review(): void {
    const outlet = this.#outlet!;
    if (outlet.destination !== "nowhere") this.#isUnheard = false;
    this.report("outlet", this.#isUnheard ? `Its sound cannot be heard: ${outlet.remedy}.` : undefined);
    if (this.#onPage === outlet.wantsPage) return;
    this.#onPage = outlet.wantsPage;
    this.context.redraw();
  }
}
