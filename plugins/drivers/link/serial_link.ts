/** A conversation on a serial port, as a link for a `Line`. */
import type { Services } from "../../sdk/context.ts";
import { keepConnected } from "../reconnect.ts";
import { keepSerialPort, type SerialOptions } from "../serial/mod.ts";
import type { Conversation, Converse } from "./conversation.ts";
import { Link } from "./link.ts";

/** A device that has fallen silent is greeted again while its port stays open. */
export function serialLink<C extends Conversation>(
  { host, status, signal, guard }: Services,
  options: Pick<SerialOptions, "port" | "baudRate"> & { device: string },
  converse: Converse<C>,
): Link<C> {
  const silent = `No answer from ${options.device} on ${options.port}. Check that this is its port.`;
  return new Link(({ up, down }) => {
    let current: C | undefined;
    let talk: { close(): Promise<void> } | undefined;
    const port = keepSerialPort({ host, signal, guard, status: { ...status, ok() {}, waiting: down } }, {
      ...options,
      outlivesRun: true,
      onData: (bytes) => current?.receive(bytes),
      onDown: () => void talk?.close(),
      onOpen({ write }): void {
        talk = keepConnected({
          async connect(drop, over) {
            const conversation = current = converse({
              write: (data) => over.aborted || write(data),
              drop: (reason = silent) => drop(reason),
              over,
            });
            await conversation.greet?.();
            return { conversation, close() {} };
          },
          onUp: ({ conversation }) => up(conversation, `Connected to ${options.device} on ${options.port}.`),
          onDown: down,
        });
      },
    });
    return { close: async () => void await Promise.all([talk?.close(), port.close()]) };
  });
}
