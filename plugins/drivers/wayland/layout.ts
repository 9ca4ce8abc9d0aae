/** Which keys give which character. uinput sends keys, and the compositor reads them with its own XKB layout. */
import { quoted, Refusal } from "../../../models/refusal.ts";
import { LINUX_CODES } from "../desktop/key_codes.ts";
import { codesFrom } from "./uinput.ts";

export interface Layout {
  name: string;
  /** Linux's key codes, in the order of pressing. */
  keys: Map<string, number[]>;
}

const { shift, altGr } = LINUX_CODES;
const [KEYCODE_OFFSET, KEY_UP, KEY_DOWN] = [8, 0, 1];
/** The main block, Space, and the extra key of European keyboards. */
const CHARACTER_KEYS = [...codesFrom(2, 54), 57, 86];

/** The layout that the system was set up with, as "de" or "de(nodeadkeys)". */
export function systemLayout(): string {
  const fromFile = (path: string): string => {
    try {
      return Deno.readTextFileSync(path);
    } catch {
      return "";
    }
  };
  const files = fromFile("/etc/default/keyboard") + fromFile("/etc/vconsole.conf");
  const fromEnvironment = Deno.env.get("XKB_DEFAULT_LAYOUT") !== undefined;
  const [layout, variant] = ["LAYOUT", "VARIANT"].map((part) =>
    (fromEnvironment
      ? Deno.env.get(`XKB_DEFAULT_${part}`)
      : new RegExp(`^XKB${part}="?([\\w-]*)`, "m").exec(files)?.[1])
      ?.split(",")[0]
  );
  return `${layout || "us"}${variant ? `(${variant})` : ""}`;
}

/** Asks libxkbcommon, which every Wayland desktop has, what each key gives with Shift and AltGr. */
export function readLayout(name: string): Layout {
  const library = Deno.dlopen("libxkbcommon.so.0", {
    xkb_context_new: { parameters: ["i32"], result: "pointer" },
    xkb_context_set_log_level: { parameters: ["pointer", "i32"], result: "void" },
    xkb_context_unref: { parameters: ["pointer"], result: "void" },
    xkb_keymap_new_from_names: { parameters: ["pointer", "buffer", "i32"], result: "pointer" },
    xkb_keymap_unref: { parameters: ["pointer"], result: "void" },
    xkb_state_new: { parameters: ["pointer"], result: "pointer" },
    xkb_state_update_key: { parameters: ["pointer", "u32", "i32"], result: "i32" },
    xkb_state_key_get_utf32: { parameters: ["pointer", "u32"], result: "u32" },
    xkb_state_unref: { parameters: ["pointer"], result: "void" },
  });
  const xkb = library.symbols;
  const context = xkb.xkb_context_new(0);
  if (context) xkb.xkb_context_set_log_level(context, 0);
  // struct xkb_rule_names holds pointers to the rules, model, layout, variant and options. The text follows it.
  const text = new TextEncoder().encode(`${name}\0`);
  const names = new BigUint64Array(5 + Math.ceil(text.length / 8));
  new Uint8Array(names.buffer).set(text, 40);
  names[2] = Deno.UnsafePointer.value(Deno.UnsafePointer.of(names)) + 40n;
  const keymap = context && xkb.xkb_keymap_new_from_names(context, names, 0);
  const keys = new Map<string, number[]>();
  if (keymap) {
    const state = xkb.xkb_state_new(keymap);
    for (const modifiers of [[], [shift], [altGr], [altGr, shift]]) {
      for (const key of modifiers) xkb.xkb_state_update_key(state, key + KEYCODE_OFFSET, KEY_DOWN);
      for (const key of CHARACTER_KEYS) {
        const character = String.fromCodePoint(xkb.xkb_state_key_get_utf32(state, key + KEYCODE_OFFSET));
        if (character >= " " && !keys.has(character)) keys.set(character, [...modifiers, key]);
      }
      for (const key of modifiers) xkb.xkb_state_update_key(state, key + KEYCODE_OFFSET, KEY_UP);
    }
    xkb.xkb_state_unref(state);
    xkb.xkb_keymap_unref(keymap);
  }
  xkb.xkb_context_unref(context);
  library.close();
  if (keymap) return { name, keys };
  throw new Refusal(
    `There is no keyboard layout ${quoted(name)}. Set ABLEMESH_KEYBOARD_LAYOUT to one such as us or de.`,
  );
}
