/** What EnOcean telegrams mean, by the EnOcean Equipment Profiles. A profile is named like A5-02-05. */
import { readNumber } from "../../../models/property_values.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import type { Telegram } from "./esp3.ts";

const [ROCKER, CONTACT, FOUR_BYTES] = [0xf6, 0xd5, 0xa5];
/** In a rocker's data: a button is down. In its status: the data names buttons. */
const [PRESSED, NAMES_BUTTONS, ROCKER_MODULE] = [0x10, 0x10, 0x20];
/** Clear in a teach-in telegram. */
const IS_DATA = 0x08;
const NAMES_PROFILE = 0x80;
const ANY_MAKER = 0x7ff;

const KINDS = ["binary", "temperature", "illumination", "humidity", "setpoint", "fan"] as const;
export type Kind = typeof KINDS[number];
type Measure = Exclude<Kind, "binary">;

/** The profiles that the original sends, and for a fan the one that it would. */
const SENT_AS: Record<Measure, string> = {
  temperature: "A5-02-30",
  illumination: "A5-06-01",
  humidity: "A5-04-01",
  setpoint: "A5-10-03",
  fan: "A5-10-04",
};
/** The lowest byte of each position of a fan's switch. */
const FAN_STAGES = new Map([["AUTO", 210], ["0", 190], ["1", 165], ["2", 145], ["3", 0]]);

/** Reads `temperature`, or `temperature A5-02-05`. */
export function readType(text: string): { kind: Kind; profile?: string } {
  const [, name, profile] = /^(\w+)(?:[\s,:]+(A5(?:-[\dA-F]{2}){2}))?$/i.exec(text.trim()) ?? [];
  const kind = KINDS.find((kind) => kind === name?.toLowerCase());
  if (!kind) throw new Refusal(`${quoted(text)} is not an EnOcean type. Use one of ${KINDS.join(", ")}.`);
  return { kind, profile: profile?.toUpperCase() };
}

/** A switch is pressed and let go: a dimmer would take a press alone for a held button. */
export function telegramsFor(kind: Kind, written: string): Telegram[] {
  const value = written.trim().toUpperCase();
  if (kind === "binary") {
    const number = ["TRUE", "ON", "LEARN"].includes(value)
      ? 1
      : ["FALSE", "OFF"].includes(value)
      ? 0
      : readNumber(value);
    if (number === undefined || Number.isNaN(number)) {
      throw new Refusal(`${quoted(written)} is neither true nor false.`);
    }
    return [
      { rorg: ROCKER, payload: [(number ? 0 : 0x20) | PRESSED], status: ROCKER_MODULE | NAMES_BUTTONS },
      { rorg: ROCKER, payload: [0], status: ROCKER_MODULE },
    ];
  }
  const payload = value === "LEARN" ? teachIn(SENT_AS[kind]) : measured(kind, value);
  return [{ rorg: FOUR_BYTES, payload, status: 0 }];
}

function teachIn(profile: string): number[] {
  const [, group, type] = Uint8Array.fromHex(profile.replaceAll("-", ""));
  const bits = group! << 18 | type! << 11 | ANY_MAKER;
  return [bits >> 16, bits >> 8 & 0xff, bits & 0xff, NAMES_PROFILE];
}

function measured(kind: Measure, text: string): number[] {
  const scaled = (min: number, max: number, steps: number): number => {
    const value = readNumber(text) ?? NaN;
    if (!(value >= min && value <= max)) throw new Refusal(`${quoted(text)} is no ${kind} from ${min} to ${max}.`);
    return Math.round((value - min) / (max - min) * steps);
  };
  if (kind === "humidity") return [0, scaled(0, 100, 250), 0, IS_DATA];
  if (kind === "setpoint") return [0, scaled(-128, 127, 255), 255, IS_DATA];
  if (kind === "temperature") {
    const raw = 1023 - scaled(-40, 62.3, 1023);
    return [0, raw >> 8, raw & 0xff, IS_DATA];
  }
  if (kind === "illumination") {
    const coarse = Math.round((scaled(300, 60_000, 59_700) - 300) / 59_400 * 255);
    return readNumber(text)! > 30_000 ? [0, 0, coarse, IS_DATA] : [0, scaled(300, 30_000, 255), 0, IS_DATA | 1];
  }
  const stage = FAN_STAGES.get(text);
  if (stage === undefined) throw new Refusal(`${quoted(text)} is no stage of a fan. Use 0 to 3, or AUTO.`);
  return [stage + 10, 128, 255, IS_DATA];
}

/** The profile that a sensor names when its learn button is pressed. */
export function taughtProfile({ rorg, payload: [a = 0, b = 0, , flags = IS_DATA] }: Telegram): string | undefined {
  if (rorg !== FOUR_BYTES || (flags & (IS_DATA | NAMES_PROFILE)) !== NAMES_PROFILE) return undefined;
  return Uint8Array.of(rorg, a >> 2, (a & 3) << 5 | b >> 3).toHex().toUpperCase().replace(/..(?!$)/g, "$&-");
}

/** Undefined if the telegram says nothing of that kind. It refuses one that cannot be understood. */
export function readingOf(kind: Kind, profile: string | undefined, telegram: Telegram): string | undefined {
  if (kind === "binary") return switched(telegram);
  const { rorg, payload } = telegram;
  if (rorg !== FOUR_BYTES || payload.length !== 4 || !(payload[3]! & IS_DATA)) return undefined;
  if (!profile) throw new Refusal(`Press its learn button, or add its profile to the type, as in "${kind} A5-02-05".`);
  const value = measuresOf(profile, payload as [number, number, number, number])[kind];
  if (value === undefined) throw new Refusal(`No ${kind} can be read from its profile, ${profile}.`);
  return typeof value === "number" ? value.toFixed(1) : value;
}

function switched({ rorg, payload: [data = 0], status }: Telegram): string | undefined {
  if (rorg === CONTACT) return data & IS_DATA ? String((data & 1) === 1) : undefined;
  if (rorg !== ROCKER || !(status & NAMES_BUTTONS) || !(data & PRESSED)) return undefined;
  const buttons = data & 1 ? [data >> 5, data >> 1 & 7].sort() : [data >> 5];
  // As in the original, a space marks the "false" of any rocker but the first.
  return buttons.map((button) => button % 2 === 0 ? "true" : button === 1 ? "false" : " false").join("");
}

function measuresOf(
  profile: string,
  [a, b, c, flags]: [number, number, number, number],
): Partial<Record<Measure, number | string>> {
  const [, group, type = 0] = Uint8Array.fromHex(profile.replaceAll("-", ""));
  const among = (...types: number[]): boolean => types.includes(type);
  if (group === 0x02) {
    const [fall, fine] = [(255 - c) / 255, 1023 - ((b & 3) << 8 | c)];
    if (type >= 0x01 && type <= 0x0b) return { temperature: type * 10 - 50 + fall * 40 };
    if (type >= 0x10 && type <= 0x1b) return { temperature: (type - 0x10) * 10 - 60 + fall * 80 };
    if (among(0x20, 0x30)) return { temperature: type === 0x20 ? fine / 20 - 10 : fine / 10 - 40 };
  }
  const climate = { humidity: b / 2.5, temperature: c / 6.25 };
  if (group === 0x04 && type === 0x01) return flags & 2 ? climate : { humidity: climate.humidity };
  if (group === 0x06 && type === 0x01) {
    return { illumination: flags & 1 ? 300 + b / 255 * 29_700 : 600 + c / 255 * 59_400 };
  }
  if (group === 0x06 && type === 0x02) return { illumination: flags & 1 ? b * 2 : c * 4 };
  if (group !== 0x10) return {};
  if (type >= 0x10 && type <= 0x14) return { ...climate, ...type <= 0x12 && { setpoint: a - 128 } };
  if (type < 0x01 || type > 0x0d) return {};
  return {
    temperature: (255 - c) / 255 * 40,
    ...(type <= 6 || type === 0x0a) && { setpoint: b - 128 },
    ...among(1, 2, 4, 7, 8, 9) && { fan: `${[...FAN_STAGES].find(([, lowest]) => a >= lowest)![0]}/3` },
  };
}
