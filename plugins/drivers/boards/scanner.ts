/** The scan frame of a board: where it is, and where it goes next. */

/** Whole rows and then a row's cells, the same by columns, or cell after cell. */
export type ScanOrder = "rows" | "columns" | "cells";

/** A row, a column, or with both a cell. They count from 0. */
export interface Frame {
  row?: number;
  column?: number;
}

export interface ScanGrid {
  rows: number;
  columns: number;
  /** What the scan stops for at a position. Neighbours that give the same are one stop, and undefined is none. */
  stopAt(row: number, column: number): unknown;
}

export class Scanner {
  readonly order: ScanOrder;
  row = 0;
  column = 0;
  /** True while the frame is on one cell, false while it is on a whole line. */
  onCell = false;
  /** How often the frame has come back to the beginning at its present level. */
  rounds = 0;

  constructor(private readonly grid: ScanGrid, order: ScanOrder) {
    this.order = grid.rows === 1 || grid.columns === 1 ? "cells" : order;
    this.reset();
  }

  get frame(): Frame {
    const { row, column } = this;
    return this.onCell ? { row, column } : this.order === "rows" ? { row } : { column };
  }

  /** Goes to the first line, or to the first cell where there are no lines. */
  reset(): void {
    this.#begin(this.order === "cells");
  }

  /** Goes to the first cell of the framed line. */
  enter(): void {
    this.#begin(true);
  }

  /** How many stops the framed line has. */
  get stopsInLine(): number {
    return this.#stops(true).length;
  }

  move(step: 1 | -1 = 1): void {
    const stops = this.#stops(this.onCell);
    const here = this.row * this.grid.columns + this.column;
    const next = step > 0 ? stops.find((stop) => stop > here) : stops.findLast((stop) => stop < here);
    if (next === undefined) this.rounds++;
    this.#goTo(next ?? stops.at(step > 0 ? 0 : -1) ?? here);
  }

  /** Puts the frame on a position, or on the nearest that there is. */
  point({ row = this.row, column = this.column }: Frame): void {
    this.row = Math.max(0, Math.min(this.grid.rows - 1, row));
    this.column = Math.max(0, Math.min(this.grid.columns - 1, column));
  }

  /** Moves the frame one stop across or down, and around the edge. */
  nudge(down: number, across: number): void {
    const { rows, columns, stopAt } = this.grid;
    const from = stopAt(this.row, this.column);
    for (let left = down ? rows : columns; left > 0; left--) {
      this.row = (this.row + down + rows) % rows;
      this.column = (this.column + across + columns) % columns;
      if (stopAt(this.row, this.column) !== from) return;
    }
  }

  #begin(onCell: boolean): void {
    this.onCell = onCell;
    this.rounds = 0;
    this.#goTo(this.#stops(onCell)[0] ?? 0);
  }

  #goTo(position: number): void {
    this.row = Math.floor(position / this.grid.columns);
    this.column = position % this.grid.columns;
  }

  /** The positions, counted row by row, that the frame visits: cells, or the first position of each line. */
  #stops(ofCells: boolean): number[] {
    const { rows, columns, stopAt } = this.grid;
    const seen = new Set<unknown>([undefined]);
    const stops = new Set<number>();
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const inLine = this.order === "cells" || (this.order === "rows" ? row === this.row : column === this.column);
        const stop = !ofCells || inLine ? stopAt(row, column) : undefined;
        if (stop === undefined) continue;
        if (!ofCells) stops.add(this.order === "rows" ? row * columns : column);
        else if (seen.size < seen.add(stop).size) stops.add(row * columns + column);
      }
    }
    return [...stops].sort((a, b) => a - b);
  }
}
