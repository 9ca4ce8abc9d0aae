import { PICTURES_A_SECOND } from "./media_file.ts";

/** Takes the pictures of a video from its decoder as they fall due. */
export class Video {
  #taken = 0;
  #isTaking = false;

  constructor(
    private readonly pictures: AsyncGenerator<Uint8Array>,
    private readonly show: (jpeg: Uint8Array) => void,
  ) {}

  /** Shows the picture for a time, counted from the first. Those before it are left out. */
  async advanceTo(seconds: number): Promise<void> {
    if (this.#isTaking) return;
    this.#isTaking = true;
    let latest: Uint8Array | undefined;
    for (; this.#taken <= seconds * PICTURES_A_SECOND; this.#taken++) {
      const next = await this.pictures.next();
      if (next.done) break;
      latest = next.value;
    }
    this.#isTaking = false;
    if (latest) this.show(latest);
  }
}
