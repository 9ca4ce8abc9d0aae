/** TOBI interface C, by which a brain-computer interface reports its classifier's results: a stream of XML messages. */
import { Buffer } from "node:buffer";
import { readNumber } from "../../../models/property_values.ts";
import { childrenOf, readXml, type XmlElement } from "../../../models/xml.ts";
import { type Found, Framer, SKIP } from "../framing.ts";

export const MAX_TIC_BYTES = 16_384;
const [OPEN, CLOSE] = ["<tobiic", "</tobiic>"];

export interface ClassValue {
  label: string;
  value: number;
}

/** A message is `<tobiic><classifier><class label="0x769">0.7</class>...</classifier></tobiic>`. */
export function ticFramer(): Framer<ClassValue[]> {
  return new Framer((bytes): Found<ClassValue[]> => {
    if (bytes[0] !== 0x3c) return SKIP;
    if (bytes.length < OPEN.length) return "incomplete";
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, MAX_TIC_BYTES));
    if (text.toString("latin1", 0, OPEN.length) !== OPEN) return SKIP;
    const [end, next] = [text.indexOf(CLOSE), text.indexOf(OPEN, 1)];
    if (next >= 0 && (end < 0 || next < end)) return { length: next };
    if (end < 0) return bytes.length < MAX_TIC_BYTES ? "incomplete" : SKIP;
    const length = end + CLOSE.length;
    try {
      return { length, packet: valuesIn(readXml(bytes.slice(0, length))) };
    } catch {
      return { length };
    }
  });
}

function valuesIn(element: XmlElement): ClassValue[] {
  const { label } = element.attributes;
  const value = label === undefined ? undefined : readNumber(element.text);
  return label === undefined || value === undefined ? childrenOf(element).flatMap(valuesIn) : [{ label, value }];
}
