/** Thrift's binary protocol on an unframed socket, as far as ASAPI uses it. */
import { Buffer } from "node:buffer";
import { LIMITS } from "../../../models/limits.ts";
import { Refusal } from "../../../models/refusal.ts";

const TYPE = { stop: 0, bool: 2, i32: 8, string: 11, struct: 12, list: 15 } as const;
/** The sizes of byte, double, i16, i32 and i64, which no method takes and a newer client may add. */
const SKIPPED: Record<number, number> = { 3: 1, 4: 8, 6: 2, 8: 4, 10: 8 };
const VERSION = 0x8001;
export const MESSAGE = { call: 1, reply: 2, exception: 3 } as const;
const MOST_FIELDS = 16;

export interface Call {
  name: string;
  sequence: number;
  /** By field id. */
  fields: Map<number, string | boolean>;
}

/** A struct is a map from field ids, and a number is an i32. */
export type Value = string | boolean | number | string[] | Struct[] | Struct;
export type Struct = Map<number, Value | undefined>;

/** The bytes are no call that can be followed, so the connection has to end. */
export class ProtocolError extends Refusal {
  constructor(message: string, readonly call?: Call) {
    super(message);
  }
}

/** The calls on a connection, until it ends. A length is believed only as far as its bytes have come. */
export async function* readCalls(source: AsyncIterable<Uint8Array>): AsyncGenerator<Call> {
  const chunks = source[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array();
  const hasMore = async (): Promise<boolean> => {
    while (rest.length === 0) {
      const { done, value } = await chunks.next();
      if (done) return false;
      rest = value;
    }
    return true;
  };
  const take = async (count: number, use: (part: Uint8Array) => void): Promise<void> => {
    while (count > 0) {
      if (!await hasMore()) throw new ProtocolError("The connection ended within a call.");
      const part = rest.subarray(0, count);
      [rest, count] = [rest.subarray(part.length), count - part.length];
      use(part);
    }
  };
  const number = async (bytes: number): Promise<number> => {
    let value = 0;
    await take(bytes, (part) => part.forEach((byte) => value = value * 256 + byte));
    return value;
  };
  const text = async (length: number): Promise<string> => {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let value = "";
    await take(length, (part) => value += decoder.decode(part, { stream: true }));
    return value + decoder.decode();
  };

  while (await hasMore()) {
    // This also keeps out a web page that aims a request at the port.
    if (await number(2) !== VERSION || await number(2) !== MESSAGE.call) throw new ProtocolError("It is not Thrift.");
    const nameLength = await number(4);
    if (nameLength > 100) throw new ProtocolError("The method's name is too long.");
    const call: Call = { name: await text(nameLength), sequence: await number(4), fields: new Map() };
    let room = LIMITS.modelBytes + 4096;
    for (let count = 0, type; (type = await number(1)) !== TYPE.stop; count++) {
      const id = await number(2);
      if (count === MOST_FIELDS) throw new ProtocolError("The call has too many arguments.", call);
      if (type === TYPE.string) {
        const length = await number(4);
        if ((room -= length) < 0) throw new ProtocolError("The call is larger than the limit of 16 MB.", call);
        call.fields.set(id, await text(length));
      } else if (type === TYPE.bool) call.fields.set(id, await number(1) !== 0);
      else if (type in SKIPPED) await number(SKIPPED[type]!);
      else throw new ProtocolError(`No method takes an argument of Thrift's type ${type}.`, call);
    }
    yield call;
  }
}

export function encodeMessage(type: number, { name, sequence }: Omit<Call, "fields">, body: Struct): Uint8Array {
  const parts: Uint8Array[] = [];
  const number = (bytes: number, value: number): void =>
    void parts.push(Uint8Array.from({ length: bytes }, (_, index) => value >> 8 * (bytes - 1 - index)));
  const write = (value: Value): void => {
    if (typeof value === "boolean") return number(1, Number(value));
    if (typeof value === "number") return number(4, value);
    if (typeof value === "string") {
      const bytes = new TextEncoder().encode(value);
      number(4, bytes.length);
      parts.push(bytes);
    } else if (Array.isArray(value)) {
      // Readers do not look at the type of an empty list's items.
      number(1, typeOf(value[0] ?? ""));
      number(4, value.length);
      value.forEach(write);
    } else {
      for (const [id, field] of value) {
        if (field === undefined) continue;
        number(1, typeOf(field));
        number(2, id);
        write(field);
      }
      number(1, TYPE.stop);
    }
  };
  number(2, VERSION);
  number(2, type);
  [name, sequence, body].forEach(write);
  return Buffer.concat(parts);
}

/** A struct whose fields are numbered from 1. */
export function struct(...fields: Value[]): Struct {
  return new Map(fields.map((field, index) => [index + 1, field]));
}

function typeOf(value: Value): number {
  if (typeof value === "object") return Array.isArray(value) ? TYPE.list : TYPE.struct;
  return typeof value === "string" ? TYPE.string : typeof value === "number" ? TYPE.i32 : TYPE.bool;
}
