import { COMMANDS } from "./command_table.tsx";
import { isEnabled, keysOf } from "./commands.tsx";
import { openDialogs } from "./dialogs/dialog.tsx";
import { attempt } from "./state/notices.ts";
import { focusNode, view } from "./state/workspace.ts";
import { selectedNodes } from "./state/document.ts";

const TEXT_EDITING = /^Ctrl\+(Shift\+)?[ACVXYZ]$/;
const REGIONS = ["#top", "#sidebar", "#view", "#drawer", "#inspector", "#status-bar"];

/** Runs the command that a key press stands for. */
export function onShortcut(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (!event.key || event.defaultPrevented) return;
  const keys = keysOf(event);
  const command = Object.values(COMMANDS).find((command) => command.keys?.includes(keys));
  if (openDialogs.peek().length > 0 && command?.scope !== "always") return;
  if (event.key === "F6") return event.preventDefault(), nextRegion(target, event.shiftKey ? -1 : 1);
  if (keys === "Escape" && target.closest("#inspector, #sidebar, #drawer") && !target.closest("select")) {
    return toView();
  }
  if (!command || (command.scope === "canvas" && !target.closest("#canvas"))) return;
  const typing = target.matches("textarea, input:not([type=checkbox])");
  if (typing && TEXT_EDITING.test(keys)) return;
  if (keys === "Ctrl+C" && !getSelection()?.isCollapsed && !target.closest("#canvas")) return;
  event.preventDefault();
  // What is being typed belongs to the model that is saved or started.
  if (typing) target.blur(), target.focus();
  if (isEnabled(command)) attempt(command.run);
}

/** Puts the focus on the selection, or else on the view. */
export function toView(): void {
  const [node] = selectedNodes.peek();
  if (view.peek() === "model" && node) return focusNode(node.key);
  document.getElementById(view.peek() === "model" ? "canvas" : "view")?.focus();
}

function nextRegion(from: HTMLElement, step: number): void {
  const regions = REGIONS.flatMap((selector) => document.querySelector<HTMLElement>(selector) ?? []);
  const next = regions.at((regions.findIndex((region) => region.contains(from)) + step) % regions.length)!;
  if (next.id === "view") toView();
  else next.focus();
}
