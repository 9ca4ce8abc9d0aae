/** What the three OSKA plugins share. */
import { OSKA_FOLDER } from "../../../models/boards/board_file.ts";
import { KEYBOARD_EVENTS, ScreenKeyboard } from "../../drivers/boards/keyboard.ts";
import { readSettings, settingsByName } from "../../drivers/boards/oska_settings.ts";
import type { Frame, ScanOrder } from "../../drivers/boards/scanner.ts";
import { filesBelow, OSKA_FOLDERS } from "../../drivers/boards/shelf.ts";
import { BOARD_WIDGET, type BoardGesture } from "../../drivers/boards/view.ts";
import { choice, type Context, flag, numbered, string, text, whole } from "../../sdk/mod.ts";

const FRAME_STYLES = { KeyBorders: "border", InvertKeys: "invert", BlockBehindKeys: "fill" } as const;

export const OSKA = {
  category: "OSKA",
  support: "substitute" as const,
  note: "Ablemesh's own on-screen keyboard opens OSKA's keyboard files, in place of that Windows program.",
  acts: true,
  companions: ["ablemesh.Typist"],
  outputs: {
    action: string("The actions of the selected key"),
    keycodes: string("What follows @KBD: in the selected key's actions"),
  },
  triggers: numbered("eventOut", 1, KEYBOARD_EVENTS, (n) => `A key with the action @OSKA:event,${n} was selected`),
  widget: { ...BOARD_WIDGET, size: { width: 10000, height: 8000 }, external: true },
};

export const OSKA_DETAILS = `Keys can also be clicked or touched. What they type goes to the program that has the \
focus, or to the communicator line if the keyboard has one. Copy OSKA's \`keyboards\` folder to \`${OSKA_FOLDER}\`.`;

export function oskaProperties(settingsFile: string) {
  return {
    port: whole(4546, "Has no effect: there is no separate program to connect to"),
    title: text("OSKA keyboard", "The title"),
    oskaPath: text("..\\oska\\start keyboard.exe", "Has no effect: no program is started"),
    keyboardPath: text("keyboards\\default.xml", `The first keyboard, in ${OSKA_FOLDER}`, { dynamic: true }),
    highlightStyle: choice(["KeyBorders", "InvertKeys", "BlockBehindKeys"], "KeyBorders", "How the scan marks keys"),
    settingsFile: text(settingsFile, "Sets dwell, the crosshair, the dictionary and the order of the scan", {
      dynamic: true,
      whenMissing: "",
    }),
    windowDecorated: flag(true, "Shows the title"),
    resizeEnabled: flag(false, "Has no effect: the keyboard always fills its box"),
  };
}

type OskaContext = Context<
  Record<never, never>,
  typeof OSKA.outputs,
  typeof OSKA.triggers,
  ReturnType<typeof oskaProperties>
>;

interface Scanning {
  /** Without one, the settings file decides, and keys that do nothing are passed over. */
  order?: ScanOrder;
  frame(): Frame | undefined;
  rescanned?(): void;
  /** Makes the space bar a switch, unless the settings are those for a switch in the model. */
  pageSwitch?(): void;
}

/** The keyboard, and the handlers that do not depend on how it is scanned. */
export function oskaKeyboard(context: OskaContext, scanning: Scanning) {
  const { properties, send, raise, files } = context;
  let settings = settingsByName(properties.settingsFile);
  const takesSwitch = () => scanning.pageSwitch !== undefined && !/tcp/i.test(properties.settingsFile);
  const keyboard = new ScreenKeyboard(context, {
    type: (keys) => context.stream("keys").send(new TextEncoder().encode(keys)),
    keycodes: (keys) => send.keycodes(keys),
    // As in the original, the model also hears the actions that are meant for the keyboard itself.
    action: (action) => send.action(action),
    event: (number) => raise[`eventOut${number as 1}`](),
    order: () => scanning.order ?? (settings.rowsFirst ? "rows" : "columns"),
    skipsIdle: !scanning.order,
    learns: () => true,
    rescanned: scanning.rescanned,
  });
  const start = async (): Promise<void> => {
    const { signal } = context;
    settings = await readSettings(context, properties.settingsFile);
    if (!signal.aborted) await keyboard.start(properties.keyboardPath.trim() || "default", settings.dictionary);
  };
  const offered = (folder: string, ending: string) => () =>
    filesBelow(files, OSKA_FOLDERS.map((oska) => `${oska}/${folder}`), ending, `${folder}/`);
  const handlers = {
    start,
    release: () => keyboard.release(),
    changed: (property: string) => property === "keyboardPath" || property === "settingsFile" ? start() : undefined,
    choices: { keyboardPath: offered("keyboards", ".xml"), settingsFile: offered("settings", ".kst") },
    gesture(gesture: BoardGesture) {
      if (gesture.type === "switch" && takesSwitch()) scanning.pageSwitch!();
      return keyboard.surface.gesture(gesture);
    },
    view: () =>
      keyboard.view({
        caption: properties.windowDecorated ? properties.title : "",
        frame: scanning.frame(),
        frameStyle: FRAME_STYLES[properties.highlightStyle],
        dwellMs: settings.dwellMs,
        crosshair: settings.crosshair,
        takesSwitch: takesSwitch(),
      }),
  };
  return { keyboard, handlers };
}
