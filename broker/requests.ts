/** Typed requests and replies: zod-checked JSON with a version, of any size. */
import { ErrorCode, type Msg, type NatsConnection, NatsError, type Subscription } from "nats";
import { z } from "zod";
import { messageOf, Refusal } from "../models/refusal.ts";
import type { Problem } from "../models/validation.ts";
import { packLarge, unpackLarge } from "./large_messages.ts";
import { problem } from "./schemas.ts";
import { PROTOCOL_VERSION } from "./subjects.ts";

export interface RequestSpec {
  summary: string;
  /** Who may send it through the gateway. Without this, only services can. */
  access?: "anyone" | "user" | "operator";
  /** It changes nothing. */
  reads?: boolean;
  request: z.ZodType;
  reply: z.ZodType;
}

export type Requests = Record<string, RequestSpec>;

export const failure = z.object({
  code: z.enum(["refused", "conflict", "unreachable", "failed"]).default("refused"),
  message: z.string(),
  problems: z.array(problem).default([]),
});
export type Failure = z.infer<typeof failure>;

/** A request that was refused, failed, or reached nobody. */
export class RequestError extends Refusal {
  constructor(readonly code: Failure["code"], message: string, readonly problems: Problem[] = []) {
    super(message);
  }
}

/** What to tell a client of anything thrown. */
export function failureOf(error: unknown): Failure {
  if (error instanceof RequestError) return { code: error.code, message: error.message, problems: error.problems };
  return { code: error instanceof Refusal ? "refused" : "failed", message: messageOf(error), problems: [] };
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function encodeControl(message: object): Uint8Array {
  return encoder.encode(JSON.stringify({ protocol: PROTOCOL_VERSION, ...message }));
}

/** Refuses a message of another protocol version or another shape. */
export function decodeControl<T>(schema: z.ZodType<T>, bytes: Uint8Array): T {
  return checked(schema, versioned(bytes));
}

/** The data, if the schema accepts it. The refusal names each field that is wrong. */
export function checked<T>(schema: z.ZodType<T>, data: unknown): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, 5).map(({ path, message }) => `${path.join(".") || "body"}: ${message}`);
  throw new Refusal(`The message is not valid (${issues.join("; ")}).`);
}

function versioned(bytes: Uint8Array): { error?: unknown } {
  let data;
  try {
    data = JSON.parse(decoder.decode(bytes));
  } catch {
    throw new Refusal("The message is not JSON.");
  }
  if (data?.protocol === PROTOCOL_VERSION) return data;
  throw new Refusal(
    `A message of protocol version ${data?.protocol ?? "(none)"} reached a service of version ${PROTOCOL_VERSION}. ` +
      "Install the same release of Ablemesh on every machine.",
  );
}

export type Client<R extends Requests> = <Name extends keyof R & string>(
  name: Name,
  request: z.input<R[Name]["request"]>,
  options?: { timeoutMs?: number },
) => Promise<z.output<R[Name]["reply"]>>;

/** The subject of a request: its name, with dots for slashes, after the prefix. */
export function requestSubject(prefix: string, name: string): string {
  return `${prefix}.${name.replaceAll("/", ".")}`;
}

/** Sends requests to one service. `who` names it in errors, as the start of a sentence. */
export function client<R extends Requests>(nats: NatsConnection, prefix: string, requests: R, who: string): Client<R> {
  return async (name, request, { timeoutMs = 30_000 } = {}) => {
    let bytes;
    try {
      const { data, headers } = packLarge(nats, encodeControl(request as object));
      bytes = await unpackLarge(
        nats,
        await nats.request(requestSubject(prefix, name), data, { timeout: timeoutMs, headers }),
      );
    } catch (error) {
      if (!(error instanceof NatsError)) throw error;
      const why = error.code === ErrorCode.NoResponders ? "is not running" : "does not answer";
      throw new RequestError("unreachable", `${who} ${why}.`);
    }
    const reply = versioned(bytes);
    if (reply.error === undefined) return checked(requests[name]!.reply, reply) as never;
    const { code, message, problems } = checked(failure, reply.error);
    throw new RequestError(code, message, problems);
  };
}

export type Answers<R extends Requests> = {
  [Name in keyof R]: (
    request: z.output<R[Name]["request"]>,
  ) => z.input<R[Name]["reply"]> | Promise<z.input<R[Name]["reply"]>>;
};

/** Answers one request. It never throws: whatever goes wrong is the reply. */
export async function answer<R extends Requests>(
  nats: NatsConnection,
  message: Pick<Msg, "data" | "headers" | "respond">,
  requests: R,
  answers: Answers<R>,
  name: keyof R,
): Promise<void> {
  let reply;
  try {
    const request = decodeControl(requests[name]!.request, await unpackLarge(nats, message));
    reply = await answers[name](request as never) as object;
  } catch (error) {
    reply = { error: failureOf(error) };
  }
  if (nats.isClosed() || nats.isDraining()) return;
  const { data, headers } = packLarge(nats, encodeControl(reply));
  message.respond(data, { headers });
}

/** Answers every request of a table below the prefix. */
export function serve<R extends Requests>(
  nats: NatsConnection,
  prefix: string,
  requests: R,
  answers: Answers<R>,
): Subscription[] {
  return Object.keys(requests).map((name) =>
    nats.subscribe(requestSubject(prefix, name), {
      callback: (error, message) => void (error || answer(nats, message, requests, answers, name)),
    })
  );
}

/** Publishes a control message. One that cannot be sent, because it is too large or all is closing, returns false. */
export function announce(nats: NatsConnection, subject: string, message: object): boolean {
  try {
    nats.publish(subject, encodeControl(message));
    return true;
  } catch (error) {
    if (error instanceof NatsError) return false;
    throw error;
  }
}

/** Receives control messages. One that the schema refuses goes to `onInvalid`. */
export function listen<T>(
  nats: NatsConnection,
  subject: string,
  schema: z.ZodType<T>,
  receive: (message: T, subject: string) => void,
  onInvalid?: (refusal: string, bytes: Uint8Array) => void,
): Subscription {
  return nats.subscribe(subject, {
    callback(error, message): void {
      if (error) return;
      let decoded;
      try {
        decoded = decodeControl(schema, message.data);
      } catch (refusal) {
        return onInvalid?.(messageOf(refusal), message.data);
      }
      receive(decoded, message.subject);
    },
  });
}
