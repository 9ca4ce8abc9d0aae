/** An EDF recording as a source of EEG. */
import { clamp } from "../../../models/numbers.ts";
import { quoted, Refusal } from "../../sdk/mod.ts";
import { viewOf } from "../bytes.ts";
import { ANNOTATIONS, type EdfSignal, headerBytes, physicalValue, readHeader } from "../edf/format.ts";
import { EEG_RATE } from "./conditioning.ts";

export interface Recording {
  /** How many rows there are at `EEG_RATE`. */
  length: number;
  /** In microvolts. */
  row(index: number): number[];
}

const MICROVOLTS: Record<string, number> = { v: 1e6, mv: 1e3, nv: 1e-3 };
/** Some recorders pad their labels with dots. */
const plain = (label: string): string => label.trim().replace(/\.+$/, "").replace(/^EEG /i, "").toLowerCase();

/** The signals with these labels, or else the first `count`. */
export function readRecording(bytes: Uint8Array, labels: string[], count: number): Recording {
  const start = headerBytes(bytes);
  const { signals, records: declared, recordSeconds } = readHeader(bytes);
  const offered = signals.filter(({ label }) => label !== ANNOTATIONS);
  const chosen = labels.length === 0 ? offered : labels.map((wanted) => {
    const signal = offered.find(({ label }) => plain(label) === plain(wanted));
    if (signal) return signal;
    throw new Refusal(`It has no signal ${quoted(wanted)}. It has ${offered.map(({ label }) => label).join(", ")}.`);
  });
  const samplesOf = (some: EdfSignal[]): number => some.reduce((sum, { samples }) => sum + samples, 0);
  const recordSamples = samplesOf(signals);
  const present = Math.floor((bytes.length - start) / 2 / recordSamples);
  const records = declared < 0 ? present : Math.min(declared, present);
  if (records === 0 || chosen.length === 0) throw new Refusal("It holds no samples.");
  const view = viewOf(bytes);

  const readers = chosen.slice(0, count).map((signal) => {
    const first = samplesOf(signals.slice(0, signals.indexOf(signal)));
    const scale = MICROVOLTS[signal.unit?.toLowerCase() ?? ""] ?? 1;
    const step = signal.samples / recordSeconds / EEG_RATE;
    const sample = (index: number): number => {
      const at = Math.min(index, records * signal.samples - 1);
      const place = Math.floor(at / signal.samples) * recordSamples + first + at % signal.samples;
      return physicalValue(signal, view.getInt16(start + 2 * place, true)) * scale;
    };
    // A faster signal is averaged over the row's span, which damps what would fold down into the band of the EEG.
    const span = clamp(Math.round(step), 1, records * signal.samples);
    return (row: number): number => {
      const [whole, part] = [Math.floor(row * step), row * step % 1];
      let sum = 0;
      for (let n = whole; n < whole + span; n++) sum += sample(n) * (1 - part) + sample(n + 1) * part;
      return sum / span;
    };
  });
  return { length: Math.floor(records * recordSeconds * EEG_RATE), row: (index) => readers.map((read) => read(index)) };
}
