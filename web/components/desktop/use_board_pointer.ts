import { useEffect, useRef, useState } from "preact/hooks";
import type { BoardGesture, BoardView } from "../../../plugins/drivers/boards/view.ts";
import { MOVED_PX } from "./dwell.ts";
import type { WidgetProps } from "./widget.ts";

interface BoardPointer {
  /** The cell on which a dwell is running. */
  dwelling: number | undefined;
  cancel(): void;
  leave(): void;
  move(event: PointerEvent, cell: number): void;
}

/**
 * Reports the cell under the pointer, and times the dwell on it. The page does the timing, because only it knows at
 * once that the pointer has left: over a slow connection, the plugin would select a cell that was only passed.
 */
export function useBoardPointer(
  { view, state, gesture, will }: Omit<WidgetProps<BoardView, BoardGesture>, "onCue">,
): BoardPointer {
  const [dwelling, setDwelling] = useState<number>();
  const pointer = useRef({ x: 0, y: 0, cell: undefined as number | undefined }).current;
  /** Where the pointer was when the board changed under it. It must move before it counts as aimed. */
  const parked = useRef<{ x: number; y: number }>(undefined);
  const cancel = () => setDwelling(undefined);
  const leave = (): void => {
    cancel();
    if (pointer.cell === undefined) return;
    pointer.cell = undefined;
    gesture({ type: "leave" });
    will(undefined);
  };

  useEffect(() => {
    if (pointer.cell !== undefined) parked.current = { ...pointer };
    leave();
  }, [view.page, state]);
  useEffect(() => {
    if (dwelling === undefined || view.dwellMs === 0) return;
    const timer = setTimeout(() => {
      cancel();
      if (!document.hidden) gesture({ type: "dwell", page: view.page, cell: dwelling });
    }, view.dwellMs);
    return () => clearTimeout(timer);
  }, [dwelling, view.dwellMs]);

  return {
    dwelling,
    cancel,
    leave,
    move({ clientX: x, clientY: y, pointerType }: PointerEvent, cell: number): void {
      Object.assign(pointer, { x, y });
      const from = parked.current;
      if (pointerType === "touch" || (from && Math.hypot(x - from.x, y - from.y) < MOVED_PX)) return;
      parked.current = undefined;
      if (cell === pointer.cell) return;
      pointer.cell = cell;
      gesture({ type: "point", page: view.page, cell });
      will({ type: "leave" });
      setDwelling(cell);
    },
  };
}
