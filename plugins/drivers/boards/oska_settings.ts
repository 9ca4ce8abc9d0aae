/** The few things in OSKA's settings files that matter to our keyboard. */
import { Fields } from "../../../models/boards/fields.ts";
import { clamp } from "../../../models/numbers.ts";
import { readXml } from "../../../models/xml.ts";
import { messageOf, quoted, type Services } from "../../sdk/mod.ts";
import { belowOska, firstFile, OSKA_FOLDERS } from "./shelf.ts";

export interface OskaSettings {
  rowsFirst: boolean;
  /** 0 for no dwell. */
  dwellMs: number;
  crosshair: boolean;
  dictionary: string;
}

/** OSKA's speeds are levels, for which no length is documented. This scale is ours. */
export function levelMs(level: number): number {
  return 200 * (clamp(level, 1, 50) + 1);
}

/** OSKA's manual gives the hover time in seconds. */
function hoverMs(seconds: number): number {
  return 1000 * clamp(seconds, 0.5, 50);
}

/** What the names of the original's own files say, such as `hover3crosshair.kst` or `predict_german.kst`. */
export function settingsByName(name: string): OskaSettings {
  const hover = /hover(\d+)/i.exec(name)?.[1];
  return {
    rowsFirst: /rowcol/i.test(name),
    dwellMs: hover ? hoverMs(Number(hover)) : 0,
    crosshair: /crosshair/i.test(name),
    dictionary: /predict_(\p{L}+)/iu.exec(name)?.[1] ?? "english",
  };
}

/** The file's settings, or without the file those that its name stands for. */
export async function readSettings({ files, log }: Services, name: string): Promise<OskaSettings> {
  try {
    const path = await firstFile(files, OSKA_FOLDERS.map((folder) => `${folder}/${belowOska(name)}`));
    if (!path) return settingsByName(name);
    const fields = Fields.of(readXml(await files.read(path)));
    return {
      rowsFirst: fields.take("RowsThenColumns")?.trim() === "1",
      dwellMs: fields.take("Dwell")?.trim() === "1" ? hoverMs(fields.count("Hovertime", 0, 50, 5)) : 0,
      crosshair: fields.take("ShowCrossHairs")?.trim() === "1",
      dictionary: fields.take("PredictionFileName")?.trim() || "english",
    };
  } catch (error) {
    log.warn(`The settings ${quoted(name)} are not used. ${messageOf(error)}`);
    return settingsByName(name);
  }
}
