/** As much of the Protocol Buffers wire format as ONNX models and the canonical face need. */
import { Buffer } from "node:buffer";

/** A field's number and its value: a whole number from 0 up, text, or bytes such as a nested message. */
export type Field = [number, number | string | Uint8Array];

/** Encodes a message. A repeated field is given once for each value. */
export function encodeMessage(...fields: Field[]): Uint8Array {
  return Buffer.concat(fields.flatMap(([number, value]) => {
    if (typeof value === "number") return [varint(number * 8), varint(value)];
    const bytes = typeof value === "string" ? Buffer.from(value) : value;
    return [varint(number * 8 + 2), varint(bytes.length), bytes];
  }));
}

/** Every value of one field of a message. A 32-bit value is read as a float. */
export function fieldValues<T extends number | Uint8Array>(message: Uint8Array, number: number): T[] {
  const view = new DataView(message.buffer, message.byteOffset, message.length);
  const values: (number | Uint8Array)[] = [];
  let at = 0;
  const whole = (): number => {
    const byte = message[at++]!;
    return byte < 128 ? byte : byte - 128 + 128 * whole();
  };
  const take = (length: number): number => (at += length) - length;
  while (at < message.length) {
    const key = whole();
    const wire = key % 8;
    const value = wire === 0
      ? whole()
      : wire === 5
      ? view.getFloat32(take(4), true)
      : message.subarray(take(whole()), at);
    if (key >> 3 === number) values.push(value);
  }
  return values as T[];
}

function varint(value: number): Uint8Array {
  const bytes = [];
  for (; value > 127; value = Math.floor(value / 128)) bytes.push(value % 128 + 128);
  return Uint8Array.of(...bytes, value);
}
