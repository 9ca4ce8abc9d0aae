/** A pad on Windows, which gives node-hid no report descriptor. The calls and structures are those of joystickapi.h. */
import type { Services } from "../../sdk/context.ts";
import { HAT_AT_REST, type PadEvents, type PadState } from "./pad.ts";

const WINMM = {
  joyGetPosEx: { parameters: ["u32", "buffer"], result: "u32" },
  joyGetDevCapsW: { parameters: ["usize", "buffer", "u32"], result: "u32" },
  joyConfigChanged: { parameters: ["u32"], result: "u32" },
} as const;
export type Winmm = Deno.DynamicLibrary<typeof WINMM>["symbols"];

// The sizes of JOYINFOEX and JOYCAPSW, and places in them, in words of 32 bits.
const [INFO_WORDS, FIRST_AXIS, BUTTONS, POV] = [13, 2, 8, 10];
const [CAPS_WORDS, CAPS] = [182, 32];
const [RETURN_ALL, HAS_POV, MOST_PADS] = [0xff, 0x10, 16];
const [POLL_MS, SEARCH_MS] = [10, 2000];

let loaded: Winmm | undefined;

/** Follows the first pad. Call it in `start`. It sets the status. */
export function followWindowsPad(
  { host, status, clock }: Pick<Services, "host" | "status" | "clock">,
  { onState, onGone }: PadEvents,
  api: Winmm = loaded ??= Deno.dlopen("winmm.dll", WINMM).symbols,
): void {
  const absent = `No gamepad or joystick on host "${host.name}". Plug it in.`;
  let pad: { id: number; caps: number } | undefined;

  function read(id: number, caps: number): PadState | undefined {
    const info = new Uint32Array(INFO_WORDS);
    info.set([info.byteLength, RETURN_ALL]);
    if (api.joyGetPosEx(id, info) !== 0) return undefined;
    // The lowest four bits of the capabilities stand for z, r, u and v. The hat is in hundredths of a degree.
    const axes = [...info.subarray(FIRST_AXIS, BUTTONS)].map((at, n) =>
      n < 2 || caps >> n - 2 & 1 ? at / 0xffff : undefined
    );
    const hat = info[POV]! < 36000 ? Math.round(info[POV]! / 4500) % 8 : HAT_AT_REST;
    return { axes, hat: caps & HAS_POV ? hat : undefined, buttons: info[BUTTONS]! };
  }

  function search(): unknown {
    if (pad) return;
    api.joyConfigChanged(0);
    const words = new Uint32Array(CAPS_WORDS);
    for (let id = 0; id < MOST_PADS; id++) {
      const state = api.joyGetDevCapsW(BigInt(id), words, words.byteLength) === 0 && read(id, words[CAPS]!);
      if (!state) continue;
      pad = { id, caps: words[CAPS]! };
      status.ok("Connected to a gamepad or joystick.");
      return onState(state, true);
    }
    status.waiting(absent);
  }

  clock.every(SEARCH_MS, search);
  clock.every(POLL_MS, () => {
    if (!pad) return;
    const state = read(pad.id, pad.caps);
    if (state) return onState(state, false);
    pad = undefined;
    status.waiting(absent);
    onGone();
  });
  search();
}
