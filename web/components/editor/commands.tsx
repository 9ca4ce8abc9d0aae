/** What a command is. Menus, buttons, shortcuts and the list of keys are all drawn from commands. */
import type { LucideIcon } from "lucide-preact";
import { Button } from "./controls/buttons.tsx";
import { t, type Text } from "./texts/mod.ts";

export interface Command {
  label: Text;
  icon?: LucideIcon;
  /** Such as "Ctrl+Shift+S". The first is the one shown. */
  keys?: string[];
  /** Where its keys work: only on the canvas, or even in a dialog. Otherwise anywhere else on the page. */
  scope?: "canvas" | "always";
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

/** A key press in the spelling of `keys`. Cmd counts as Ctrl. */
export function keysOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // For a sign such as + it depends on the keyboard whether Shift is needed.
  const shifted = shiftKey && (key.length > 1 || /\p{L}/u.test(key));
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shifted && "Shift", key.length > 1 ? key : key.toUpperCase()]
    .filter(Boolean).join("+");
}

interface Props {
  command: Command;
  /** Its label is shown beside its icon. */
  named?: boolean;
  look?: "primary" | "plain";
}

export function CommandButton({ command, named, look = named ? undefined : "plain" }: Props) {
  const label = t(command.label);
  return (
    <Button
      icon={command.icon}
      look={look}
      label={named ? undefined : label}
      title={command.keys ? `${label} (${command.keys[0]})` : label}
      disabled={!isEnabled(command)}
      pressed={command.checked?.()}
      onClick={command.run}
    >
      {named && label}
    </Button>
  );
}
