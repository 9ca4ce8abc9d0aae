/** The FS20 radio commands, by the names that models use for them. */
import { numbered } from "../../sdk/mod.ts";

export const FS20_COMMANDS = {
  off: "Command 0: off",
  ...numbered("onLevel", 1, 16, (n) => `Command ${n}: on at ${n} sixteenths`),
  onOldLevel: "Command 17: on at the last level",
  toggle: "Command 18: on if off, and off if on",
  dimUp: "Command 19: one step brighter",
  dimDown: "Command 20: one step darker",
  dimUpAndDown: "Command 21: brighter and darker by turns",
  programTimer: "Command 22: begins or ends setting the timer",
  offForTimerThenOldLevel: "Command 24: off for the timer's time, then the last level",
  onForTimerThenOff: "Command 25: fully on for the timer's time, then off",
  onOldLevelForTimerThenOff: "Command 26: the last level for the timer's time, then off",
  reset: "Command 27: back to the factory settings",
  onForTimerThenOldLevel: "Command 30: fully on for the timer's time, then the last level",
  onOldLevelForTimerThenPreviousState: "Command 31: the last level for the timer's time, then as before",
};

export type Fs20Command = keyof typeof FS20_COMMANDS;

/** FS20 numbers its commands in the order above. 23, 28 and 29 are not sent by remote controls. */
const CODES = Array.from({ length: 32 }, (_, code) => code).filter((code) => ![23, 28, 29].includes(code));
export const BY_CODE = new Map(Object.keys(FS20_COMMANDS).map((name, index) => [CODES[index], name as Fs20Command]));
