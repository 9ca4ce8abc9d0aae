/** The keys with which a carer stops the models, whichever program has the focus and whatever the models swallow. */
import { messageOf, quoted } from "../../../models/refusal.ts";
import type { Host } from "../../sdk/context.ts";
import { type Captured, NO_SWALLOWING } from "./capture.ts";
import { LINUX_CODES, virtualKey } from "./key_codes.ts";
import { keySteps } from "./key_strings.ts";
import type { Key } from "./keys.ts";
import { watchDesktop } from "./link.ts";

const DEFAULT_STOP_HOTKEY = "{CTRL}{SHIFT}{F7}";

/** The host setting `stopHotkey` is one chord, or "off". One that means nothing must not leave the carer without. */
export function stopHotkeyOf(host: Pick<Host, "setting">): { hotkey: Key[]; problem?: string } {
  const text = host.setting("stopHotkey") ?? DEFAULT_STOP_HOTKEY;
  if (text.toLowerCase() === "off") return { hotkey: [] };
  const [step, ...more] = keySteps(text);
  const isKnown = (key: Key): boolean => typeof key === "string" || /^[a-z\d ]$/i.test(key.character);
  if (step && "chord" in step && more.length === 0 && step.chord.every(isKnown)) return { hotkey: step.chord };
  return {
    ...stopHotkeyOf({ setting: () => undefined }),
    problem: `ABLEMESH_STOP_HOTKEY is ${quoted(text)}, which is not one key with its modifiers, so the stop hotkey ` +
      `stays ${DEFAULT_STOP_HOTKEY}.`,
  };
}

const { ctrl, rightCtrl, shift, rightShift, meta, rightMeta } = LINUX_CODES;
const LEFT_TWINS: Record<number, number> = { [rightCtrl]: ctrl, [rightShift]: shift, [rightMeta]: meta };

/** A function that is given every event, and says which one completes the hotkey. Other held keys do not hinder it. */
export function hotkeyDetector(hotkey: readonly Key[]): (event: Captured) => boolean {
  type Press = Captured & { kind: "key" };
  const held = new Map<number, Press>();
  const is = (key: Key, { code, character }: Press): boolean =>
    typeof key === "string"
      ? code === LINUX_CODES[key] || LEFT_TWINS[code] === LINUX_CODES[key]
      : virtualKey({ code, character }) === key.character.toUpperCase().charCodeAt(0);
  return (event) => {
    if (event.kind !== "key" || hotkey.length === 0) return false;
    if (event.down) held.set(event.code, event);
    else held.delete(event.code);
    return event.down && is(hotkey.at(-1)!, event) &&
      hotkey.every((key) => [...held.values()].some((press) => is(key, press)));
  };
}

export interface StopHotkeyOptions {
  onStop(): void;
  /** Told once for each reason why the hotkey does not work. */
  warn(message: string): void;
  signal: AbortSignal;
}

/** Watches until the signal aborts, through logouts and logins. Resolves after the first attempt. */
export async function watchStopHotkey(host: Pick<Host, "setting">, options: StopHotkeyOptions): Promise<void> {
  const { hotkey, problem } = stopHotkeyOf(host);
  if (problem) options.warn(problem);
  if (hotkey.length === 0) return;
  const warn = (reason: unknown): void => {
    if (!options.signal.aborted) options.warn(`The stop hotkey does not work. ${messageOf(reason)}`);
  };
  let listening: Promise<void> | undefined;
  let leave = (): unknown => undefined;
  options.signal.addEventListener("abort", () => leave());
  await watchDesktop(host, options.signal, (desktop) => {
    if (typeof desktop === "string") return warn(desktop);
    const isStop = hotkeyDetector(hotkey);
    const receiver = (event: Captured): void => isStop(event) ? options.onStop() : undefined;
    leave = () => desktop.capture.leave(receiver);
    listening = desktop.capture.listen(receiver, NO_SWALLOWING).catch(warn);
  });
  await listening;
}
