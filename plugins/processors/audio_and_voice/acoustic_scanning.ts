import { decodeText } from "../../../models/text_decoding.ts";
import { AUDIBLE, Playback } from "../../drivers/sound/playback.ts";
import { speechOf } from "../../drivers/sound/speech.ts";
import { definePlugin, messageOf, numbered, numbers, quoted, string, text, type Timer, whole } from "../../sdk/mod.ts";

const SETS = [
  "a,b,c,d,e,f,g,h",
  "i,j,k,l,m,n,o,p",
  "q,r,s,t,u,v,w,x,y,z",
  "1,2,3,4,5,6,7,8,9,0",
  "backspace#del,space key#space,enter key#enter,speak preview#speak,commit text#commit,clear all#clear",
  "event1#event1,event2#event2,speak different text#this text is different",
];

/** What each command makes of the text so far. */
const EDITS = new Map<string, (text: string) => string>([
  ["del", (text) => text.replace(/(\{ENTER\}|.)$/su, "")],
  ["space", (text) => `${text} `],
  ["enter", (text) => `${text}{ENTER}`],
  ["clear", () => ""],
  ["commit", () => ""],
  ["speak", (text) => text],
]);

const labelOf = (item: string): string => item.split("#")[0]!;

export default definePlugin({
  id: "asterics.AcousticScanning",
  category: "Audio and Voice",
  summary: "Reads out choices one by one, so that a person can write with switches and without a screen.",
  details: `A set is a list of items with commas between them. A chosen item is added to the text. An item written as \
\`label#command\` is read out as its label, and does one of \`del\`, \`space\`, \`enter\`, \`clear\`, \`speak\`, \
\`commit\`, or \`event1\` to \`event10\`. Anything else after the \`#\` is spoken and added.`,
  support: "substitute",
  note: "Speaks with eSpeak NG on its host, in place of MaryTTS.",
  ...AUDIBLE,
  inputs: { loadSetFile: string("A text file in the data folder, whose lines take the place of the six sets") },
  outputs: {
    selectionPreview: string("The text so far, after each choice"),
    selection: string("The finished text, on `commit`"),
  },
  listeners: {
    ...numbered("selectionSet", 1, 6, (n) => `Reads out set ${n}, once`),
    select: "Chooses the item that was read out last",
  },
  triggers: numbered("event", 1, 10, (n) => `An item with the command event${n} was chosen`),
  properties: {
    language: text("de", "A language such as `en` or `de`", {
      check: (name) => {
        if (!/^[a-z]{2,3}(-[\w-]+)?(\+\w+)?$/i.test(name.trim())) throw new Error("Give a language such as en or de.");
      },
    }),
    voice: text("voice-cmu-slt-hsmm-5.2", "Has no effect, as in the original"),
    delayTime: whole(800, "The wait after each item, in milliseconds", { min: 0 }),
    ...numbered("selectionSet", 1, 6, (n) => text(SETS[n - 1]!, `The items of set ${n}`)),
  },
  create(context) {
    const { properties, send, raise, clock, files } = context;
    const playback = new Playback(context);
    let written = "", waiting: string[] = [], isConfirming = false, isPaused = false;
    /** The item that `select` takes. It changes only when the next one begins to sound. */
    let offered: string | undefined;
    let delay: Timer | undefined;

    const speech = (words: string, signal: AbortSignal) =>
      speechOf(words.replaceAll("{ENTER}", ". "), { name: properties.language.trim() }, signal);

    function offerNext(): unknown {
      const item = waiting.shift();
      if (item === undefined) return offered = undefined;
      return playback.load(async (signal) => {
        const sound = await speech(labelOf(item), signal);
        if (!signal.aborted) offered = item;
        return sound;
      }, () => delay = clock.after(properties.delayTime, offerNext));
    }
    function endScan(): void {
      delay?.cancel();
      [waiting, offered] = [[], undefined];
    }
    function scan(set: string): unknown {
      if (isPaused) return;
      endScan();
      waiting = set.split(",").filter(Boolean);
      if (!isConfirming) return offerNext();
    }
    function choose(item: string): Promise<void> {
      const label = labelOf(item), command = item.includes("#") ? item.slice(label.length + 1) : undefined;
      const event = numbers(1, 10).find((n) => command?.trim() === `event${n}`),
        edit = EDITS.get(command?.trim() ?? "");
      const before = written, added = edit || event ? "" : command ?? label;
      written = edit?.(written) ?? written + added;
      endScan();
      isConfirming = true;
      const said = [label, command?.trim() === "speak" ? before : command && added].filter(Boolean).join(". ");
      const confirmation = playback.load((signal) => speech(said, signal), () => {
        isConfirming = false;
        delay = clock.after(0, offerNext);
      });
      if (command?.trim() === "commit") send.selection(before);
      if (event) raise[`event${event}`]();
      send.selectionPreview(written);
      return confirmation;
    }
    function hush(): void {
      endScan();
      [isConfirming, isPaused] = [false, true];
      playback.silence();
    }

    return {
      inputs: {
        async loadSetFile(path) {
          try {
            const lines = decodeText(await files.read(path)).split(/\r\n?|\n/).map((line) => line.trim()).filter(
              Boolean,
            );
            if (lines.length < 1 || lines.length > 6) throw new Error(`${quoted(path)} must have one to six lines.`);
            for (const n of numbers(1, 6)) properties[`selectionSet${n}`] = lines[n - 1] ?? "";
            playback.report("sets", "");
          } catch (error) {
            playback.report("sets", `${messageOf(error)} The sets stay as they were.`);
          }
        },
      },
      listeners: {
        ...numbered("selectionSet", 1, 6, (n) => () => scan(properties[`selectionSet${n}`])),
        select: () => offered !== undefined && choose(offered),
      },
      view: () => playback.view(),
      start() {
        [written, isPaused] = ["", false];
        playback.start();
      },
      pause: hush,
      resume: () => isPaused = false,
      stop: hush,
    };
  },
});
