import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { benchOn, sharedDesktop } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { startWitness } from "../../../tests/fixtures/witness.ts";
import Keyboard from "./keyboard.ts";

describe("Keyboard", () => {
  const desktop = sharedDesktop();
  const typed = () => desktop.witness.typed();
  const keys = () => desktop.witness.keys();
  const held = () => desktop.witness.held();
  const layout = async (...args: string[]) =>
    assert.equal((await runProgram("setxkbmap", args, { env: desktop.display.env })).code, 0);

  for (const name of ["de", "fr", "ru,us", "us"]) {
    test(`types any text on the layout ${name}`, async () => {
      await layout(name);
      await using keyboard = await desktop.bench(Keyboard);
      const text = `Grüße € yz -+.,*<:#_()[]{};/>?!&$"'\\@ 1^\`~ Ä {a} ж語😀`;
      keyboard.feed("keyCodes", text);
      await eventually(typed, text);
      await eventually(held, []);
    });
  }

  test("loses no foreign letter in a program that has had no key yet", async () => {
    for (let round = 0; round < 5; round++) {
      await layout("us");
      await using fresh = await startWitness(desktop.display);
      await using keyboard = await desktop.bench(Keyboard);
      keyboard.feed("keyCodes", "üßäö€é.");
      await eventually(() => fresh.typed(), "üßäö€é.");
    }
  });

  test("types more foreign letters than there are spare keys", async () => {
    await using keyboard = await desktop.bench(Keyboard);
    const text = "абвгдежзийклмнопрстуфхцч";
    for (const letter of text) {
      const before = typed();
      keyboard.feed("keyCodes", letter);
      await eventually(typed, before + letter);
    }
  });

  test("keeps modifiers down for the next key only", async () => {
    await using keyboard = await desktop.bench(Keyboard, { keyCodeString: "{CTRL}{ALT}t{SHIFT}ab{WINDOWS}" });
    keyboard.fire("sendKeys");
    const expected = "+Control_L +Alt_L +t -t -Alt_L -Control_L +Shift_L +A -A -Shift_L +b -b +Super_L -Super_L";
    await eventually(keys, expected.split(" "));
  });

  test("knows every special key and its aliases", async () => {
    const names = {
      Return: "ENTER RETURN",
      Tab: "TAB",
      Escape: "ESCAPE ESC",
      BackSpace: "BACKSPACE BS",
      Delete: "DEL DELETE",
      Insert: "INS INSERT",
      space: "SPACE",
      Left: "LEFT LEFTARROW",
      Right: "RIGHT RIGHTARROW",
      Up: "UP UPARROW ARROWUP",
      Down: "DOWN DOWNARROW",
      Home: "HOME POS1",
      End: "END",
      Prior: "PAGEUP PGUP",
      Next: "PAGEDOWN PGDN",
      F1: "F1",
      F12: "F12",
      Print: "PRINT PRINTSCREEN",
      Pause: "PAUSE",
      Shift_L: "SHIFT",
      Control_L: "CTRL",
      Alt_L: "ALT LEFTALT MENU",
      Alt_R: "ALTGR RIGHTALT",
      Super_L: "WINDOWS LWIN",
      Super_R: "RWIN",
    };
    const pairs = Object.entries(names).flatMap(([keysym, all]) => all.split(" ").map((name) => [keysym, name]));
    await using keyboard = await desktop.bench(Keyboard);
    keyboard.feed("keyCodes", ...pairs.map(([, name]) => `{${name}}`));
    await eventually(keys, pairs.flatMap(([keysym]) => [`+${keysym}`, `-${keysym}`]));
  });

  test("leaves out a key that does not exist, with its modifiers, and says so", async () => {
    await using keyboard = await desktop.bench(Keyboard);
    keyboard.feed("keyCodes", "a{CTRL}{NOPE}b\r\n\0c{");
    await eventually(typed, "ab\rc{");
    assert.match(keyboard.logs[0]!, /no key "\{NOPE\}"/);
  });

  test("waits at {WAIT}, keeps later text in order, and drops the rest on release", async () => {
    await using keyboard = await desktop.bench(Keyboard, { waitTime: 500 }, { realTime: false });
    keyboard.feed("keyCodes", "a{WAIT}b", "c{WAIT}never");
    await eventually(typed, "a");
    await keyboard.until(() => keyboard.timeline.pending === 1);
    keyboard.advance(500);
    await eventually(typed, "abc");
    keyboard.release().advance(500).feed("keyCodes", "d");
    await eventually(typed, "abcd");
  });

  test("pressKey takes the first chord only", async () => {
    await using keyboard = await desktop.bench(Keyboard, { keyCodeString: "Xyz" });
    keyboard.fire("pressKey").fire("pressKey").feed("keyCodes", ".");
    await eventually(typed, "XX.");
  });

  test("releases the key that it holds, even if the text has changed since", async () => {
    await using keyboard = await desktop.bench(Keyboard, { keyCodeString: "{CTRL}z" });
    keyboard.fire("holdKey");
    await eventually(held, ["key 37", "key 52"]);
    keyboard.set("keyCodeString", "b").fire("releaseKey");
    await eventually(held, []);
  });

  for (const ending of ["pause", "release", "stop"] as const) {
    test(`lets go on ${ending}`, async () => {
      await using keyboard = await desktop.bench(Keyboard, { keyCodeString: "{SHIFT}" });
      keyboard.fire("holdKey");
      await eventually(held, ["key 50"]);
      await keyboard[ending]();
      await eventually(held, []);
    });
  }

  test("a key that two components hold goes up with the second, and typing does not lift it", async () => {
    await using first = await desktop.bench(Keyboard, { keyCodeString: "{SHIFT}" });
    await using second = await benchOn(desktop.display, Keyboard, { keyCodeString: "{SHIFT}" });
    first.fire("holdKey");
    second.fire("holdKey").feed("keyCodes", "A");
    await eventually(typed, "A");
    first.fire("releaseKey").feed("keyCodes", "b");
    await eventually(typed, "AB");
    second.fire("releaseKey");
    await eventually(keys, ["+Shift_L", "+A", "-A", "+B", "-B", "-Shift_L"]);
  });
});
