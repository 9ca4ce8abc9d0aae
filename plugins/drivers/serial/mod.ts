/** A serial port for a plugin: waited for, reopened, and shown in its status. Importing this loads no native code. */
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import type { Host, Services } from "../../sdk/context.ts";
import { keepConnected } from "../reconnect.ts";
import { type LineSettings, type OpenPort, openPort } from "./port.ts";
import { findPort } from "./port_list.ts";

export { listPorts, portChoices } from "./port_list.ts";

export interface SerialOptions extends LineSettings {
  /** As the model has it: `COM3`, `/dev/ttyUSB0`. */
  port: string;
  /** Finds the path in place of the name. It throws a `Refusal` if there is none. */
  find?(signal: AbortSignal): Promise<string>;
  /** For messages: "the FABI". Default: "the device". */
  device?: string;
  /** The port stays open after the run until `close`, for a last exchange. `onData` is then not guarded. */
  outlivesRun?: boolean;
  /** After each opening: reset the parser and set the device up here. */
  onOpen?(link: SerialLink): unknown;
  onData?(bytes: Uint8Array): unknown;
  /** When the port is absent at first, and when it is lost. A sensor calls `lost(true)` here. */
  onDown?(): unknown;
}

export interface SerialLink {
  readonly isOpen: boolean;
  /** Text goes as UTF-8. False if the port is absent: nothing is kept for later, as it would be stale by then. */
  write(data: Uint8Array | string): boolean;
  /** Return this from `stop`, so that the last bytes leave before the process may end. */
  close(): Promise<void>;
}

/** Call it in `start`. It sets the component's status, guards the callbacks, and ends with the run at the latest. */
export function keepSerialPort(
  context: Pick<Services, "host" | "status" | "signal" | "guard">,
  options: SerialOptions,
): SerialLink {
  const { host, status, guard } = context;
  const { port, device = "the device" } = options;
  const absent = port.trim()
    ? `No serial port ${quoted(port)} on host "${host.name}". Plug in ${device}, choose another port, ` +
      `or map this name to a port in ABLEMESH_SERIAL_PORTS.`
    : `No serial port is chosen for ${device}. Choose one.`;
  const receive = (bytes: Uint8Array): unknown => options.onData?.(bytes);
  const onData = options.outlivesRun ? receive : guard(receive);
  const kept = keepConnected<OpenPort>({
    signal: options.outlivesRun ? undefined : context.signal,
    longestWaitMs: 1000,
    async connect(drop, over): Promise<OpenPort> {
      const path = await (options.find?.(over) ?? findPort(host, port));
      if (!path) throw new Refusal(absent);
      return await openPort(path, options, {
        onData: (bytes) => over.aborted || onData(bytes),
        onBroken: () => drop(absent),
      }).catch((error) => Promise.reject(new Refusal(whyNotOpened(error, path, host) ?? absent)));
    },
    onUp: guard(() => {
      status.ok(`Connected to ${port}.`);
      return options.onOpen?.(link);
    }),
    onDown: guard((reason: string) => {
      status.waiting(reason);
      return options.onDown?.();
    }),
  });
  const link: SerialLink = {
    get isOpen(): boolean {
      return kept.current !== undefined;
    },
    write: (data) => kept.current?.write(typeof data === "string" ? new TextEncoder().encode(data) : data) ?? false,
    close: kept.close,
  };
  return link;
}

/** Cause and remedy for an error from `openPort`. Undefined if the port has merely gone. */
export function whyNotOpened(error: unknown, path: string, host: Host): string | undefined {
  const cause = messageOf(error);
  const where = `${path} on host "${host.name}"`;
  if (/no such|not found|not configured|input\/output/i.test(cause)) return undefined;
  if (/permission denied/i.test(cause)) {
    return `No permission to open ${where}. Add the user to the port's group (dialout on Debian), and log in again.`;
  }
  if (/lock port|busy|access denied/i.test(cause)) {
    return `${where} is in use. Close the program or remove the other component that has it open.`;
  }
  return `Cannot open ${where}: ${cause}. Check the port's settings.`;
}
