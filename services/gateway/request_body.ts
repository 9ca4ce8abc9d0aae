import { Refusal } from "../../models/refusal.ts";

/** A request's body. One beyond the limit is refused without being read to its end. */
export async function bodyOf(request: Request, limitBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const refuse = (): never => {
    const limit = limitBytes >= 2 ** 20 ? `${Math.floor(limitBytes / 2 ** 20)} MB` : `${limitBytes / 1024} kB`;
    throw new Refusal(`The upload is larger than the limit of ${limit}.`);
  };
  if (Number(request.headers.get("content-length")) > limitBytes) refuse();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > limitBytes) refuse();
    chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0]! : await new Blob(chunks).bytes();
}

export function jsonOf(body: Uint8Array | string): unknown {
  try {
    return body.length === 0 ? {} : JSON.parse(typeof body === "string" ? body : new TextDecoder().decode(body));
  } catch {
    throw new Refusal("The body is not JSON.");
  }
}
