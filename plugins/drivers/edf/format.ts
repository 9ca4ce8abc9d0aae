/** The European Data Format for biosignals: a header of ASCII fields, then records of 16-bit little-endian samples. */
import { datePattern, formatDate } from "../../../models/java_dates.ts";
import { clamp } from "../../../models/numbers.ts";
import { readNumber } from "../../../models/property_values.ts";
import { quoted, Refusal } from "../../sdk/mod.ts";

export interface EdfSignal {
  label: string;
  /** Such as `uV`. */
  unit?: string;
  physicalMin: number;
  physicalMax: number;
  digitalMin: number;
  digitalMax: number;
  /** In each record. */
  samples: number;
}

export interface EdfHeader {
  /** -1 while the file is still being written. */
  records: number;
  recordSeconds: number;
  signals: EdfSignal[];
}

/** The size of the header's fixed part, and of its part for each signal. */
export const BLOCK_BYTES = 256;
export const RECORD_COUNT_OFFSET = 236;
/** In EDF+, a signal with this label holds text. */
export const ANNOTATIONS = "EDF Annotations";

/** The header holds each field for all signals, then the next field. */
const SIGNAL_FIELDS = Object.entries({
  ...{ label: 16, transducer: 80, unit: 8, physicalMin: 8, physicalMax: 8, digitalMin: 8, digitalMax: 8 },
  ...{ prefiltering: 80, samples: 8, reserved: 32 },
});

function textAt(bytes: Uint8Array, offset: number, length: number): string {
  if (offset + length > bytes.length) throw new Refusal("Its header is cut short.");
  return String.fromCharCode(...bytes.subarray(offset, offset + length)).replaceAll("\0", " ").trim();
}

function numberIn(text: string, name: string, isValid: (value: number) => boolean = Number.isFinite): number {
  const value = readNumber(text);
  if (value !== undefined && isValid(value)) return value;
  throw new Refusal(`Its header gives ${quoted(text)} as ${name}.`);
}

const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;

/** The size of the whole header, from its fixed part. */
export function headerBytes(start: Uint8Array): number {
  if (start[0] === 0xff) throw new Refusal("It is a BDF file, with 24-bit samples. Convert it to EDF.");
  if (start.length < 8 || textAt(start, 0, 8) !== "0") throw new Refusal("It is not an EDF file.");
  return BLOCK_BYTES * (1 + numberIn(textAt(start, 252, 4), "the number of signals", isCount));
}

export function readHeader(bytes: Uint8Array): EdfHeader {
  const count = headerBytes(bytes) / BLOCK_BYTES - 1;
  const signals = Array.from({ length: count }, (_, index): EdfSignal => {
    let offset = BLOCK_BYTES;
    const fields = Object.fromEntries(SIGNAL_FIELDS.map(([name, length]) => {
      offset += length * count;
      return [name, textAt(bytes, offset - length * (count - index), length)];
    }));
    const of = `of signal ${index + 1}`;
    const digitalMin = numberIn(fields.digitalMin!, `the digital minimum ${of}`);
    return {
      label: fields.label!,
      ...fields.unit && { unit: fields.unit },
      physicalMin: numberIn(fields.physicalMin!, `the physical minimum ${of}`),
      physicalMax: numberIn(fields.physicalMax!, `the physical maximum ${of}`),
      digitalMin,
      digitalMax: numberIn(fields.digitalMax!, `the digital maximum ${of}`, (value) => value !== digitalMin),
      samples: numberIn(fields.samples!, `the number of samples ${of}`, isCount),
    };
  });
  return {
    records: numberIn(textAt(bytes, RECORD_COUNT_OFFSET, 8), "the number of records", Number.isInteger),
    recordSeconds: numberIn(textAt(bytes, 244, 8), "the duration of a record", (value) => value > 0),
    signals,
  };
}

/** A header field. The format allows printable ASCII only, so accents are taken off. */
export function field(value: string | number, length: number): string {
  return String(value).normalize("NFKD").replace(/\p{M}/gu, "").replace(/[^ -~]/gu, "_").slice(0, length).padEnd(
    length,
  );
}

/** `began` is in milliseconds since 1970. */
export function writeHeader({ records, recordSeconds, signals }: EdfHeader, patient: string, began: number): string {
  const column = ([name, length]: [string, number]): string[] =>
    signals.map((signal) => field(signal[name as keyof EdfSignal] ?? "", length));
  return [
    ...[field(0, 8), field(patient, 80), field("Ablemesh", 80), formatDate(datePattern("dd.MM.yyHH.mm.ss"), began)],
    ...[field(BLOCK_BYTES * (1 + signals.length), 8), field("", 44), field(records, 8), field(recordSeconds, 8)],
    field(signals.length, 4),
    ...SIGNAL_FIELDS.flatMap(column),
  ].join("");
}

export function physicalValue({ physicalMin, physicalMax, digitalMin, digitalMax }: EdfSignal, sample: number): number {
  return (sample - digitalMin) / (digitalMax - digitalMin) * (physicalMax - physicalMin) + physicalMin;
}

/** A value beyond the signal's range is stored as the nearest end of it, and NaN as 0. */
export function digitalValue({ physicalMin, physicalMax, digitalMin, digitalMax }: EdfSignal, value: number): number {
  const share = ((value || 0) - physicalMin) / (physicalMax - physicalMin);
  return Math.round(clamp(share, 0, 1) * (digitalMax - digitalMin) + digitalMin);
}

/** One record, from each signal's digital samples. */
export function writeRecord(signals: number[][]): Uint8Array {
  const samples = signals.flat();
  const view = new DataView(new ArrayBuffer(2 * samples.length));
  samples.forEach((sample, index) => view.setInt16(2 * index, sample, true));
  return new Uint8Array(view.buffer);
}
