import { RATE, type Samples, type Sound } from "./sound.ts";

/** How much of a recording that is still being decoded is kept ready. */
const AHEAD_SECONDS = 2;

/** Recorded samples as a sound, at any speed and volume. */
export class Recording implements Sound {
  gain = 1;
  /** The pitch follows it, as a tape's does. */
  speed = 1;
  #samples: Int16Array;
  /** In frames of `#samples`. */
  #at = 0;
  #more: AsyncIterator<Int16Array, unknown> | undefined;
  #isFetching = false;
  #dropped = 0;

  /** `more` brings further samples, in whole frames. It is asked only as they are needed, and must not reject. */
  constructor(private readonly start: Samples, more?: AsyncIterator<Int16Array, unknown>) {
    this.#samples = start.samples;
    this.#more = more;
    this.#fetch();
  }

  get isOver(): boolean {
    return !this.#more && this.#framesLeft <= 0;
  }

  /** How much of it has been played. */
  get seconds(): number {
    return (this.#dropped + this.#at) / this.start.rate;
  }

  fill(frames: Float32Array): number {
    const { rate, channels } = this.start, samples = this.#samples;
    const step = this.speed * rate / RATE, scale = this.gain / 32768;
    if (step === 0) return 0;
    let count = 0;
    for (; 2 * count < frames.length && this.#framesLeft > 0; count++, this.#at += step) {
      const whole = Math.floor(this.#at), part = this.#at - whole;
      for (let side = 0; side < 2; side++) {
        const index = whole * channels + side % channels;
        frames[2 * count + side] = scale * (samples[index]! * (1 - part) + samples[index + channels]! * part);
      }
    }
    this.#fetch();
    return count;
  }

  close(): void {
    this.#more?.return?.();
    this.#more = undefined;
  }

  get #framesLeft(): number {
    return this.#samples.length / this.start.channels - 1 - this.#at;
  }

  async #fetch(): Promise<void> {
    if (this.#isFetching) return;
    this.#isFetching = true;
    while (this.#more && this.#framesLeft < AHEAD_SECONDS * this.start.rate) {
      const next = await this.#more.next();
      if (next.done) this.#more = undefined;
      else this.#append(next.value);
    }
    this.#isFetching = false;
  }

  #append(added: Int16Array): void {
    const { channels } = this.start;
    const played = Math.min(Math.floor(this.#at), this.#samples.length / channels);
    const kept = this.#samples.subarray(played * channels);
    this.#samples = new Int16Array(kept.length + added.length);
    this.#samples.set(kept);
    this.#samples.set(added, kept.length);
    this.#at -= played;
    this.#dropped += played;
  }
}
