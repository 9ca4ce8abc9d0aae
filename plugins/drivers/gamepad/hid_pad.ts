/** A gamepad, joystick or switch interface that describes its own reports. */
import { clamp } from "../../../models/numbers.ts";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import type { Services } from "../../sdk/context.ts";
import { bitsWhere } from "../bits.ts";
import { type HidLink, keepHidDevice } from "../hid/mod.ts";
import { HAT_AT_REST, hatOf, MOST_BUTTONS, type PadEvents, type PadState } from "./pad.ts";
import { type Field, inputFields, readField } from "./report_descriptor.ts";

// From the HID Usage Tables: the pages Generic Desktop and Button.
const [JOYSTICK, GAMEPAD] = [0x10004, 0x10005];
const [X, Y, Z, RX, RY, RZ, SLIDER, DIAL] = [0x10030, 0x10031, 0x10032, 0x10033, 0x10034, 0x10035, 0x10036, 0x10037];
const [HAT, UP, DOWN, RIGHT, LEFT, FIRST_BUTTON] = [0x10039, 0x10090, 0x10091, 0x10092, 0x10093, 0x90001];
/** Those that a pad has become z, r, u and v, so that the right stick of most pads is z and r. */
const FURTHER_AXES = [Z, RZ, RY, RX, SLIDER, DIAL];
/** A report this soon after opening tells how things stand. Switch interfaces send none until something changes. */
const INITIAL_MS = 200;

/** Keeps the state of one pad, which may be spread over several reports. */
export class PadReports {
  readonly #fields: Field[];
  readonly #slots: Field[];
  /** Of two fields with one usage the later counts: cheap pads fill their report with copies of X. */
  readonly #controls = new Map<number, Field>();
  readonly #values = new Map<Field, number>();

  constructor(descriptor: Uint8Array) {
    const all = inputFields(descriptor).filter(({ application }) => [JOYSTICK, GAMEPAD].includes(application));
    // An adapter for two pads numbers their reports, and each has the same controls.
    for (const field of all) {
      if (typeof field.usage !== "number") continue;
      if ((this.#controls.get(field.usage) ?? field).report === field.report) this.#controls.set(field.usage, field);
    }
    this.#slots = all.filter(({ usage }) => typeof usage !== "number");
    this.#fields = [...this.#controls.values(), ...this.#slots];
    if (this.#fields.length === 0) throw new Refusal("its report descriptor names no axis or button");
  }

  /** False for a report that holds none of the controls. */
  take(report: Uint8Array): boolean {
    let taken = false;
    for (const field of this.#fields) {
      const value = readField(field, report);
      if (value !== undefined) this.#values.set(field, value);
      taken ||= value !== undefined;
    }
    return taken;
  }

  get state(): PadState {
    const axes = [X, Y, ...FURTHER_AXES.filter((usage) => this.#controls.has(usage)).slice(0, 4)];
    return {
      axes: axes.map((usage) => this.#axis(this.#controls.get(usage))),
      hat: this.#hat(),
      buttons: bitsWhere(MOST_BUTTONS, (n) => this.#isDown(FIRST_BUTTON + n)),
    };
  }

  #axis(field: Field | undefined): number | undefined {
    if (!field || field.max <= field.min) return undefined;
    const value = this.#values.get(field);
    return value === undefined ? 0.5 : clamp((value - field.min) / (field.max - field.min), 0, 1);
  }

  #hat(): number | undefined {
    const field = this.#controls.get(HAT);
    if (!field) {
      if (!this.#controls.has(UP)) return undefined;
      return hatOf(this.#isDown(UP), this.#isDown(DOWN), this.#isDown(LEFT), this.#isDown(RIGHT));
    }
    // A hat at rest reports a value outside its range. Some have only four directions.
    const direction = ((this.#values.get(field) ?? NaN) - field.min) * (field.max - field.min === 3 ? 2 : 1);
    return direction >= 0 && direction < HAT_AT_REST ? direction : HAT_AT_REST;
  }

  #isDown(usage: number): boolean {
    const field = this.#controls.get(usage);
    if (field) return (this.#values.get(field) ?? 0) > 0;
    return this.#slots.some((slot) => (slot.usage as number[])[(this.#values.get(slot) ?? NaN) - slot.min] === usage);
  }
}

/** Follows the host's first pad. Call it in `start`. It sets the status. */
export function followHidPad(
  context: Pick<Services, "host" | "status" | "signal" | "guard" | "clock">,
  { onState, onGone }: PadEvents,
): HidLink {
  let reports: PadReports | undefined;
  let initialUntil = 0;
  return keepHidDevice(context, {
    device: "gamepad or joystick",
    matches: ({ usagePage = 0, usage = 0 }) => [JOYSTICK, GAMEPAD].includes(usagePage * 0x10000 + usage),
    onOpen({ descriptor, info }): void {
      try {
        if (!descriptor) throw new Refusal("this system does not give its report descriptor");
        reports = new PadReports(descriptor);
      } catch (error) {
        return context.status.waiting(`Cannot read ${info?.product || "the gamepad"}: ${messageOf(error)}.`);
      }
      initialUntil = context.clock.now() + INITIAL_MS;
      onState(reports.state, true);
    },
    onReport(report): void {
      if (!reports?.take(report)) return;
      const initial = context.clock.now() < initialUntil;
      initialUntil = 0;
      onState(reports.state, initial);
    },
    onDown(): void {
      reports = undefined;
      onGone();
    },
  });
}
