/** The keys of the canvas. Those that run commands are in the command table. */

import { nearestToward, type Point } from "../../../editing/geometry.ts";
import { CANVAS_GRID } from "../../../editing/positions.ts";
import { moveSelection, snappedMove } from "../actions/editing.ts";
import { diagram, NOTHING, selectedNodes, selection } from "../state/document.ts";
import { announce } from "../state/notices.ts";
import { setOptions } from "../state/options.ts";
import { focusNode, focusSoon, panBy, pending, reveal, selectsSeveral, visibleArea } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { hitOf, isSelected, select } from "./pointing.ts";

export const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const PAN_PX = 120;

export function showProperties(): void {
  setOptions({ inspector: true });
  focusSoon("#inspector");
}

export function panToward({ x, y }: Point): void {
  panBy({ x: -x * PAN_PX, y: -y * PAN_PX });
}

/** Steps of one selection in a row are undone as one. */
export function nudge({ x, y }: Point, steps = 2): void {
  moveSelection(snappedMove({ x: x * steps * CANVAS_GRID, y: y * steps * CANVAS_GRID }), selection.peek().nodes.join());
  const [first] = selectedNodes.peek();
  if (!first) return;
  reveal(first);
  announce(`${first.x}, ${first.y}`);
}

export function onKeyDown(event: KeyboardEvent): void {
  const [hit, direction] = [hitOf(event.target), ARROWS[event.key]];
  const adding = event.ctrlKey || event.metaKey;
  const moving = pending.peek()?.kind === "move";
  if (moving && ["Enter", "Escape", "Tab", " "].includes(event.key)) {
    pending.value = undefined;
    announce(t("Moved."));
    if (event.key === "Tab") return;
  } else if (direction && (moving || event.shiftKey)) {
    if (!moving && hit.node && !isSelected(hit)) select(hit, false);
    nudge(direction, moving && event.shiftKey ? 10 : 2);
  } else if (direction && adding) {
    panToward(direction);
  } else if (direction && !event.altKey) {
    const { nodes, byKey } = diagram.peek();
    const from = byKey.get(hit.node ?? "");
    const next = from
      ? nearestToward(from, direction, nodes)
      : selectedNodes.peek()[0] ?? nearestToward(visibleArea.peek(), { x: 1, y: 1 }, nodes) ?? nodes[0];
    if (next) focusNode(next.key);
  } else if (event.key === " " && (hit.node || hit.wire)) {
    select(hit, adding || selectsSeveral.peek());
  } else if (event.key === "Enter" && !adding && (hit.node || hit.wire)) {
    select(hit, false);
    showProperties();
  } else if (event.key === "Escape") {
    if (!pending.peek()) selection.value = NOTHING;
    pending.value = undefined;
  } else {
    // A command such as Delete is meant for what has the focus.
    const commands = /^([cemx]|Delete|Backspace)$/i.test(event.key);
    if (commands && (hit.node || hit.wire) && !isSelected(hit)) select(hit, false);
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}
