/**
 * Requests and replies beyond the broker's limit, which is 1 MB unless it is configured otherwise. The sender keeps
 * the bytes and sends an empty message that says where to ask for the parts.
 */
import { type ConnectionOptions, createInbox, headers, type Msg, type MsgHdrs, type NatsConnection } from "nats";
import { LIMITS } from "../models/limits.ts";
import { Refusal } from "../models/refusal.ts";

const SOURCE = "Ablemesh-Parts-At";
const SIZE = "Ablemesh-Size";
/** A data file in Base64, and room for the JSON around it. */
const LARGEST = 1.5 * LIMITS.dataFileBytes;

export function packLarge(nats: NatsConnection, bytes: Uint8Array): { data: Uint8Array; headers?: MsgHdrs } {
  const partSize = Math.min(nats.info?.max_payload ?? Infinity, 1 << 20) - 1024;
  if (bytes.length <= partSize) return { data: bytes };

  // The broker lets a host listen only below its own prefix. The client's types hide its options.
  const source = createInbox((nats as { options?: ConnectionOptions }).options?.inboxPrefix);
  const release = (): void => {
    clearTimeout(expiry);
    subscription.unsubscribe();
  };
  const expiry = setTimeout(release, 60_000);
  Deno.unrefTimer(expiry);
  const subscription = nats.subscribe(source, {
    callback(error, request): void {
      if (error) return;
      const offset = Number(request.string());
      request.respond(bytes.subarray(offset, offset + partSize));
      if (offset + partSize >= bytes.length) release();
    },
  });
  const fields = headers();
  fields.set(SOURCE, source);
  fields.set(SIZE, String(bytes.length));
  return { data: new Uint8Array(), headers: fields };
}

export async function unpackLarge(nats: NatsConnection, message: Pick<Msg, "data" | "headers">): Promise<Uint8Array> {
  const source = message.headers?.get(SOURCE);
  if (!source) return message.data;
  const size = Number(message.headers!.get(SIZE));
  if (!(size <= LARGEST)) throw new Refusal("The message is larger than the limit of 96 MB.");
  const bytes = new Uint8Array(size);
  for (let offset = 0; offset < size;) {
    const { data } = await nats.request(source, String(offset), { timeout: 10_000 });
    if (data.length === 0) throw new Refusal("A large message was cut short.");
    bytes.set(data, offset);
    offset += data.length;
  }
  return bytes;
}
