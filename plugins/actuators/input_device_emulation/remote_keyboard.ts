import { FEATURE, HID_ACTUATOR, KEYPAD, usbChord } from "../../drivers/cim/hid_actuator.ts";
import { CimLink, ON_CIM, uniqueID } from "../../drivers/cim/link.ts";
import { keySteps } from "../../drivers/desktop/key_strings.ts";
import { definePlugin, quoted, string, text, type Timer } from "../../sdk/mod.ts";

/** A usage id with its modifier bits, or a pause. */
type Stroke = [usage: number, modifiers: number] | "wait";

/** The plug types a key in two USB polls of 10 ms, and drops what overflows its buffer. */
const KEY_MS = 20;
const WAIT_MS = 1000;
const MAX_WAITING = 10_000;
/** Here the plain names mean the right-hand modifiers, and the keypad. */
const MEANINGS: Record<string, string> = {
  "{CTRL}": "{RIGHTCTRL}",
  "{SHIFT}": "{RIGHTSHIFT}",
  "{PLUS}": KEYPAD.plus,
  "{MINUS}": KEYPAD.minus,
};

export default definePlugin({
  id: "asterics.RemoteKeyboard",
  category: "Input Device Emulation",
  summary: "Is a keyboard to another computer or a console, through the HID actuator.",
  details:
    `Key strings are written as for Keyboard, such as \`{CTRL}c\` or \`Hello{ENTER}\`. The plug sends key positions,
so text comes out right on a machine with a US layout. Characters outside that layout are left out and logged.`,
  ...ON_CIM,
  acts: true,
  inputs: { keyCodes: string("Keys to type at once. They replace keyCodeString") },
  listeners: {
    sendKeys: "Types all of the keys",
    pressKey: "Presses and releases the current key, and makes the next one current",
    holdKey: "Holds the current key down",
    releaseKey: "Lets go of the current key, or of all if that one is not held",
  },
  properties: { keyCodeString: text("a", "The keys, such as Hello{ENTER} or {CTRL}c", { whenMissing: "" }), uniqueID },
  create(context) {
    const { properties, clock, memory, log } = context;
    const link = new CimLink(context, { ...HID_ACTUATOR, reset: release, release });
    let current = { of: "", index: 0 };
    let waiting: (() => number)[] = [];
    let timer: Timer | undefined;

    // The plug goes on holding keys through an outage or a crash, and lets go of them only by name.
    const held = (): number[] => (memory.get("held") ?? "").split(" ").filter(Boolean).map(Number);
    function letGo(usages: number[]): number {
      const released = usages.filter((usage) => link.write(FEATURE.keyRelease, [usage, 0]));
      if (released.length > 0) memory.set("held", held().filter((usage) => !released.includes(usage)).join(" "));
      return KEY_MS;
    }

    function release(): void {
      timer?.cancel();
      [timer, waiting] = [undefined, []];
      letGo(held());
    }

    /** Each step says how long it takes. */
    function perform(steps: (() => number)[]): void {
      if (!link.accepts()) return;
      if (waiting.length + steps.length > MAX_WAITING) return log.warn("Keys were dropped: too many are waiting.");
      waiting.push(...steps);
      if (!timer) next();
    }

    function next(): void {
      const step = waiting.shift();
      timer = step && clock.after(step(), next);
    }

    const press = (stroke: Stroke) => (): number => {
      if (stroke === "wait") return WAIT_MS;
      link.write(FEATURE.keyPress, stroke);
      return KEY_MS;
    };

    function strokes(): Stroke[] {
      const keys = properties.keyCodeString;
      if (current.of !== keys) current = { of: keys, index: 0 };
      const unknown = new Set<string>();
      const found = [...keySteps(keys.replace(/\{[A-Z]+\}/g, (name) => MEANINGS[name] ?? name))]
        .flatMap((step): Stroke[] => {
          const stroke = "wait" in step ? "wait" : "chord" in step && usbChord(step.chord);
          if (stroke) return [stroke];
          unknown.add("unknown" in step ? step.unknown : "characters that a US keyboard lacks");
          return [];
        });
      if (unknown.size > 0) log.warn(`Left out: ${quoted([...unknown].join(", "))}. Check the key string.`);
      return found;
    }

    const currentKey = (): Exclude<Stroke, "wait"> | undefined => {
      const stroke = strokes()[current.index];
      return stroke === "wait" ? undefined : stroke;
    };
    const sendKeys = (): void => perform(strokes().map(press));
    return {
      ...link.handlers,
      inputs: {
        keyCodes(keys): void {
          properties.keyCodeString = keys;
          current.index = 0;
          sendKeys();
        },
      },
      listeners: {
        sendKeys,
        pressKey(): void {
          const all = strokes();
          if (all.length === 0 || !link.accepts()) return;
          perform([press(all[current.index]!)]);
          current.index = (current.index + 1) % all.length;
        },
        holdKey(): void {
          const key = currentKey();
          perform([() => {
            // The plug counts each hold, and one release would not undo two.
            if (!key || held().includes(key[0])) return 0;
            if (link.write(FEATURE.keyHold, key)) memory.set("held", [...held(), key[0]].join(" "));
            return KEY_MS;
          }]);
        },
        releaseKey(): void {
          const key = currentKey();
          perform([() => letGo(key && held().includes(key[0]) ? [key[0]] : held())]);
        },
      },
    };
  },
});
