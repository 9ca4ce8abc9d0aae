/** Open Sound Control 1.0 packets. Import it lazily, or use `sockets.ts`, which does. */
import { fromBuffer, type OscArgOutputOrArray, type OscPacketOutput, toBuffer } from "osc-min";
import { quoted, Refusal } from "../../../models/refusal.ts";

/** True and false arrive as 1 and 0. What is neither number nor text, such as a blob, is null. */
export type OscValue = number | string | null;

export interface OscMessage {
  address: string;
  args: OscValue[];
}

/** A bare number is sent as a 32-bit float. */
export interface OutgoingOsc {
  address: string;
  args?: (number | string | { type: "integer"; value: number })[];
}

/** The time tag that means "at once", whatever the receiver's clock says. */
const IMMEDIATELY: [number, number] = [0, 1];

/** One message, or a list of them as a bundle. */
export function encodeOsc(packet: OutgoingOsc | OutgoingOsc[]): Uint8Array {
  const view = toBuffer(
    Array.isArray(packet) ? { timetag: IMMEDIATELY, elements: packet.map(typed) } : typed(packet),
  );
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** The messages of a packet in their order, with bundles opened and time tags ignored. Other bytes are refused. */
export function decodeOsc(bytes: Uint8Array): OscMessage[] {
  try {
    // A copy, because the library would read on past the end of a view.
    return messagesOf(fromBuffer(Uint8Array.from(bytes)));
  } catch {
    throw new Refusal("A packet that is not OSC was ignored. Check what sends to this port.");
  }
}

function typed({ address, args = [] }: OutgoingOsc) {
  if (!/^\/[^\0]*$/.test(address)) throw new Refusal(`${quoted(address)} is not an OSC address, such as /channel1.`);
  return {
    address,
    args: args.map((value) =>
      typeof value === "string" ? { type: "string" as const, value: value.replaceAll("\0", " ") } : value
    ),
  };
}

function messagesOf(packet: OscPacketOutput): OscMessage[] {
  if (packet.oscType === "bundle") return packet.elements.flatMap(messagesOf);
  return [{ address: packet.address, args: packet.args.flatMap(valuesOf) }];
}

function valuesOf(arg: OscArgOutputOrArray): OscValue[] {
  if (arg.type === "array") return arg.value.flatMap(valuesOf);
  if (typeof arg.value === "object" || arg.type === "bang") return [null];
  return [typeof arg.value === "string" ? arg.value : Number(arg.value)];
}
