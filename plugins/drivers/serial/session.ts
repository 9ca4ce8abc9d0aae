/** The lifecycle of a component that owns one serial port. */
import { type AnyPlugin, type PropertySpec, type Services, text, whole } from "../../sdk/mod.ts";
import { SilenceWatch } from "../silence.ts";
import { endsWithin } from "../wait.ts";
import { keepSerialPort, portChoices, type SerialLink, type SerialOptions } from "./mod.ts";

/** For the definition of a plugin that has run only against a simulator of its serial device. */
export const ON_SERIAL: Pick<AnyPlugin, "needs" | "process" | "support" | "note"> = {
  needs: ["serial"],
  process: "serial",
  support: "simulated",
  note: "Speaks the device's serial protocol, and has run only against a simulator on a pseudo-terminal.",
};

export function portName(initial: string, whenMissing?: string): PropertySpec<string> {
  return text(initial, "The serial port, such as COM3 or /dev/ttyUSB0", { dynamic: true, whenMissing });
}

/** For the plugins whose models store 3 for COM3. */
export const portNumber: PropertySpec<number> = whole(
  1,
  "The number of the COM port. On Linux and macOS, map that name to a port in ABLEMESH_SERIAL_PORTS",
);

export function baudRate(initial: number, whenMissing?: number): PropertySpec<number> {
  return whole(initial, "The speed of the port, in bits a second", { min: 1, whenMissing });
}

export interface SessionOptions<Packet> {
  /** For messages: "the RFID reader". */
  device: string;
  /** Read again when a property changes. Undefined keeps the port closed. */
  line(): Pick<SerialOptions, "port" | "baudRate" | "find"> | undefined;
  /** Whether a person acts through it, so that what it drives must be released when it is lost. */
  sensor?: boolean;
  /** A new one is made for each opening. */
  parser?(): { push(bytes: Uint8Array): Iterable<Packet> };
  /** Not called in a pause, unless there is a `finish`. */
  onPacket?(packet: Packet): void;
  onOpen?(): void;
  onDown?(): void;
  /** A last exchange, for which the port stays open after a stop. `onPacket` must then guard its own work. */
  finish?(): Promise<void>;
}

/** A Bluetooth port can take longer to refuse than a start may last. */
const START_WAIT_MS = 2000;

export class SerialSession<Packet = never> {
  /** For a device that sends readings at a steady pace. */
  readonly silence: SilenceWatch;
  #link?: SerialLink;
  #line?: string;
  #paused = false;
  #warned = false;
  #settle = (): void => {};

  constructor(private readonly context: Services, private readonly options: SessionOptions<Packet>) {
    this.silence = new SilenceWatch(context, options.device);
  }

  /** Spread these into the plugin's handlers. Start waits for the first try, so that a model's first words arrive. */
  readonly handlers = {
    start: (): Promise<void> => {
      this.#paused = false;
      return this.#open();
    },
    stop: async (): Promise<void> => {
      const link = this.#link;
      if (this.options.finish) await this.options.finish();
      await (link === this.#link ? this.#close() : link?.close());
    },
    pause: (): boolean => this.#paused = true,
    resume: (): boolean => this.#paused = false,
    changed: (): unknown => {
      if (JSON.stringify(this.options.line()) === this.#line) return;
      // The device that is left can no longer say that its switch was let go.
      if (this.options.sensor && this.isOpen) this.context.lost(true);
      return Promise.all([this.#close(), this.#open()]);
    },
  };

  readonly ports = (): Promise<string[]> => portChoices(this.context.host);

  get isOpen(): boolean {
    return this.#link?.isOpen ?? false;
  }

  /** What cannot be sent now is never kept for later. That is logged once an outage. */
  write(data: Uint8Array | number[] | string): boolean {
    if (this.#link?.write(Array.isArray(data) ? Uint8Array.from(data) : data)) return true;
    if (this.#link && !this.#warned) this.context.log.warn(`Data is dropped until ${this.options.device} can take it.`);
    this.#warned = true;
    return false;
  }

  async #open(): Promise<void> {
    const { context, options } = this;
    const line = options.line();
    const { promise: tried, resolve } = Promise.withResolvers<void>();
    [this.#line, this.#settle, this.#warned] = [JSON.stringify(line), resolve, false];
    if (!line) {
      if (options.sensor) context.lost(false);
      context.status.ok("Switched off.");
      return;
    }
    let parser = options.parser?.();
    let wasOpen = false;
    this.#link = keepSerialPort(context, {
      ...line,
      device: options.device,
      outlivesRun: options.finish !== undefined,
      onOpen: () => {
        resolve();
        [parser, wasOpen, this.#warned] = [options.parser?.(), true, false];
        if (options.sensor) context.lost(false);
        options.onOpen?.();
      },
      onData: (bytes) => {
        for (const packet of parser?.push(bytes) ?? []) if (!this.#paused || options.finish) options.onPacket?.(packet);
      },
      onDown: () => {
        resolve();
        this.silence.expectNothing();
        // A device that was never there holds nothing, and must not silence the model's other sensors.
        if (options.sensor && wasOpen) context.lost(true);
        options.onDown?.();
      },
    });
    await endsWithin(tried, START_WAIT_MS);
  }

  async #close(): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    this.#settle();
    this.silence.expectNothing();
    await link?.close();
  }
}
