/** Reads a HID report descriptor, as section 6.2.2 of the USB Device Class Definition for HID 1.11 lays it down. */
import { Refusal } from "../../../models/refusal.ts";

/** One value in an input report. A usage has its page in the upper 16 bits. */
export interface Field {
  /** 0 if the device does not number its reports. */
  report: number;
  /** In bits, from the report's first byte, which may be its number. */
  offset: number;
  size: number;
  min: number;
  max: number;
  /** The usage of the top-level collection that holds it. */
  application: number;
  /** What the value measures, or for an array's slot, the usages that it chooses from. */
  usage: number | number[];
}

const [INPUT, COLLECTION, END_COLLECTION] = [0x80, 0xa0, 0xc0];
const [USAGE_PAGE, LOGICAL_MIN, LOGICAL_MAX, REPORT_SIZE, REPORT_ID] = [0x04, 0x14, 0x24, 0x74, 0x84];
const [REPORT_COUNT, PUSH, POP] = [0x94, 0xa4, 0xb4];
const [USAGE, USAGE_MIN, USAGE_MAX, LONG_ITEM] = [0x08, 0x18, 0x28, 0xfe];
const [IS_CONSTANT, IS_VARIABLE] = [1, 2];
/** No pad has more controls in one item, and a faulty descriptor may claim billions. */
const MOST_IN_ITEM = 256;

interface Item {
  tag: number;
  bytes: number;
  value: number;
}

const signed = (value: number, bits: number): number =>
  bits > 0 && value >= 2 ** (bits - 1) ? value - 2 ** bits : value;

function* itemsOf(descriptor: Uint8Array): Generator<Item> {
  for (let at = 0; at < descriptor.length;) {
    const prefix = descriptor[at++]!;
    const bytes = prefix === LONG_ITEM ? (descriptor[at] ?? 0) + 2 : [0, 1, 2, 4][prefix & 3]!;
    const data = descriptor.subarray(at, at += bytes);
    if (data.length < bytes) throw new Refusal("its report descriptor is cut short");
    if (prefix === LONG_ITEM) continue;
    yield { tag: prefix & 0xfc, bytes, value: data.reduceRight((high, byte) => high * 256 + byte, 0) };
  }
}

/** The fields of all input reports, without the padding. */
export function inputFields(descriptor: Uint8Array): Field[] {
  const fields: Field[] = [];
  const ends = new Map<number, number>();
  const pushed: Map<number, Item>[] = [];
  let globals = new Map<number, Item>();
  let usages: number[] = [];
  let [first, depth, application] = [0, 0, 0];
  const global = (tag: number): number => globals.get(tag)?.value ?? 0;
  const signedGlobal = (tag: number): number => signed(global(tag), 8 * (globals.get(tag)?.bytes ?? 0));
  const withPage = (usage: number): number => usage > 0xffff ? usage : global(USAGE_PAGE) * 0x10000 + usage;

  function addInput(flags: number): void {
    const [report, size, count] = [global(REPORT_ID), global(REPORT_SIZE), global(REPORT_COUNT)];
    const start = ends.get(report) ?? (report === 0 ? 0 : 8);
    ends.set(report, start + size * count);
    if (flags & IS_CONSTANT || usages.length === 0 || size < 1 || size > 32) return;
    const min = signedGlobal(LOGICAL_MIN);
    // Many pads write a maximum of 255 in one byte, which would strictly be -1.
    const max = min < 0 ? signedGlobal(LOGICAL_MAX) : global(LOGICAL_MAX);
    const all = usages.map(withPage);
    for (let n = 0; n < Math.min(count, MOST_IN_ITEM); n++) {
      const usage = flags & IS_VARIABLE ? all[n] ?? all.at(-1)! : all;
      fields.push({ report, offset: start + n * size, size, min, max, application, usage });
    }
  }

  for (const item of itemsOf(descriptor)) {
    const { tag, value } = item;
    if (tag === PUSH) pushed.push(new Map(globals));
    else if (tag === POP) globals = pushed.pop() ?? globals;
    else if ((tag & 0x0c) === 0x04) globals.set(tag, item);
    else if (tag === USAGE) usages.push(value);
    else if (tag === USAGE_MIN) first = value;
    else if (tag === USAGE_MAX) {
      for (let usage = first; usage <= value && usages.length < MOST_IN_ITEM; usage++) usages.push(usage);
    } else if ((tag & 0x0c) === 0) {
      if (tag === INPUT) addInput(value);
      if (tag === COLLECTION && depth++ === 0) application = withPage(usages[0] ?? 0);
      if (tag === END_COLLECTION) depth--;
      usages = [];
    }
  }
  return fields;
}

/** Undefined if the report is another one, or too short. */
export function readField({ report, offset, size, min }: Field, bytes: Uint8Array): number | undefined {
  if ((report !== 0 && bytes[0] !== report) || offset + size > 8 * bytes.length) return undefined;
  let value = 0;
  for (let bit = offset + size - 1; bit >= offset; bit--) value = 2 * value + (bytes[bit >> 3]! >> bit % 8 & 1);
  return min < 0 ? signed(value, size) : value;
}
