/** The AT commands of the FABI button interface. */
import { type Log, quoted } from "../../sdk/mod.ts";

/** The line for a command such as `KW Hello`. Undefined, and logged, if it holds what would start a second command. */
export function atLine(command: string, log: Log): string | undefined {
  if (!/\p{Cc}/u.test(command)) return `AT ${command}\n`;
  log.warn(`${quoted(command)} was not sent to the FABI. Remove the line break or control character from it.`);
}
