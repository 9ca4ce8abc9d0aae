/** How sound gets from a component to a page: the stream `sound` brings 16-bit frames, or nothing to fall silent. */

/** Frames a second. A frame is a left and a right sample. */
export const RATE = 48_000;

export interface SoundView {
  /** Pages are asked to play. */
  onPage: boolean;
}

/** The one byte that a page sends on the stream `listener`. */
export const LISTENER = { gone: 0, shown: 1, hidden: 2 } as const;
