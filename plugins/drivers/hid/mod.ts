/** A HID device for a plugin: waited for, reopened, and shown in its status. Importing this loads no native code. */
import { messageOf, Refusal } from "../../../models/refusal.ts";
import type { Host, Services } from "../../sdk/context.ts";
import { keepConnected } from "../reconnect.ts";
import type { HidBus, HidDevice, HidInfo } from "./device.ts";

export type { HidInfo } from "./device.ts";

export interface HidOptions {
  /** For messages: "Wii Remote". */
  device: string;
  /** How to make it appear. Default: "Plug it in." */
  remedy?: string;
  matches(info: HidInfo): boolean;
  /** Which of several matching devices, from 0. Default: the first that opens. */
  index?: number;
  /** After each opening, before any report: set the device up here. */
  onOpen?(link: HidLink): unknown;
  /** The report starts with its id only if the device numbers its reports. */
  onReport?(report: Uint8Array): unknown;
  /** When the device is absent at first, and when it is lost. A sensor calls `lost(true)` here. */
  onDown?(): unknown;
}

export interface HidLink {
  /** Undefined while the device is absent. */
  readonly info: HidInfo | undefined;
  /** The report descriptor, which only Linux gives. */
  readonly descriptor: Uint8Array | undefined;
  /** The first byte is the report id, or 0. False if the device is absent: nothing is kept for later. */
  write(report: Uint8Array): boolean;
  setFeature(report: Uint8Array): boolean;
  /** Return this from `stop`, so that the last reports leave before the process may end. */
  close(): Promise<void>;
}

/** Call it in `start`. It sets the component's status, guards the callbacks, and ends with the run at the latest. */
export function keepHidDevice(
  context: Pick<Services, "host" | "status" | "signal" | "guard">,
  options: HidOptions,
): HidLink {
  const { host, status, guard } = context;
  const absent = `No ${options.device} on host "${host.name}". ${options.remedy ?? "Plug it in."}`;
  const onReport = guard((report: Uint8Array) => options.onReport?.(report));
  let dropCurrent = (_reason: string): void => {};

  async function connect(drop: (reason: string) => void, over: AbortSignal): Promise<HidDevice> {
    dropCurrent = drop;
    const bus = await busOf(host);
    const find = async (): Promise<HidInfo[]> => {
      const found = [...new Map((await bus.list()).filter(options.matches).map((info) => [info.path, info])).values()];
      return options.index === undefined ? found : found.slice(options.index, options.index + 1);
    };
    let cause: unknown;
    for (const info of await find()) {
      try {
        return await bus.open(info, {
          onReport: (report) => over.aborted || onReport(report),
          onBroken: () => drop(absent),
        });
      } catch (error) {
        cause = error;
      }
    }
    if (cause === undefined || (await find()).length === 0) throw new Refusal(absent);
    throw new Refusal(
      `Cannot open the ${options.device} on host "${host.name}" (${messageOf(cause)}). Close other programs that ` +
        `use it. On Linux, give the user access to its /dev/hidraw device with a udev rule.`,
    );
  }

  const kept = keepConnected<HidDevice>({
    signal: context.signal,
    longestWaitMs: 1000,
    connect,
    onUp: guard(({ info }: HidDevice) => {
      status.ok(
        `Connected to ${host.setting("hidSimulators") ? "a simulated " : ""}${info.product || options.device}.`,
      );
      return options.onOpen?.(link);
    }),
    onDown: guard((reason: string) => {
      status.waiting(reason);
      return options.onDown?.();
    }),
  });
  const sender = (kind: "write" | "setFeature") => (report: Uint8Array): boolean => {
    const [device, drop] = [kept.current, dropCurrent];
    device?.[kind](report).catch(() => drop(absent));
    return device !== undefined;
  };
  const link: HidLink = {
    get info(): HidInfo | undefined {
      return kept.current?.info;
    },
    get descriptor(): Uint8Array | undefined {
      return kept.current?.descriptor;
    },
    write: sender("write"),
    setFeature: sender("setFeature"),
    close: kept.close,
  };
  return link;
}

/** A host with simulators sees no real device, so that a test never works what is plugged in. */
async function busOf(host: Host): Promise<HidBus> {
  const folder = host.setting("hidSimulators");
  if (folder) return (await import("./simulated_bus.ts")).simulatedBus(folder);
  try {
    const { nativeBus } = await import("./native_bus.ts");
    // node-hid loads its native part on first use.
    if (!nativeLoaded) await nativeBus.list();
    nativeLoaded = true;
    return nativeBus;
  } catch (error) {
    const cause = messageOf(error).split("\n")[0];
    throw new Refusal(`Host "${host.name}" cannot use HID devices (${cause}). On Linux, install libudev1 and libusb.`);
  }
}

let nativeLoaded = false;
