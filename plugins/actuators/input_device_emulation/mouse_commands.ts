/** What the local mouse and the remote ones have in common: kinds of click, and `@MOUSE:` strings. */
import { type Log, quoted } from "../../sdk/mod.ts";

const CLICK_TYPES = ["left", "right", "double", "middle", "drag", "release"] as const;
export type ClickType = typeof CLICK_TYPES[number];
const PREFIX = "@MOUSE:";

export const NEXT_CLICK_LISTENERS = {
  nextClickRight: "Makes the next left click a right click",
  nextClickDouble: "Makes the next left click a double click",
  nextClickMiddle: "Makes the next left click a middle click",
  nextClickDrag: "Makes the next left click hold the button down",
  nextClickRelease: "Makes the next left click let go of the button",
};

/** The handlers of those listeners. */
export function nextClickHandlers(
  choose: (type: ClickType) => unknown,
): Record<keyof typeof NEXT_CLICK_LISTENERS, () => unknown> {
  return {
    nextClickRight: () => choose("right"),
    nextClickDouble: () => choose("double"),
    nextClickMiddle: () => choose("middle"),
    nextClickDrag: () => choose("drag"),
    nextClickRelease: () => choose("release"),
  };
}

/** What the text asks of a mouse that is on or off now. Text with another prefix asks nothing. */
export function mouseCommand(text: string, isOn: boolean, log: Log): { nextClick?: ClickType; on?: boolean } {
  if (!text.startsWith(PREFIX)) return {};
  const [verb, word] = text.slice(PREFIX.length).toLowerCase().split(/[,\s]+/).filter(Boolean);
  if (verb === "nextclick" && word) return { nextClick: CLICK_TYPES.find((type) => type === word) ?? "left" };
  if (verb === "action" && word === "toggle") return { on: !isOn };
  if (verb === "action" && (word === "enable" || word === "disable")) return { on: word === "enable" };
  log.warn(`${quoted(text)} is not a mouse command. Use nextclick,TYPE or action,enable, disable or toggle.`);
  return {};
}
