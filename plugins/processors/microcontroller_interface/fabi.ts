import { LineFramer } from "../../drivers/framing.ts";
import { atLine } from "../../drivers/serial/fabi.ts";
import { ON_SERIAL, portNumber, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, type Events, integer, number, string, type Timer } from "../../sdk/mod.ts";

const inputs = {
  ButtonMode: integer("The button that the ButtonMode event programs"),
  SlotSaveName: string("The name under which Save stores the settings"),
  SlotLoadName: string("The name of the settings that Load loads"),
  MoveMouseX: integer("How far the MoveMouseX event moves the pointer to the right"),
  MoveMouseY: integer("How far the MoveMouseY event moves the pointer down"),
  Text: string("The text that KeyWrite types"),
  key: string("The keys for KeyPress and KeyRelease, such as KEY_CTRL KEY_C"),
};

/** Each listener's command, what it does, and the input whose last value goes with it. */
const COMMANDS: Record<string, [code: string, description: string, argument?: keyof typeof inputs]> = {
  ID: ["ID", "Asks for the firmware's version"],
  ButtonMode: ["BM", "Makes the next command the function of a button", "ButtonMode"],
  ClickLeft: ["CL", "Clicks the left button"],
  ClickRight: ["CR", "Clicks the right button"],
  ClickDoubleLeft: ["CD", "Clicks the left button twice"],
  ClickMiddle: ["CM", "Clicks the middle button"],
  PressLeft: ["PL", "Holds the left button down"],
  PressRight: ["PR", "Holds the right button down"],
  PressMiddle: ["PM", "Holds the middle button down"],
  ReleaseLeft: ["RL", "Lets go of the left button"],
  ReleaseRight: ["RR", "Lets go of the right button"],
  ReleaseMiddle: ["RM", "Lets go of the middle button"],
  WheelUp: ["WU", "Turns the wheel up"],
  WheelDown: ["WD", "Turns the wheel down"],
  MoveMouseX: ["MX", "Moves the pointer sideways", "MoveMouseX"],
  MoveMouseY: ["MY", "Moves the pointer up or down", "MoveMouseY"],
  KeyWrite: ["KW", "Types the text", "Text"],
  KeyPress: ["KP", "Holds the keys down", "key"],
  KeyRelease: ["KR", "Lets go of the keys", "key"],
  KeyReleaseAll: ["RA", "Lets go of all keys and buttons"],
  Save: ["SA", "Stores the settings in the FABI", "SlotSaveName"],
  Load: ["LO", "Loads stored settings", "SlotLoadName"],
  List: ["LI", "Asks for the names of the stored settings"],
  Next: ["NE", "Loads the next stored settings"],
  Clear: ["DE", "Deletes all stored settings"],
  Idle: ["NC", "Does nothing: the function for a button that is not used"],
};
const HOLDING = ["PL", "PR", "PM", "KP"];
/** A list has no end mark. */
const QUIET_MS = 500;
const MAX_LIST_LINES = 200;

const listeners: Events = Object.fromEntries(Object.entries(COMMANDS).map(([id, [, about]]) => [id, about]));

export default definePlugin({
  id: "asterics.FABI",
  category: "Microcontroller Interface",
  summary: "Programs the buttons of a FABI, and uses it as a mouse and keyboard.",
  ...ON_SERIAL,
  acts: true,
  inputs,
  outputs: { List: string("The answer to List, a line for each name"), ID: string("The answer to ID") },
  listeners,
  properties: { Stepsize: number(3, "How many lines a turn of the wheel scrolls"), COMPort: portNumber },
  create(context) {
    const { properties, send, clock, log } = context;
    const values = new Map<string, string | number>();
    let programming = false;
    let holding = false;
    let wantsId = false;
    let list: { lines: string[]; timer: Timer } | undefined;

    const session = new SerialSession(context, {
      device: "the FABI",
      line: () => ({ port: `COM${properties.COMPort}`, baudRate: 9600 }),
      parser: () => new LineFramer(),
      onOpen(): void {
        [programming, wantsId] = [false, false];
        release();
        session.write(`AT WS ${Math.trunc(properties.Stepsize)}\n`);
      },
      onPacket(line: string): void {
        if (wantsId) {
          wantsId = false;
          send.ID(line);
        } else if (list && list.lines.length < MAX_LIST_LINES) collect([...list.lines, line]);
      },
    });

    function collect(lines: string[]): void {
      list?.timer.cancel();
      const finish = (): void => {
        list = undefined;
        send.List(lines.join("\n"));
      };
      list = { lines, timer: clock.after(QUIET_MS, finish) };
    }

    function command(code: string, argument?: string): void {
      if (argument && !values.has(argument)) {
        return log.warn(`AT ${code} needs a value on the input ${argument} first.`);
      }
      const line = atLine(argument ? `${code} ${values.get(argument)}` : code, log);
      if (!line || !session.write(line)) return;
      const carriedOut = !programming;
      programming = code === "BM";
      if (!carriedOut) return;
      if (code === "RA" || HOLDING.includes(code)) holding = code !== "RA";
      if (code === "ID") wantsId = true;
      if (code === "LI") collect([]);
    }

    function release(): void {
      if (!holding || !session.isOpen) return;
      // A button that waits for its function would swallow the release.
      if (programming) command("NC");
      command("RA");
    }

    return {
      ...session.handlers,
      changed(property): unknown {
        if (property === "COMPort") release();
        return session.handlers.changed();
      },
      release,
      inputs: Object.fromEntries(Object.keys(inputs).map((id) => [id, (value: string) => values.set(id, value)])),
      listeners: Object.fromEntries(
        Object.entries(COMMANDS).map(([id, [code, , argument]]) => [id, () => command(code, argument)]),
      ),
    };
  },
});
