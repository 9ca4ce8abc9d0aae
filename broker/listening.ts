import { messageOf, Refusal } from "../models/refusal.ts";

/** Turns the failure to listen on a port into a sentence. */
export function listening<T>(port: number, listen: () => T, flag = "--port"): T {
  try {
    return listen();
  } catch (error) {
    const cause = error instanceof Deno.errors.AddrInUse
      ? "is in use by another program"
      : `cannot be used (${messageOf(error)})`;
    throw new Refusal(`Port ${port} ${cause}. Choose another with ${flag}.`);
  }
}

/** The port itself if it is free now, or for 0 any that is. */
export function freePort(port = 0, hostname = "127.0.0.1"): number {
  using listener = listening(port, () => Deno.listen({ hostname, port }));
  return listener.addr.port;
}
