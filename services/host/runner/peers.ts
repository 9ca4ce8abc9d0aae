/** What a runner knows of the other senders on the mesh: their clocks, and which of their components work. */
import { SenderClock } from "../../../broker/sender_clock.ts";
import {
  BEAT_MS,
  type Claim,
  MISSED_BEATS,
  type PartState,
  type RunnerBeat,
} from "../../../broker/service_protocol.ts";
import { STALE_MS } from "../../../plugins/sdk/timeline.ts";

/** A clock is kept through an outage, since it is what tells the messages from before it. */
const FORGOTTEN_AFTER_BEATS = 3600;

/** How long the others get to answer a roll call. */
const ANSWER_MS = 250;

interface Peer {
  clock: SenderClock;
  parts: PartState[];
  /** As its last beat told, even a stale one. */
  told: PartState[];
  missed: number;
}

export class Peers {
  readonly #peers = new Map<string, Peer>();
  #heardAt = Infinity;
  #unsureUntil = 0;

  /** Whether a message must not be acted on: it was held up for too long, or may be meant for a successor. */
  isStale(stamp: { from?: string; at?: number }): boolean {
    if (this.#unsureUntil > 0 && performance.now() > this.#unsureUntil) this.#unsureUntil = 0;
    return this.#isLate(stamp) || this.#unsureUntil > 0;
  }

  /** After an absence that was long enough to be replaced in, nothing is trusted until the others have spoken. */
  rejoined(): void {
    const now = performance.now();
    if (now - this.#heardAt > MISSED_BEATS * BEAT_MS) this.#unsureUntil = now + ANSWER_MS;
  }

  claimsOn(run: string): Claim[] {
    return [...this.#peers.values()].flatMap(({ told }) => told).flatMap((part) =>
      part.run === run && part.claim || []
    );
  }

  heard({ runner, at, parts }: Pick<RunnerBeat, "runner" | "at" | "parts">): void {
    const peer = this.#peer(runner);
    peer.missed = 0;
    peer.told = parts;
    this.#heardAt = performance.now();
    if (!this.#isLate({ from: runner, at })) peer.parts = parts;
  }

  /** Forgets what one runner, or every runner, was running. */
  gone(runner?: string): void {
    for (const [id, peer] of this.#peers) if (runner === undefined || id === runner) peer.parts = peer.told = [];
  }

  /** Counts beats and not time, so that a pause of this process does not count against the others. */
  tick(): void {
    for (const [id, peer] of this.#peers) {
      if (++peer.missed > MISSED_BEATS) peer.parts = peer.told = [];
      if (peer.missed > FORGOTTEN_AFTER_BEATS) this.#peers.delete(id);
    }
  }

  /** By runner. A runner has one part of a run at most. */
  partsOf(run: string): Map<string, PartState> {
    return new Map(
      [...this.#peers].flatMap(([runner, { parts }]) =>
        parts.filter((part) => part.run === run).map((part) => [runner, part] as const)
      ),
    );
  }

  /** A message that tells no time is not. */
  #isLate({ from, at }: { from?: string; at?: number }): boolean {
    return from !== undefined && at !== undefined && this.#peer(from).clock.lateness(at) > STALE_MS;
  }

  #peer(id: string): Peer {
    return this.#peers.getOrInsertComputed(id, () => ({ clock: new SenderClock(), parts: [], told: [], missed: 0 }));
  }
}
