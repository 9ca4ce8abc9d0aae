/** Finds the X keycodes for a key on the layout in use, borrowing a spare keycode for what the layout lacks. */
import { Refusal } from "../../../models/refusal.ts";
import { Turns } from "../../../models/turns.ts";
import type { Key, NamedKey } from "../desktop/keys.ts";
import { wait } from "../wait.ts";
import type { XConnection } from "./connection.ts";
import type { Xkb } from "./protocol.ts";

/** From X11/keysymdef.h. */
const KEYSYMS: Record<NamedKey, number> = {
  ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`f${n + 1}`, 0xffbe + n])) as Record<NamedKey, number>,
  shift: 0xffe1,
  rightShift: 0xffe2,
  ctrl: 0xffe3,
  rightCtrl: 0xffe4,
  alt: 0xffe9,
  altGr: 0xffea,
  meta: 0xffeb,
  rightMeta: 0xffec,
  backspace: 0xff08,
  tab: 0xff09,
  enter: 0xff0d,
  pause: 0xff13,
  escape: 0xff1b,
  home: 0xff50,
  left: 0xff51,
  up: 0xff52,
  right: 0xff53,
  down: 0xff54,
  pageUp: 0xff55,
  pageDown: 0xff56,
  end: 0xff57,
  print: 0xff61,
  insert: 0xff63,
  delete: 0xffff,
};
const LEVEL_3_SHIFT = 0xfe03;
const UNICODE = 0x1000000;

/** A program looks a key up when it gets round to the event, so a borrowed keycode keeps its meaning this long. */
const REUSE_MS = 400;
/**
 * At its first key an Xlib program reads the layout, and only then asks to hear of changes. It never learns of one in
 * between, so none is made this soon after a key.
 */
const FIRST_KEY_MS = 50;

interface Layout {
  /** The keycodes to press, if it has the key. */
  find(key: Key): number[] | undefined;
  spares(): number[];
}

function keysymOf(key: Key): number {
  if (typeof key === "string") return KEYSYMS[key];
  const codePoint = key.character.codePointAt(0)!;
  return codePoint < 0x100 ? codePoint : UNICODE + codePoint;
}

/** Layouts do not put one character on both levels of a key, so that marks a keycode that some run has borrowed. */
function isSpare(row: number[]): boolean {
  const [plain = 0, shifted = 0] = row;
  return row.every((keysym) => keysym === 0) ||
    (plain === shifted && plain > 0x20 && (plain < 0x100 || plain > UNICODE));
}

export class Keymap {
  readonly #usedAt = new Map<number, number>();
  readonly #turns = new Turns();
  #typedAt = -FIRST_KEY_MS;

  constructor(
    private readonly connection: XConnection,
    private readonly xkb: Xkb,
    private readonly isDown: (keycode: number) => boolean,
  ) {}

  /** The keycodes to press, in order. Lookups take turns, so that two never borrow the same keycode. */
  keycodesFor(key: Key): Promise<number[]> {
    return this.#turns.take(async () => {
      const layout = await this.#layout();
      const keycodes = layout.find(key) ?? [await this.#borrow(layout.spares(), key)];
      this.#typedAt = performance.now();
      return keycodes;
    });
  }

  /** Borrows what a text needs before its first key, as far as keycodes are free. See `FIRST_KEY_MS` for why. */
  prepare(keys: Key[]): Promise<void> {
    return this.#turns.take(async () => {
      const layout = await this.#layout();
      const lacking = [...new Map(keys.map((key) => [keysymOf(key), key])).values()].filter((key) => !layout.find(key));
      const free = layout.spares().filter((keycode) => this.#freeAt(keycode) <= performance.now());
      for (const key of lacking.slice(0, free.length)) await this.#borrow(free, key);
    });
  }

  /** The layout can change at any time, and reading it costs less than a millisecond. */
  async #layout(): Promise<Layout> {
    const { connection, xkb } = this;
    const { min_keycode: first, max_keycode: last, client } = connection.display;
    const [rows, { group }] = await Promise.all([
      connection.ask<number[][]>((reply) => client.GetKeyboardMapping(first, last - first + 1, reply)),
      connection.ask<{ group: number }>((reply) => xkb.GetState(xkb.UseCoreKbd, reply)),
    ]);
    const at = (keysym: number, column: number): number | undefined => {
      const index = rows.findIndex((row) => row[isSpare(row) ? 0 : column] === keysym);
      return index < 0 ? undefined : first + index;
    };
    return {
      find: (key) => {
        const keysym = keysymOf(key);
        // The columns are plain and shifted for the first layout, then for the second. Others have no fixed place.
        const column = typeof key === "string" ? 0 : group < 2 ? 2 * group : -2;
        const plain = at(keysym, column) ?? (key === "altGr" ? at(LEVEL_3_SHIFT, 0) : undefined);
        if (plain !== undefined) return [this.#use(plain)];
        const [shift, shifted] = [at(KEYSYMS.shift, 0), at(keysym, column + 1)];
        return shift !== undefined && shifted !== undefined ? [shift, shifted] : undefined;
      },
      // Keycode 8 is empty, but toolkits take it for "no key".
      spares: () => rows.flatMap((row, n) => n > 0 && isSpare(row) && !this.isDown(first + n) ? [first + n] : []),
    };
  }

  async #borrow(spares: number[], key: Key): Promise<number> {
    const [keycode] = spares.toSorted((a, b) => this.#freeAt(a) - this.#freeAt(b));
    if (keycode === undefined) throw new Refusal("The keyboard layout has neither such a key nor a spare one.");
    const leftMs = Math.max(this.#freeAt(keycode), this.#typedAt + FIRST_KEY_MS) - performance.now();
    if (leftMs > 0) await wait(leftMs);
    this.connection.client.ChangeKeyboardMapping(keycode, 2, [keysymOf(key), keysymOf(key)]);
    await this.connection.settle();
    return this.#use(keycode);
  }

  #freeAt(keycode: number): number {
    return (this.#usedAt.get(keycode) ?? -REUSE_MS) + REUSE_MS;
  }

  #use(keycode: number): number {
    this.#usedAt.set(keycode, performance.now());
    return keycode;
  }
}
