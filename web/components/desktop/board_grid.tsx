/** The cells of a board, as the board widget and the board editor draw them. */
import type { ButtonHTMLAttributes, CSSProperties } from "preact";
import { clamp } from "../../../models/numbers.ts";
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
  // Words share one size and single signs another, which is calmer. One that does not fit that size is made smaller.
  const largest = clamp(unit.height / 2 / LINE_HEIGHT, 14, 72);
  const sizes = cells.map((cell) => fittingFontSize([shownText(cell)], inside(cell), largest));
  const isSign = (cell: CellView) => cell.width === 1 && [...shownText(cell)].length === 1;
  const sharedSize = (signs: boolean, share: number): number => {
    const own = sizes.filter((_, index) => shownText(cells[index]!) && isSign(cells[index]!) === signs);
    return own.sort((a, b) => a - b)[Math.floor(own.length * share)] ?? largest;
  };
  const [signSize, wordSize] = [
    sharedSize(true, 1 / 6),
    Math.min(sharedSize(false, 1 / 3), Math.max(28, largest * 0.7)),
  ];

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
            fontSize: Math.min(size, isSign(cell) ? signSize : wordSize),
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
