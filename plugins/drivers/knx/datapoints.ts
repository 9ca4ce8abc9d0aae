/** Values as models spell them, to and from the bytes of a telegram. */
import { javaDoubleToString } from "../../../models/java_numbers.ts";
import { readNumber } from "../../../models/property_values.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { viewOf } from "../bytes.ts";
import { BITS, NUMBERS } from "./datapoint_names.ts";

/** A value of up to six bits travels inside the command's own byte, and is a number here. */
export type Payload = number | Uint8Array;

export interface Reading {
  /** With its unit, as the original spells it: "on", "21.5 °C". */
  text: string;
  /** Absent for a text. */
  number?: number;
}

interface Codec {
  /** In bytes, or 0 for six bits and fewer. */
  size: number;
  /** For the message about a value that does not fit. */
  expects: string;
  encode(text: string): Payload | undefined;
  /** Gets `size` bytes, or one. Undefined if the device says that it has no value. */
  decode(bytes: Uint8Array): Reading | undefined;
}

export interface Datapoint {
  /** "9.001", or "9" if no subtype is known. */
  id: string;
  main: number;
  /** Both refuse what does not fit the type. */
  encode(value: string | number): Payload;
  decode(payload: Payload): Reading | undefined;
}

/** The names from before the original took datapoint ids. Its shipped keyboards still use them. */
const OLD_NAMES: Record<string, string> = { boolean: "1.001", int: "5.010", float: "9", string: "16.001" };

/** The id in `9.001`, `DPT9.001`, `DPST-9-1`, `DPT-9` or a label that ends with `(9.001)`. */
export function typeId(text: string): string | undefined {
  const bare = (/\(([^()]*)\)\s*$/.exec(text)?.[1] ?? text).trim().toLowerCase();
  if (Object.hasOwn(OLD_NAMES, bare)) return OLD_NAMES[bare];
  const [, main, sub] = /^(?:dps?t[- ]?)?(\d+)(?:[.-](?:(\d+)|x+|\*))?$/.exec(bare) ?? [];
  return main && (sub ? `${Number(main)}.${String(Number(sub)).padStart(3, "0")}` : String(Number(main)));
}

export function readDatapoint(text: string): Datapoint {
  const id = typeId(text) ?? "";
  const [main = "", sub = ""] = id.split(".");
  const codec = CODECS[main]?.(sub, id);
  if (!codec) {
    const known = Object.keys(CODECS).join(", ");
    throw new Refusal(`${quoted(text)} is not a known KNX type. Use an id like 1.001, of the main types ${known}.`);
  }
  return {
    id,
    main: Number(main),
    encode(value): Payload {
      const payload = codec.encode(main === "16" ? String(value) : String(value).trim());
      if (payload !== undefined) return payload;
      throw new Refusal(`${quoted(String(value))} does not fit the KNX type ${id}. Use ${codec.expects}.`);
    },
    decode(payload): Reading | undefined {
      const bytes = typeof payload === "number" ? Uint8Array.of(payload) : payload;
      if ((typeof payload === "number" ? 0 : payload.length) === codec.size) return codec.decode(bytes);
      const size = typeof payload === "number" ? "a few bits" : `${payload.length} bytes`;
      throw new Refusal(`A telegram of ${size} does not fit the KNX type ${id}. Choose the type that ETS shows.`);
    },
  };
}

/** What can be said of a value whose type nobody has named. */
export function untyped(payload: Payload): Reading {
  if (typeof payload !== "number" && payload.length > 1) return { text: `0x${payload.toHex()}` };
  const number = typeof payload === "number" ? payload : payload[0]!;
  return { text: String(number), number };
}

const CODECS: Record<string, (sub: string, id: string) => Codec> = {
  1: bit,
  2: controlledBit,
  3: (sub) => steps(sub === "008" ? sub : "007"),
  5: (_, id) => whole(id, 1, 0, 255),
  6: (_, id) => whole(id, 1, -128, 127),
  7: (_, id) => whole(id, 2, 0, 65535),
  8: (_, id) => whole(id, 2, -32768, 32767),
  9: (_, id) => shortFloat(id),
  12: (_, id) => whole(id, 4, 0, 2 ** 32 - 1),
  13: (_, id) => whole(id, 4, -(2 ** 31), 2 ** 31 - 1),
  14: (_, id) => longFloat(id),
  16: (sub) => characters(sub === "000" ? 0x7f : 0xff),
  17: (_, id) => whole(id, 1, 0, 63),
  18: sceneControl,
  232: colour,
};

function bitOf(sub: string, text: string): number | undefined {
  const word = text.toLowerCase();
  const index = [BITS[sub], BITS["001"], BITS["002"]]
    .map((words) => words?.slice(1).findLastIndex((known) => known.toLowerCase() === word) ?? -1)
    .find((index) => index >= 0) ?? readNumber(text);
  return index === 0 || index === 1 ? index : undefined;
}

function wordOf(sub: string, bit: number): string {
  return (BITS[sub] ?? BITS["001"]!)[1 + (bit & 1)]!;
}

function bit(sub: string): Codec {
  return {
    size: 0,
    expects: `${wordOf(sub, 0)} or ${wordOf(sub, 1)}, or 0 or 1`,
    encode: (text) => bitOf(sub, text),
    decode: ([byte]) => ({ text: wordOf(sub, byte!), number: byte! & 1 }),
  };
}

function controlledBit(sub: string): Codec {
  return {
    size: 0,
    expects: `0 or 1 for the priority and then the value, as in "1 ${wordOf(sub, 1)}"`,
    encode(text): Payload | undefined {
      const [, control, word = ""] = /^([01])\s+(.+)$/.exec(text) ?? [];
      const value = bitOf(sub, word);
      return value === undefined ? inRange(readNumber(text), 0, 3) : Number(control) << 1 | value;
    },
    decode: ([byte]) => ({ text: `${(byte! >> 1) & 1} ${wordOf(sub, byte!)}`, number: byte! & 3 }),
  };
}

/** A direction and a step code: 1 goes all the way, each higher code half as far, and 0 stops. */
function steps(sub: string): Codec {
  return {
    size: 0,
    expects: `"${wordOf(sub, 1)} 1" to "${wordOf(sub, 1)} 7", the same with ${wordOf(sub, 0)}, -7 to +7, or stop`,
    encode(text): Payload | undefined {
      if (/^(stop|break)$/i.test(text)) return 0;
      const [, word = "", code = ""] = /^(\S+)\s+([0-7]|break)(?:\s+steps?)?$/i.exec(text) ?? [];
      const direction = bitOf(sub, word);
      if (direction !== undefined) return direction << 3 | (Number(code) || 0);
      const signed = inRange(readNumber(text), -7, 7);
      return signed === undefined ? undefined : (signed > 0 ? 8 : 0) | Math.abs(signed);
    },
    decode([byte = 0]): Reading {
      const code = byte & 7;
      const text = `${wordOf(sub, byte >> 3)} ${code ? `${code} steps` : "break"}`;
      return { text, number: byte & 8 ? code : 0 - code };
    },
  };
}

function inRange(value: number | undefined, min: number, max: number): number | undefined {
  return value !== undefined && Math.trunc(value) >= min && Math.trunc(value) <= max
    ? Math.trunc(value) || 0
    : undefined;
}

/** A number, with or without the unit that `withUnit` gives it. */
function quantity(id: string, text: string): number | undefined {
  const unit = NUMBERS[id]?.[1];
  const bare = unit && text.endsWith(unit) ? text.slice(0, -unit.length).trim() : text;
  return /^0x[\da-f]+$/i.test(bare) ? Number(bare) : readNumber(bare);
}

function withUnit(id: string, number: number, text: string): Reading {
  return { text: `${text} ${NUMBERS[id]?.[1] ?? ""}`.trimEnd(), number };
}

function whole(id: string, size: number, min: number, max: number): Codec {
  const step = NUMBERS[id]?.[2] ?? 1;
  const worth = (raw: number): number => step === 0.01 ? raw / 100 : Math.round(raw * step);
  return {
    size,
    expects: `a number from ${worth(min)} to ${worth(max)}`,
    encode(text): Payload | undefined {
      const value = quantity(id, text) ?? NaN;
      // The original cuts the fraction off a slider's value. The small extra keeps 50 % at 128, not 127.
      const raw = inRange(step === 1 ? value : Math.round(value / step + 1e-9), min, max);
      if (raw === undefined) return undefined;
      return Uint8Array.from({ length: size }, (_, index) => raw >> (8 * (size - 1 - index)));
    },
    decode(bytes): Reading {
      const unsigned = bytes.reduce((sum, byte) => sum * 256 + byte, 0);
      const value = worth(min < 0 && unsigned > max ? unsigned - 256 ** size : unsigned % (max - min + 1));
      return withUnit(id, value, String(value));
    },
  };
}

/** Hundredths as a 12-bit signed mantissa, split around a 4-bit exponent. 0x7FFF means "no value". */
function shortFloat(id: string): Codec {
  return {
    size: 2,
    expects: "a number from -671088 to 670433",
    encode(text): Payload | undefined {
      const hundredths = (quantity(id, text) ?? NaN) * 100;
      for (let exponent = 0; exponent < 16; exponent++) {
        const mantissa = inRange(Math.round(hundredths / 2 ** exponent), -2048, exponent < 15 ? 2047 : 2046);
        if (mantissa === undefined) continue;
        return Uint8Array.of((mantissa < 0 ? 0x80 : 0) | exponent << 3 | (mantissa >> 8) & 7, mantissa);
      }
    },
    decode([high = 0, low = 0]): Reading | undefined {
      if (high === 0x7f && low === 0xff) return undefined;
      const value = (((high & 7) << 8 | low) - (high & 0x80 ? 2048 : 0)) * 2 ** ((high >> 3) & 15) / 100;
      return withUnit(id, value, javaDoubleToString(value));
    },
  };
}

function longFloat(id: string): Codec {
  return {
    size: 4,
    expects: "a number",
    encode(text): Payload | undefined {
      const value = Math.fround(quantity(id, text) ?? NaN);
      const bytes = new Uint8Array(4);
      viewOf(bytes).setFloat32(0, value);
      return Number.isFinite(value) ? bytes : undefined;
    },
    decode(bytes): Reading | undefined {
      const value = Number(viewOf(bytes).getFloat32(0).toPrecision(7));
      return Number.isFinite(value) ? withUnit(id, value, javaDoubleToString(value)) : undefined;
    },
  };
}

function characters(highest: number): Codec {
  return {
    size: 14,
    expects: `up to 14 ${highest > 0x7f ? "Latin-1" : "ASCII"} characters`,
    encode(text): Payload | undefined {
      const codes = [...text.normalize()].map((character) => character.codePointAt(0)!);
      if (codes.length > 14 || codes.some((code) => code > highest)) return undefined;
      return Uint8Array.from({ length: 14 }, (_, index) => codes[index] ?? 0);
    },
    decode: (bytes) => ({ text: String.fromCharCode(...bytes).split("\0")[0]! }),
  };
}

function sceneControl(): Codec {
  return {
    size: 1,
    expects: '"activate" or "learn", and a scene from 0 to 63',
    encode(text): Payload | undefined {
      const [, verb = "", digits = ""] = /^(activate|learn)?\s*(.*)$/is.exec(text) ?? [];
      const scene = inRange(readNumber(digits), 0, 63);
      return scene === undefined ? undefined : Uint8Array.of((/learn/i.test(verb) ? 0x80 : 0) | scene);
    },
    decode: ([byte = 0]) => ({ text: `${byte & 0x80 ? "learn" : "activate"} ${byte & 63}`, number: byte & 63 }),
  };
}

function colour(): Codec {
  return {
    size: 3,
    expects: 'red, green and blue from 0 to 255, as in "255 128 0" or #FF8000',
    encode(text): Payload | undefined {
      const hex = /^(?:#|0x)([\da-f]{6})$/i.exec(text)?.[1];
      if (hex) return Uint8Array.fromHex(hex);
      const parts = /^(?:r:)?(\d+)[\s,]+(?:g:)?(\d+)[\s,]+(?:b:)?(\d+)$/i.exec(text)?.slice(1).map(Number);
      return parts?.every((part) => part < 256) ? Uint8Array.from(parts) : undefined;
    },
    decode: ([red = 0, green = 0, blue = 0]) => ({
      text: `r:${red} g:${green} b:${blue}`,
      number: red << 16 | green << 8 | blue,
    }),
  };
}
