/** The files of an SSVEP training, and choosing frequencies and weights from them. */
import { readNumber } from "../../../models/property_values.ts";
import { quoted, Refusal } from "../../sdk/mod.ts";
import { refuseMixedMarks } from "../text_files/csv_cells.ts";
import { MIN_SAMPLES, type Panel, responseAt, type Triple } from "./response.ts";

export const TRAINING_FOLDER = "data/SSVEPTrainFiles";
export const CONFIG_FILE = `${TRAINING_FOLDER}/ConfigFile.txt`;

/** A person's name as the start of a file's, and the ending that the file has. */
export function trialName(given: string): { stem: string; ending: string } {
  const [, stem, ending = ".txt"] = /^(.*?)(\.(?:txt|csv|tsv|dat))?$/is.exec(given.trim())!;
  return { stem: stem!.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_").replace(/^[. ]+/, "").slice(0, 100) || "trial", ending };
}

/** Every row must be as long as the first: a missing cell would move the others into the wrong columns. */
function numberRows(text: string, leastColumns: number): number[][] {
  const lines = text.replaceAll('"', "").split(/\r\n?|\n/).map((line) => line.trim());
  const cells = lines.map((line) => line.split(/[\s;]/.test(line) ? /,?[\s;]+/ : ",").filter(Boolean));
  const columns = Math.max(leastColumns, cells.find((row) => row.length > 0)?.length ?? 0);
  const rows = cells.flatMap((row, index) => {
    if (row.length === 0) return [];
    const numbers = row.map(readNumber);
    if (row.length === columns && numbers.every(Number.isFinite)) return [numbers as number[]];
    throw new Refusal(`Line ${index + 1}, ${quoted(lines[index]!)}, is not ${columns} numbers.`);
  });
  refuseMixedMarks(cells.flat());
  return rows;
}

/** A trial has a line for each sample: the channels, and then the frequency that flickers, or 0. */
export function stimulationPeriods(text: string): { hertz: number; rows: Triple[] }[] {
  const periods: { hertz: number; rows: Triple[] }[] = [];
  for (const row of numberRows(text, 4)) {
    if (periods.at(-1)?.hertz !== row.at(-1)) periods.push({ hertz: row.at(-1)!, rows: [] });
    periods.at(-1)!.rows.push(row.slice(0, 3) as Triple);
  }
  return periods.filter(({ hertz, rows }) => hertz > 0 && rows.length >= MIN_SAMPLES);
}

export interface TrainedPanel extends Panel {
  score: number;
}

const LEVELS = [1, 0.5, 0, -0.5, -1];
const WEIGHTS = LEVELS.flatMap((a) => LEVELS.flatMap((b) => LEVELS.map((c): Triple => [a, b, c])))
  .filter((weights) => weights.includes(1));

/** The harmonic and the weights with which these periods of one frequency show best. */
export function trainPanel(hertz: number, periods: Triple[][]): TrainedPanel {
  const candidates = [hertz, 2 * hertz].flatMap((harmonic) => {
    const responses = periods.map((rows) => responseAt(rows, harmonic));
    return WEIGHTS.map((weights) => {
      // The geometric mean, so that one lucky period counts for little.
      const logs = responses.reduce((sum, response) => sum + Math.log(response(weights)), 0);
      return { hertz, harmonic, weights, score: Math.exp(logs / responses.length) };
    });
  });
  return candidates.reduce((best, candidate) => candidate.score > best.score ? candidate : best);
}

/** A line for each panel: its frequency, score and harmonic, and the three weights. */
export function writeConfig(panels: TrainedPanel[]): string {
  return panels.map((p) => `${[p.hertz, p.score.toFixed(1), p.harmonic, ...p.weights].join(" ")}\n`).join("");
}

export function readConfig(text: string): Panel[] {
  const rows = numberRows(text, 6);
  if (rows.length === 0) throw new Refusal("It is empty.");
  return rows.map(([hertz, , harmonic, ...weights]) => ({
    hertz: Math.trunc(hertz!),
    harmonic: Math.trunc(harmonic!),
    weights: weights.slice(0, 3) as Triple,
  }));
}
