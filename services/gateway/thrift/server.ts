/** ASAPI over Thrift, which the Windows ACS speaks. It has no login, so only trusted addresses get an answer. */
import { messageOf, quoted } from "../../../models/refusal.ts";
import { bare } from "../access/addresses.ts";
import type { Door } from "../access/door.ts";
import type { MeshLink } from "../mesh_link.ts";
import type { Log } from "../settings.ts";
import { type Method, methodsOf, WITHOUT_EXCEPTION } from "./methods.ts";
import { type Call, encodeMessage, MESSAGE, ProtocolError, readCalls, struct } from "./protocol.ts";

const MOST_CONNECTIONS = 64;
/** The kinds of `TApplicationException`. */
const FAULT = { unknownMethod: 1, internal: 6, protocol: 7 };

/** Serves until the result is disposed of. */
export function serveThrift(listener: Deno.TcpListener, mesh: MeshLink, door: Door, log: Log): Disposable {
  const connections = new Set<Deno.TcpConn>();
  let lastRefused: string | undefined;
  let closed = false;
  const accept = async (): Promise<void> => {
    const connection = await listener.accept();
    const address = bare(connection.remoteAddr.hostname);
    if (!door.admitsClient(address)) {
      if (address !== lastRefused) log("warning", `A Thrift client at ${address} was refused. See --trust.`);
      lastRefused = address;
      return connection.close();
    }
    if (connections.size >= MOST_CONNECTIONS) return connection.close();
    connections.add(connection);
    mesh.followers.thrift++;
    converse(connection, methodsOf(mesh)).catch(() => {}).finally(() => {
      mesh.followers.thrift--;
      if (connections.delete(connection)) connection[Symbol.dispose]();
    });
  };
  (async () => {
    // A client that is gone at once, or a lack of file handles, must not end the listening.
    while (!closed) await accept().catch(() => closed || new Promise((resolve) => setTimeout(resolve, 100)));
  })();
  return {
    [Symbol.dispose](): void {
      closed = true;
      for (const open of [listener, ...connections]) open[Symbol.dispose]();
      connections.clear();
    },
  };
}

async function converse(connection: Deno.TcpConn, methods: Record<string, Method>): Promise<void> {
  connection.setNoDelay(true);
  connection.setKeepAlive(true);
  const send = async (bytes: Uint8Array): Promise<void> => {
    for (let done = 0; done < bytes.length;) done += await connection.write(bytes.subarray(done));
  };
  try {
    for await (const call of readCalls(received(connection))) await send(await replyTo(call, methods));
  } catch (error) {
    if (error instanceof ProtocolError && error.call) await send(fault(error.call, error.message, FAULT.protocol));
  }
}

/** Unlike `readable`, it leaves the socket open at the end of the input, for the last reply. */
async function* received(connection: Deno.TcpConn): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(64 * 1024);
  for (let count; (count = await connection.read(buffer)) !== null;) yield buffer.subarray(0, count);
}

async function replyTo(call: Call, methods: Record<string, Method>): Promise<Uint8Array> {
  const { name, fields } = call;
  const method = Object.hasOwn(methods, name) ? methods[name] : undefined;
  if (!method) return fault(call, `The method ${quoted(name)} is not offered.`, FAULT.unknownMethod);
  // A client leaves out an argument that is null.
  const given = Array.from({ length: method.length }, (_, index) => fields.get(index + 1) ?? "");
  if (name !== "QueryStatus" && given.some((field) => typeof field !== "string")) {
    return fault(call, `The arguments of ${name} are strings.`, FAULT.protocol);
  }
  try {
    return encodeMessage(MESSAGE.reply, call, new Map([[0, await method(...given as never[]) ?? undefined]]));
  } catch (error) {
    if (WITHOUT_EXCEPTION.test(name)) return fault(call, messageOf(error), FAULT.internal);
    return encodeMessage(MESSAGE.reply, call, struct(struct(0, messageOf(error))));
  }
}

function fault(call: Call, message: string, kind: number): Uint8Array {
  return encodeMessage(MESSAGE.exception, call, struct(message, kind));
}
