/** How sound gets from a component to a page: the stream `sound` brings 16-bit frames, or nothing to fall silent. */

/** Frames a second. A frame is a left and a right sample. */
export const RATE = 48_000;

export interface SoundView {
  /** Pages are asked to play. */
  onPage: boolean;
  /** Pages are asked for their microphone. */
  fromPage?: boolean;
}

/** The one byte that a page sends on the stream `listener`. */
export const LISTENER = { gone: 0, shown: 1, hidden: 2 } as const;

/** A message on the stream `microphone` has this many bytes that tell pages apart, and then 16-bit mono samples. */
export const PAGE_ID_BYTES = 4;
