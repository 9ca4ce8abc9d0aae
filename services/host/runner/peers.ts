/** What a runner knows of the other senders on the mesh: their clocks, and which of their components work. */
import { SenderClock } from "../../../broker/sender_clock.ts";
import { MISSED_BEATS, type PartState, type RunnerBeat } from "../../../broker/service_protocol.ts";
import { STALE_MS } from "../../../plugins/sdk/timeline.ts";

/** A clock is kept through an outage, since it is what tells the messages from before it. */
const FORGOTTEN_AFTER_BEATS = 3600;

interface Peer {
  clock: SenderClock;
  parts: PartState[];
  missed: number;
}

export class Peers {
  readonly #peers = new Map<string, Peer>();

  /** Whether a message was held up for too long to be acted on. One that tells no time is not. */
  isStale({ from, at }: { from?: string; at?: number }): boolean {
    return from !== undefined && at !== undefined && this.#peer(from).clock.lateness(at) > STALE_MS;
  }

  heard({ runner, at, parts }: Pick<RunnerBeat, "runner" | "at" | "parts">): void {
    const peer = this.#peer(runner);
    peer.missed = 0;
    if (!this.isStale({ from: runner, at })) peer.parts = parts;
  }

  /** Forgets what one runner, or every runner, was running. */
  gone(runner?: string): void {
    for (const [id, peer] of this.#peers) if (runner === undefined || id === runner) peer.parts = [];
  }

  /** Counts beats and not time, so that a pause of this process does not count against the others. */
  tick(): void {
    for (const [id, peer] of this.#peers) {
      if (++peer.missed > MISSED_BEATS) peer.parts = [];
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

  #peer(id: string): Peer {
    return this.#peers.getOrInsertComputed(id, () => ({ clock: new SenderClock(), parts: [], missed: 0 }));
  }
}
