/** Keeps apart the person who uses the tracker and the other faces in the picture. Faces are not recognised. */
import { distance, type Region } from "./picture.ts";

/**
 * How long the person must be gone before a bystander takes over. It cannot be for ever: a carer who sets things up is
 * often seen first, and then the bystander is the one who needs the pointer.
 */
export const TAKEOVER_MS = 10_000;
/** The detector misses a face now and then. */
const FORGET_MS = 1500;

export class Bystanders {
  #others: { face: Region; seenAt: number }[] = [];
  #person: { face: Region; seenAt: number } | undefined;

  /** Notes where the person is, and with `faces` everyone else. */
  notePerson(person: Region, now: number, faces?: Region[]): void {
    this.#person = { face: person, seenAt: now };
    if (!faces) return;
    const newcomers = this.#follow(faces.filter((face) => distance(face, person) > person.size / 5), now);
    this.#others.push(...newcomers.map((face) => ({ face, seenAt: now })));
  }

  /** Whether someone else is close enough to cover the person. */
  isCrowded(): boolean {
    const person = this.#person?.face;
    return !!person && this.#others.some(({ face }) => distance(face, person) < (face.size + person.size) / 2.5);
  }

  /** The faces that may be the missing person, the likeliest first. */
  candidates(faces: Region[], now: number): Region[] {
    if (this.#person && now - this.#person.seenAt > TAKEOVER_MS) this.forget();
    const person = this.#person?.face;
    if (!person) return faces.toSorted((a, b) => b.size - a.size);
    return this.#follow(faces, now).filter(({ size }) => size > person.size / 2)
      .sort((a, b) => distance(a, person) - distance(b, person));
  }

  /** Time without pictures says nothing about who has gone. */
  skip(ms: number): void {
    for (const seen of [this.#person, ...this.#others]) if (seen) seen.seenAt += ms;
  }

  forget(): void {
    [this.#person, this.#others] = [undefined, []];
  }

  /** Moves each bystander to the nearest face, and returns the faces that are left. */
  #follow(faces: Region[], now: number): Region[] {
    for (const other of this.#others) {
      const [nearest, ...rest] = faces.toSorted((a, b) => distance(a, other.face) - distance(b, other.face));
      if (!nearest || distance(nearest, other.face) > other.face.size / 3) continue;
      [other.face, other.seenAt, faces] = [nearest, now, rest];
    }
    this.#others = this.#others.filter(({ seenAt }) => now - seenAt < FORGET_MS);
    return faces;
  }
}
