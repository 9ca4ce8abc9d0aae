import { COMMANDS } from "./commands.ts";
import { DIALOGS } from "./dialogs.ts";
import { MACHINES } from "./machines.ts";
import { MESSAGES } from "./messages.ts";
import { PANELS } from "./panels.ts";

/** The translations are model-written. No native speaker has checked them. */
export const TEXTS = { ...COMMANDS, ...DIALOGS, ...MACHINES, ...MESSAGES, ...PANELS };
