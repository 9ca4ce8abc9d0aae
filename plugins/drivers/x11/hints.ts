/** What windows and the window manager say of themselves, as the Extended Window Manager Hints lay down. */
import type { Buffer } from "node:buffer";
import type { XConnection } from "./connection.ts";

const [ANY_TYPE, NO_TYPE] = [0, 0];
/** Window managers obey a pager where they would overrule an application. */
export const PAGER = 2;

/** Undefined if the window lacks the property. Rejects if the window has gone. */
export async function propertyOf(connection: XConnection, window: number, name: string): Promise<Buffer | undefined> {
  const atom = await connection.atom(name);
  const { type, data } = await connection.ask<{ type: number; data: Buffer }>((reply) =>
    connection.client.GetProperty(0, window, atom, ANY_TYPE, 0, 4096, reply)
  );
  return type === NO_TYPE ? undefined : data;
}

/** The 32-bit numbers in a property, such as windows or atoms. */
export function numbersIn(property: Buffer | undefined): number[] {
  return Array.from({ length: (property?.length ?? 0) / 4 }, (_, n) => property!.readUInt32LE(4 * n));
}
