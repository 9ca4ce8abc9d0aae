/** How long a rise in the delay must last before it counts as the sender's clock having stood still. */
const WINDOW_MS = 1500;

/**
 * Tells how late a sender's messages are, without synchronized clocks: the quickest recent message sets the mark.
 * The sender must be heard regularly, also when it has nothing to say.
 */
export class SenderClock {
  #earlier = Infinity;
  #recent = Infinity;
  #recentSince = -Infinity;

  /** Takes the sender's clock at sending, and returns how many milliseconds late the message is. */
  lateness(sentAt: number, now: number = performance.now()): number {
    if (now - this.#recentSince > WINDOW_MS) {
      this.#earlier = this.#recent;
      this.#recent = Infinity;
      this.#recentSince = now;
    }
    this.#recent = Math.min(this.#recent, now - sentAt);
    return now - sentAt - Math.min(this.#earlier, this.#recent);
  }
}
