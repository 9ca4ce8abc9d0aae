/** Simple likenesses of the families of General MIDI instruments. */

export interface Timbre {
  /** Each as a multiple of the note's frequency, with its strength. */
  overtones: [ratio: number, strength: number][];
  /** The time in which a held note falls to about a third. */
  fadeSeconds: number;
}

const harmonics = (...strengths: number[]): Timbre["overtones"] =>
  strengths.map((strength, index) => [index + 1, strength]);

const DRUM: Timbre = { overtones: [[1, 1], [1.59, 0.7], [2.14, 0.5], [2.65, 0.4]], fadeSeconds: 0.1 };

/** By the name to offer, with the words that other names of the family hold. The first that fits is taken. */
const FAMILIES: [name: string, words: RegExp, timbre: Timbre][] = [
  ["Piano", /piano|clav|harpsi/, { overtones: harmonics(1, 0.5, 0.3, 0.15, 0.1), fadeSeconds: 0.8 }],
  ["Vibraphone", /vibra/, { overtones: [[1, 1], [4, 0.25], [10, 0.04]], fadeSeconds: 1.2 }],
  ["Marimba", /marimba|xylo|kalimba|steel dr/, { overtones: [[1, 1], [3.9, 0.3]], fadeSeconds: 0.2 }],
  ["Glockenspiel", /glock|bell|celest|music box|agogo|crystal/, {
    overtones: [[1, 1], [2.76, 0.4], [5.4, 0.2]],
    fadeSeconds: 0.6,
  }],
  ["Drum", /drum|taiko|tom\b|timpani|wood|cymbal|shot/, DRUM],
  ["Organ", /organ|accordion|harmonica|bandoneon/, { overtones: harmonics(1, 0.8, 0.6, 0.5), fadeSeconds: Infinity }],
  ["Clarinet", /clarinet|oboe|bassoon|sax|english|bag ?pipe|shanai|square/, {
    overtones: harmonics(1, 0.05, 0.6, 0.05, 0.35),
    fadeSeconds: Infinity,
  }],
  ["Violin", /viol|cello|contrabass|strings|fiddle|saw|pad|choir|voice/, {
    overtones: harmonics(1, 0.5, 0.33, 0.25, 0.2, 0.17),
    fadeSeconds: Infinity,
  }],
  ["Guitar", /guitar|gt|bass|harp|sitar|banjo|koto|shamisen|dulcimer|pizz/, {
    overtones: harmonics(1, 0.7, 0.25, 0.2),
    fadeSeconds: 0.5,
  }],
  ["Trumpet", /trumpet|trombone|tuba|horn|brass/, {
    overtones: harmonics(0.8, 1, 0.8, 0.6, 0.4),
    fadeSeconds: Infinity,
  }],
  ["Flute", /flute|piccolo|recorder|bottle|shaku|whistle|ocarina|calliope/, {
    overtones: harmonics(1, 0.2, 0.05),
    fadeSeconds: Infinity,
  }],
];

/** A family for each eight programs of General MIDI. */
const BY_PROGRAM = "piano vibra organ guitar bass viol strings brass sax flute square pad crystal sitar drum drum"
  .split(" ");

export const INSTRUMENTS = FAMILIES.map(([name]) => name);

/** Counting from 0. */
const PERCUSSION_CHANNEL = 9;

/** The timbre for a name or a program from 0 to 127. As in the original, anything else is a piano. */
export function timbreOf(instrument: string, channel: number): Timbre {
  if (channel === PERCUSSION_CHANNEL) return DRUM;
  const name = /^\s*\d+\s*$/.test(instrument) ? BY_PROGRAM[Number(instrument) >> 3] ?? "" : instrument.toLowerCase();
  return (FAMILIES.find(([, words]) => words.test(name)) ?? FAMILIES[0]!)[2];
}
