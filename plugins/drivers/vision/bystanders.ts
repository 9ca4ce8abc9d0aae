/** Keeps apart the person who uses the tracker and the other faces in the picture. Faces are not recognised. */
import { distance, type Region } from "./picture.ts";

/**
 * How long the person must be gone before a bystander takes over. It cannot be for ever: a carer who sets things up is
 * often seen first, and then the bystander is the one who needs the pointer.
 */
const TAKEOVER_MS = 10_000;
/** The detector misses a face now and then. */
const FORGET_MS = 1500;
/** The distance between two faces that touch, as a share of a region's size. */
const CHEEK_TO_CHEEK = 0.6;

type Seen = { face: Region; seenAt: number };

export class Bystanders {
  #others: Seen[] = [];
  #person: Seen | undefined;
  #lookedAt = 0;

  notePerson(face: Region, now: number): void {
    this.#person = { face, seenAt: now };
  }

  /** Takes all faces in a picture, and where the mesh has the person. False if a bystander covers them there. */
  lookAround(faces: Region[], person: Region, now: number): boolean {
    const isAt = (face: Region, reach: number): boolean => distance(face, person) < reach * person.size;
    // Of two faces that overlap, the detector finds the one in front.
    const unclaimed = this.#follow(faces, now, 1 / 5, this.#others.filter(({ seenAt }) => seenAt === this.#lookedAt));
    const isFound = unclaimed.some((face) => isAt(face, 1 / 6));
    if (!isFound && this.#others.some(({ face, seenAt }) => seenAt === now && isAt(face, 1 / 2))) return false;
    const missed = this.#others.filter(({ seenAt }) => seenAt !== now);
    const newcomers = this.#follow(unclaimed.filter((face) => !isAt(face, 1 / 5)), now, 1 / 3, missed);
    // Until the person is known, a newcomer may well be the person.
    if (this.#person && isAt(this.#person.face, 1 / 5)) {
      this.#others.push(...newcomers.map((face) => ({ face, seenAt: now })));
    }
    return true;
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
    const isClear = (face: Region): boolean =>
      this.#others.every((other) => other.seenAt !== now || distance(face, other.face) > CHEEK_TO_CHEEK * face.size);
    return this.#follow(faces, now, 1 / 3, this.#others).filter((face) => face.size > person.size / 2 && isClear(face))
      .sort((a, b) => distance(a, person) - distance(b, person));
  }

  /** Time without pictures says nothing about who has gone. */
  skip(ms: number): void {
    for (const seen of [this.#person, ...this.#others]) if (seen) seen.seenAt += ms;
  }

  forget(): void {
    [this.#person, this.#others] = [undefined, []];
  }

  /** Moves bystanders to the nearest face within a share of their size, and returns the faces that are left. */
  #follow(faces: Region[], now: number, reach: number, others: Seen[]): Region[] {
    this.#lookedAt = now;
    for (const other of others) {
      const [nearest, ...rest] = faces.toSorted((a, b) => distance(a, other.face) - distance(b, other.face));
      if (!nearest || distance(nearest, other.face) > reach * other.face.size) continue;
      [other.face, other.seenAt, faces] = [nearest, now, rest];
    }
    this.#others = this.#others.filter(({ seenAt }) => now - seenAt < FORGET_MS);
    return faces;
  }
}
