import { useEffect, useRef, useState } from "preact/hooks";
import { type Place, shaped, standInLabel } from "../../../models/boards/board.ts";
import type { CellView } from "../../../plugins/drivers/boards/view.ts";
import { type Line, swapped, withLine, withoutLine } from "../../editing/boards.ts";
import { BoardGrid } from "../desktop/board_grid.tsx";
import { painted } from "../desktop/contrast.ts";
import { useSize } from "../desktop/use_size.ts";
import { board, chosen, edit, places, position } from "./document.ts";
import { exists } from "./library.ts";
import { reporting } from "./messages.ts";

/** In pixels. A board that would get smaller cells scrolls. */
const SMALLEST_CELL = 44;

/** The board as the person will see it. A cell is chosen by a click or the arrow keys, and nothing needs dragging. */
export function Sheet() {
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(element);
  const [moving, setMoving] = useState(false);
  const { rows, columns } = shaped(board.value);
  const here = chosen.value;
  useEffect(() => {
    const grid = element.current!;
    if (grid.contains(document.activeElement)) grid.querySelector<HTMLElement>("[aria-current]")?.focus();
  }, [here.index]);

  const goTo = (index: number): void => {
    if (moving && index !== here.index) edit(swapped(board.value, here.index, index));
    position.value = index;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") setMoving(false);
    const [row, column] = {
      ArrowLeft: [here.row, here.column - 1],
      ArrowRight: [here.row, here.column + here.width],
      ArrowUp: [here.row - 1, here.column],
      ArrowDown: [here.row + here.height, here.column],
    }[event.key] ?? [];
    if (row === undefined || column === undefined) return;
    event.preventDefault();
    if (row >= 0 && row < rows && column >= 0 && column < columns) goTo(places.value[row * columns + column]!.index);
  };
  const button = ({ index, colour, background }: CellView) => ({
    style: painted(colour, background),
    tabIndex: index === here.index ? 0 : -1,
    "aria-current": index === here.index || undefined,
    onClick() {
      goTo(index);
      setMoving(false);
    },
  });
  const lineButton = (label: string, change: typeof withLine, line: Line, offset: number) => {
    const apply = (): void => {
      const next = change(board.value, line, here[line] + offset);
      const shift = (of: Line) => Number(change === withLine && offset === 0 && line === of);
      const row = Math.min(next.rows - 1, here.row + shift("row"));
      edit(next);
      position.value = row * next.columns + Math.min(next.columns - 1, here.column + shift("column"));
    };
    return <button type="button" onClick={reporting(apply)}>{label}</button>;
  };

  return (
    <section class="sheet" aria-label="Cells">
      <div class="line">
        {lineButton("Add row above", withLine, "row", 0)}
        {lineButton("Add row below", withLine, "row", 1)}
        {lineButton("Remove row", withoutLine, "row", 0)}
        {lineButton("Add column left", withLine, "column", 0)}
        {lineButton("Add column right", withLine, "column", 1)}
        {lineButton("Remove column", withoutLine, "column", 0)}
        <button type="button" aria-pressed={moving} onClick={() => setMoving(!moving)}>Move cell</button>
        <span class="muted" role="status">{moving && "Choose the cell to swap it with."}</span>
      </div>
      <div class="cells" ref={element} onKeyDown={onKeyDown}>
        <BoardGrid
          {...{ rows, columns, button }}
          cells={[...new Set(places.value)].map(viewOf)}
          room={{ width: Math.max(width, columns * SMALLEST_CELL), height: Math.max(height, rows * SMALLEST_CELL) }}
        />
      </div>
    </section>
  );
}

function viewOf({ cell, ...place }: Place): CellView {
  const { colour, background, picture } = cell;
  const label = cell.text.trim() ? { text: cell.text } : { text: standInLabel(cell), standIn: true };
  return { ...place, ...label, colour, background, picture: exists(picture) ? picture : undefined };
}
