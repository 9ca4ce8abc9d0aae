/** The cells of a board, as the board widget and the board editor draw them. */
import type { ButtonHTMLAttributes, CSSProperties } from "preact";
import type { CellView } from "../../../plugins/drivers/boards/view.ts";
import { fileUrl } from "../../client/api.ts";
import { pixels } from "./pixels.ts";
import { fittingFontSize, LINE_HEIGHT } from "./text_fit.ts";
import type { Size } from "./widget.ts";
import "./board_grid.css";

interface BoardGridProps {
  rows: number;
  columns: number;
  cells: CellView[];
  room: Size;
  /** What else each cell's button has. */
  button(cell: CellView): Omit<ButtonHTMLAttributes<HTMLButtonElement>, "style"> & { style: CSSProperties };
}

/** The share of a cell's height that its text may take below a picture. */
const BELOW_PICTURE = 0.3;

export function BoardGrid({ rows, columns, cells, room, button }: BoardGridProps) {
  const unit = { width: room.width / columns, height: room.height / rows };
  const gap = Math.min(unit.width, unit.height) > 70 ? 6 : 2;
  const inside = ({ width, height, picture }: CellView): Size => ({
    width: width * unit.width - gap - 10,
    height: (height * unit.height - gap - 6) * (picture ? BELOW_PICTURE : 1),
  });
  const shownText = ({ text, picture, standIn }: CellView) => picture && standIn ? "" : text;
  // Words share one size, which is calmer, unless one is so long that it would make the rest small.
  const largest = Math.min(72, Math.max(14, unit.height / 2 / LINE_HEIGHT));
  const sizes = cells.map((cell) => fittingFontSize([shownText(cell)], inside(cell), largest));
  const ofWords = sizes.filter((_, index) => shownText(cells[index]!).length > 2).sort((a, b) => a - b);
  const wordSize = Math.min(ofWords[Math.floor(ofWords.length / 3)] ?? largest, Math.max(28, largest * 0.7));

  const draw = (cell: CellView) => {
    const { style, ...attributes } = button(cell);
    const text = shownText(cell);
    const size = sizes[cells.indexOf(cell)]!;
    return (
      <button
        type="button"
        key={cell.index}
        aria-label={text.trim() ? undefined : cell.text.trim() || `Row ${cell.row + 1}, column ${cell.column + 1}`}
        {...attributes}
        style={{
          ...pixels({
            left: cell.column * unit.width + gap / 2,
            width: cell.width * unit.width - gap,
            top: gap / 2,
            height: cell.height * unit.height - gap,
            fontSize: text.length > 2 ? Math.min(size, wordSize) : size,
          }),
          ...style,
        }}
      >
        {cell.picture && <img src={pictureUrl(cell.picture)} alt="" draggable={false} />}
        {text && <span class="fitted">{text}</span>}
      </button>
    );
  };
  return (
    <div class="board-grid" style={pixels(room)}>
      {Array.from(
        { length: rows },
        (_, row) => (
          <div class="row" key={row} data-scan-group style={pixels({ height: unit.height })}>
            {cells.filter((cell) => cell.row === row).map(draw)}
          </div>
        ),
      )}
    </div>
  );
}

/** Undefined for a path outside the data folder, of which the board has warned. */
export function pictureUrl(path: string): string | undefined {
  try {
    return fileUrl(path);
  } catch {
    return undefined;
  }
}
