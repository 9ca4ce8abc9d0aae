import { exceeds, LIMITS } from "../../../models/limits.ts";
import { definePlugin, flag, integer, string, text } from "../../sdk/mod.ts";

const ENTER = 13;

export default definePlugin({
  id: "asterics.StringAppend",
  category: "Event and String Processing",
  summary: "Collects texts and characters into one text, as when a message is typed letter by letter.",
  inputs: { inStr: string("A text to add"), inChar: integer("The code of a character to add") },
  outputs: { actResult: string("The text so far, after each change"), finalResult: string("The finished text") },
  listeners: {
    sendNow: "Sends the text as finished, and keeps it",
    sendNowAndClear: "Sends the text as finished, and begins a new one",
    deleteCharacter: "Removes the last character",
    clear: "Begins a new text",
  },
  properties: {
    autoSendAtEnter: flag(false, "Whether character 13 finishes the text"),
    defaultValue: text("", "What each text begins with"),
  },
  create({ properties, send, status }) {
    let collected = "";
    let full = false;
    const become = (next: string): void => {
      const wasFull = full;
      full = exceeds(next, LIMITS.stringSampleBytes);
      if (full) return status.warning("The text has reached the limit of 512 kB. Clear it to go on.");
      if (wasFull) status.ok();
      collected = next;
      send.actResult(next);
    };
    const finish = (): void => {
      send.finalResult(collected);
      become(properties.defaultValue);
    };
    return {
      inputs: {
        inStr: (value) => become(collected + value),
        inChar: (code) =>
          code === ENTER && properties.autoSendAtEnter ? finish() : become(collected + String.fromCharCode(code)),
      },
      listeners: {
        sendNow: () => send.finalResult(collected),
        sendNowAndClear: finish,
        deleteCharacter() {
          if (collected) become(collected.slice(0, collected.codePointAt(collected.length - 2)! > 0xffff ? -2 : -1));
        },
        clear: () => become(properties.defaultValue),
      },
      start: () => collected = properties.defaultValue,
    };
  },
});
