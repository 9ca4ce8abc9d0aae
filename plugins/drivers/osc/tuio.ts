/** TUIO 1.1's profile for tagged objects on a surface. */
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { OscMessage } from "./codec.ts";

export const TUIO_PORT = 3333;
const MOST_MARKERS = 1000;
/** A frame that is further behind than this comes from a tracker that has started again. */
const LATEST_FRAMES = 100;

export interface Marker {
  isNew: boolean;
  session: number;
  id: number;
  x: number;
  y: number;
  angle: number;
  speed: number;
  turning: number;
  acceleration: number;
  turningAcceleration: number;
}

type Row = [number, number, number, number, number, number, number, number, number, number];

/** A frame lists the sessions that are `alive`, has a `set` for some of them, and ends with its number in `fseq`. */
export class MarkerTracker {
  readonly #known = new Map<number, Row>();
  #pending = new Map<number, Row>();
  #alive: Set<unknown> | undefined;
  #frame = 0;

  /** At the end of a frame, the markers that have appeared or changed. */
  push({ address, args: [command, ...values] }: OscMessage): Marker[] {
    if (address !== "/tuio/2Dobj") return [];
    if (command === "alive") this.#alive = new Set(values);
    if (
      command === "set" && values.length >= 10 && values.every(Number.isFinite) && this.#pending.size < MOST_MARKERS
    ) {
      this.#pending.set(values[0] as number, values.slice(0, 10) as Row);
    }
    if (command !== "fseq") return [];
    const [frame, rows, alive] = [Number(values[0]), [...this.#pending.values()], this.#alive];
    [this.#pending, this.#alive] = [new Map(), undefined];
    // Frame -1 repeats the present state.
    if (frame > 0 && frame < this.#frame && this.#frame - frame <= LATEST_FRAMES) return [];
    if (frame > 0) this.#frame = frame;
    for (const session of this.#known.keys()) if (alive?.has(session) === false) this.#known.delete(session);
    return rows.flatMap((row) => this.#update(row));
  }

  #update(row: Row): Marker[] {
    const [session, id, x, y, angle, speedX, speedY, turning, acceleration, turningAcceleration] = row;
    const before = this.#known.get(session);
    if (before ? before.every((value, index) => value === row[index]) : this.#known.size >= MOST_MARKERS) return [];
    this.#known.set(session, row);
    const [isNew, speed] = [before?.[1] !== id, Math.hypot(speedX, speedY)];
    return [{ isNew, session, id, x, y, angle, speed, turning, acceleration, turningAcceleration }];
  }
}

/** The pairs of a marker file, such as `12-Kitchen light`. Several may share a line. */
export function markerPairs(text: string): [number, string][] {
  const entries = text.split(/[\r\n]+/).flatMap((line) => {
    const words = line.split(/\s+/).filter(Boolean);
    return words.every((word) => /^\d+-./.test(word)) ? words : [line.trim()];
  });
  if (entries.length === 0) throw new Refusal("It is empty.");
  return entries.map((entry) => {
    const [, key, value] = /^(\d+)\s*-\s*(.+)$/.exec(entry) ?? [];
    if (value === undefined) throw new Refusal(`${quoted(entry)} is not a number, a hyphen and a value, as in 3-12.`);
    return [Number(key), value];
  });
}
