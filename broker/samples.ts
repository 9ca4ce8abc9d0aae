/** The messages on data subjects. docs/subjects.md gives the format. */
import { type Value, valueToJson } from "../models/port_types.ts";
import { Refusal } from "../models/refusal.ts";
import { bytesOf, textOf } from "./short_text.ts";

/** What a message says besides its values. Every field may be absent. */
export interface Envelope {
  /** The deployment that it belongs to. */
  run?: string;
  /** The sender, and its monotonic clock in milliseconds. Together they let a receiver tell a late message. */
  from?: string;
  at?: number;
  /** Milliseconds of model time since the start. */
  time?: number;
  /** How many times its cause has crossed the broker. */
  hops?: number;
  /** 1 if it must not reach a plugin that acts, 2 if it must not reach anything that leads to one. */
  doubt?: number;
  /** It is for the wires with a lower id only. The others get it on their legs. */
  before?: number;
}

/** An event is the value `true`. Doubles that JSON has no number for may be strings. */
export interface Samples extends Envelope {
  values: Value[];
}

/** From this many numbers on, they follow the JSON as raw bytes: writing them as text would slow a busy model. */
const PACKED_FROM = 64;
const NEWLINE = 10;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function encodeSamples(envelope: Envelope, values: readonly Value[]): Uint8Array {
  const start = JSON.stringify(envelope).slice(0, -1);
  const open = start.length > 1 ? `${start},` : start;
  if (values.length < PACKED_FROM || !values.every((value) => typeof value === "number")) {
    return bytesOf(`${open}"values":[${values.map(valueToJson).join()}]}`);
  }
  const json = encoder.encode(`${open}"packed":${values.length}}`);
  const offset = (json.length + 8) & ~7;
  const bytes = new Uint8Array(offset + 8 * values.length).fill(32, json.length, offset);
  bytes.set(json);
  bytes[offset - 1] = NEWLINE;
  new Float64Array(bytes.buffer, offset).set(values as number[]);
  return bytes;
}

/** Reads our own messages, and what a person would publish: a bare JSON value, plain text, or nothing for an event. */
export function decodeSamples(bytes: Uint8Array): Samples {
  const end = bytes[0] === 123 ? bytes.indexOf(NEWLINE) : -1;
  const head = end > 0 ? parsed(decoder.decode(bytes.subarray(0, end))) as { packed?: unknown } | undefined : undefined;
  if (typeof head?.packed === "number") {
    if (bytes.length - end - 1 !== 8 * head.packed) throw new Refusal("A message of packed samples is cut short.");
    const numbers = new Float64Array(new Uint8Array(bytes.subarray(end + 1)).buffer);
    return samplesOf(head, Array.from(numbers));
  }
  const text = textOf(bytes);
  const data = parsed(text) as { values?: unknown } | undefined;
  if (isValue(data)) return { values: [data] };
  if (!Array.isArray(data?.values)) return { values: [text] };
  if (!data.values.every(isValue)) throw new Refusal("A sample must be a number, a string or a boolean.");
  return samplesOf(data, data.values);
}

/** Checked by hand, because a schema would cost more than the rest of a delivery. */
function samplesOf(data: Record<string, unknown>, values: Value[]): Samples {
  const text = (field: unknown): string | undefined => typeof field === "string" ? field : undefined;
  const number = (field: unknown): number | undefined => typeof field === "number" ? field : undefined;
  const { run, from, at, time, hops, doubt, before } = data;
  return {
    run: text(run),
    from: text(from),
    at: number(at),
    time: number(time),
    hops: number(hops),
    doubt: number(doubt),
    before: number(before),
    values,
  };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isValue(data: unknown): data is Value {
  return typeof data === "number" || typeof data === "string" || typeof data === "boolean";
}
