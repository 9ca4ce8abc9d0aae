/** A component's hold on a CIM module: its status, its lifecycle, and the requests that it makes. */
import { type AnyPlugin, type PropertySpec, quoted, Refusal, type Services, text } from "../../sdk/mod.ts";
import { SilenceWatch } from "../silence.ts";
import { endsWithin } from "../wait.ts";
import { CimBus, type CimUser, listModules } from "./bus.ts";
import { type CimPacket, COMMAND } from "./packet.ts";

/** For the definition of a CIM plugin. They stay in one process, because a port can be open in only one. */
export const ON_CIM: Pick<AnyPlugin, "needs" | "process" | "inseparable" | "support" | "note"> = {
  needs: ["serial"],
  process: "cim",
  inseparable: true,
  support: "simulated",
  note: "Speaks the CIM protocol, and has run only against a simulator of the module.",
};

const ANY = "not used";
export const uniqueID: PropertySpec<string> = text(ANY, "Which module, if several of this kind are plugged in", {
  dynamic: true,
  check: uniqueNumber,
});

/** Models spell it `7`, `WIRED_GPIO-0x7` or `0xb01-0x7`. */
function uniqueNumber(id: string): number | undefined {
  if (["", ANY].includes(id.trim().toLowerCase())) return undefined;
  const [, digits] = /^(?:\w+-)?(0x[\da-f]+|\d+)$/i.exec(id.trim()) ?? [];
  if (!digits) throw new Refusal(`${quoted(id)} is not a module's number. Choose one from the list, or "${ANY}".`);
  return Number(BigInt.asUintN(32, BigInt(digits)));
}

export interface CimOptions {
  /** For messages: "lip mouse". */
  device: string;
  /** The module types that will do, the best first. */
  types: number[];
  /** The type behind a radio hub that will do, if `uniqueID` names one. */
  wireless?: number;
  /** Whether a person acts through it, so that what it drives must be released when it is lost. */
  sensor?: boolean;
  /** Whether the module must be told to start and to stop. */
  startsAndStops?: boolean;
  /** Forgets what was known of the module. Called when it appears, and after a pause. */
  reset?(): void;
  /** Sends the settings. Called after `reset`, and when a property changes. */
  configure?(): void;
  /** Called at a pause or stop, unless another component still needs the module. */
  halt?(): void;
  release?(): void;
  /** Not called in a pause. */
  onPacket?(packet: CimPacket): unknown;
}

type LinkContext = Services & { properties: object };

/** Start waits this long for the search, so that what a model sends first reaches a module that is plugged in. */
const START_WAIT_MS = 2000;
const STATUS_LIGHT = { feature: 0x77, green: 0x08, types: [0x0701, 0x0801, 0x0901] };

export class CimLink {
  /** For a module that sends readings at a steady pace. */
  readonly silence: SilenceWatch;
  #seat?: { bus: CimBus; user: CimUser };
  #warned = false;
  #endWait = (): void => {};

  constructor(private readonly context: LinkContext, private readonly options: CimOptions) {
    this.silence = new SilenceWatch(context, `the ${options.device}`);
  }

  /** Spread these into the plugin's handlers. */
  readonly handlers = {
    start: (): Promise<void> => this.#open(),
    stop: (): Promise<void> => this.#close(),
    release: (): void => this.options.release?.(),
    pause: (): void => this.#rest(),
    resume: (): void => {
      if (this.#seat) this.#seat.user.active = true;
      this.#setUp();
    },
    changed: (property: string): unknown => {
      this.silence.expectNothing();
      if (property === "uniqueID") return this.#switchModule();
      if (this.isUp && this.#seat?.user.active) this.options.configure?.();
    },
    choices: {
      uniqueID: async (): Promise<string[]> => {
        const { types, wireless } = this.options;
        const found = (await listModules(this.context.host)).filter(({ type }) => [...types, wireless].includes(type));
        return [ANY, ...new Set(found.map(({ unique }) => String(unique)))];
      },
    } as Record<string, () => Promise<string[]>>,
  };

  get isUp(): boolean {
    return this.#seat?.user.module !== undefined;
  }

  /** Undefined while the module is absent. */
  get type(): number | undefined {
    return this.isUp ? this.#seat?.user.identity?.type : undefined;
  }

  /** Values that all components on the module see. They start empty each time that it appears. */
  get shared(): Map<string, number> {
    return this.#seat?.user.module?.shared ?? new Map();
  }

  /** Whether a command can be carried out now. If not, that is logged once an outage: it is never kept for later. */
  accepts(): boolean {
    if (this.isUp) return true;
    if (!this.#warned) this.context.log.warn(`Commands are dropped until the ${this.options.device} is connected.`);
    this.#warned = true;
    return false;
  }

  write(feature: number, data: ArrayLike<number>): boolean {
    return this.request(COMMAND.write, feature, data);
  }

  /** The answer comes to `onPacket`. */
  read(feature: number): boolean {
    return this.request(COMMAND.read, feature);
  }

  /** False if the module is absent, or is a wireless one: those only send. */
  request(command: number, feature?: number, data?: ArrayLike<number>): boolean {
    if (this.type === this.options.wireless) return false;
    return this.#seat?.user.module?.request(command, feature, data) ?? false;
  }

  async #open(active = true): Promise<void> {
    const { host, status, guard, lost, properties } = this.context;
    const { device, types, wireless, sensor, onPacket } = this.options;
    const unique = uniqueNumber("uniqueID" in properties ? String(properties.uniqueID) : "");
    const absent = `No ${device}${unique === undefined ? "" : ` with the number ${unique}`} on host "${host.name}". ` +
      `Plug it in, and list its serial port in ABLEMESH_CIM_PORTS.`;
    const { promise: searched, resolve } = Promise.withResolvers<void>();
    let reported: string | undefined;
    const user: CimUser = {
      types: wireless === undefined || unique === undefined ? types : [...types, wireless],
      unique,
      active,
      onUp: guard(() => {
        resolve();
        [reported, this.#warned] = [undefined, false];
        status.ok(`Connected to the ${device}.`);
        if (sensor) lost(false);
        this.#setUp();
      }),
      onDown: guard((problem = absent) => {
        resolve();
        this.silence.expectNothing();
        if (problem === reported) return;
        status.waiting(reported = problem);
        // A module that was never there holds nothing, and must not silence the model's other sensors.
        if (sensor && user.identity) lost(true);
      }),
      onPacket: guard((packet: CimPacket) => user.active && onPacket?.(packet)),
    };
    this.#seat = { bus: CimBus.of(host), user };
    this.#seat.bus.join(user);
    this.#endWait = resolve;
    await endsWithin(searched, START_WAIT_MS);
  }

  #setUp(): void {
    if (!this.isUp || !this.#seat?.user.active) return;
    this.options.reset?.();
    if (this.options.startsAndStops) this.request(COMMAND.start);
    this.options.configure?.();
  }

  #rest(): void {
    if (!this.#seat?.user.active) return;
    const { bus, user } = this.#seat;
    user.active = false;
    this.silence.expectNothing();
    if ([...bus.users].some((other) => other.active && other.module === user.module)) return;
    this.options.halt?.();
    if (this.options.startsAndStops) this.request(COMMAND.stop);
  }

  async #close(): Promise<void> {
    this.#rest();
    this.#endWait();
    const seat = this.#seat;
    this.#seat = undefined;
    await seat?.bus.leave(seat.user);
  }

  /** The chosen module lights up for a second, so that a person can tell which it is. */
  async #switchModule(): Promise<void> {
    const old = this.#seat!;
    const { active } = old.user;
    this.options.release?.();
    this.#rest();
    this.#endWait();
    if (this.options.sensor && this.isUp) this.context.lost(true);
    // Joining first keeps the port open if the module is the same one.
    const opened = this.#open(active);
    await Promise.all([opened, old.bus.leave(old.user)]);
    if (!STATUS_LIGHT.types.includes(this.type ?? 0)) return;
    this.write(STATUS_LIGHT.feature, [STATUS_LIGHT.green]);
    this.context.clock.after(1000, () => this.write(STATUS_LIGHT.feature, [0]));
  }
}
