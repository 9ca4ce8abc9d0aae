/** The table of FabiCronusMax: a row for each game, with console, game, and then `Mode` before each set of buttons. */
import { decodeText } from "../../../models/text_decoding.ts";
import { csvCells } from "../../drivers/text_files/csv_cells.ts";
import { Refusal } from "../../sdk/mod.ts";

export interface Game {
  /** In upper case, like the name. */
  console: string;
  name: string;
  /** For each mode, the function of each button. */
  modes: string[][];
}

/** Rows without a mode, such as a title, are passed over. */
export function readGames(bytes: Uint8Array): Game[] {
  const games = csvCells(decodeText(bytes)).map(([console = "", name = "", ...cells]) => {
    const modes: string[][] = [];
    for (const cell of cells) {
      if (cell.toUpperCase() === "MODE") modes.push([]);
      else modes.at(-1)?.push(cell);
    }
    return { console: console.toUpperCase(), name: name.toUpperCase(), modes };
  }).filter(({ modes }) => modes.length > 0);
  if (games.length === 0) throw new Refusal("It has no game. Write each as: PS3,Racing,Mode,KEY_A,KEY_B");
  return games;
}
