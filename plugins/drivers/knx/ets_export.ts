/** The group addresses that ETS exports: XML, or CSV in any of its layouts, separators and encodings. */
import { parse } from "csv-parse/sync";
import { messageOf, quoted, Refusal } from "../../../models/refusal.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { childrenOf, readXml, type XmlElement } from "../../../models/xml.ts";
import { addressText, parseAddress } from "./addresses.ts";
import { typeId } from "./datapoints.ts";

export interface GroupAddress {
  address: number;
  /** The names of its main and middle group, then its own. */
  names: string[];
  type?: string;
}

type Warn = (warning: string) => void;

const REMEDY = "In ETS, choose Export Group Addresses, and CSV or XML.";

/** Sorted by address. Refuses a file with none. */
export function readEtsExport(bytes: Uint8Array, onWarning: Warn = () => {}): GroupAddress[] {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new Refusal(`This is an ETS project or a workbook, not an export. ${REMEDY}`);
  }
  const text = decodeText(bytes);
  const found = text.trimStart().startsWith("<")
    ? fromXml(readXml(bytes, { onWarning }), [], onWarning)
    : fromCsv(decodeText(bytes, { onWarning }), onWarning);
  if (found.length === 0) throw new Refusal(`The file holds no group addresses. ${REMEDY}`);
  return found.sort((a, b) => a.address - b.address);
}

/** As the editor offers it and a property then holds it: the address comes first, and the type last. */
export function addressLabel({ address, names, type }: GroupAddress): string {
  const name = names.map((part) => part.replace(/[\s\p{Cc}]+/gu, " ").trim()).filter(Boolean).join(" > ");
  return [addressText(address), name && `- ${name}`, type && `(DPT ${type})`].filter(Boolean).join(" ");
}

function isType(cell: string): boolean {
  return /^\s*DPS?T-\d/i.test(cell);
}

/** ETS lists several types for an address whose objects disagree. The first with a subtype says most. */
function typeIn(cells: string[]): string | undefined {
  const types = cells.filter(isType).flatMap((cell) => cell.match(/DPS?T-\d+(-\d+)?/gi) ?? []);
  const best = types.find((type) => /^DPST/i.test(type)) ?? types[0];
  return best && typeId(best);
}

function fromXml(parent: XmlElement, groups: string[], warn: Warn): GroupAddress[] {
  return childrenOf(parent).flatMap((element) => {
    const { Name = "", Address = "", DPTs, DatapointType } = element.attributes;
    const tag = element.name.replace(/^.*:/, "");
    if (tag !== "GroupAddress") return fromXml(element, tag === "GroupRange" ? [...groups, Name] : groups, warn);
    const address = parseAddress(Address);
    if (address) return [{ address, names: [...groups, Name], type: typeIn([DPTs ?? DatapointType ?? ""]) }];
    warn(`${quoted(Name)} was left out, because ${quoted(Address)} is not a group address.`);
    return [];
  });
}

function fromCsv(text: string, warn: Warn): GroupAddress[] {
  let failure: unknown;
  // ETS writes tabs, commas or semicolons. The right one is that which finds the most addresses.
  const readings = ["\t", ";", ","].map((delimiter) => {
    const warnings: string[] = [];
    try {
      const options = {
        delimiter,
        relax_column_count: true,
        relax_quotes: true,
        record_delimiter: ["\r\n", "\n", "\r"],
      };
      const rows = (parse(text, options) as string[][]).map((row) => row.map((cell) => unquoted(cell.trim())));
      return { found: fromRows(inEtsOrder(rows), (warning) => warnings.push(warning)), warnings };
    } catch (error) {
      failure = error;
      return { found: [], warnings };
    }
  });
  const { found, warnings } = readings.reduce((best, next) => next.found.length > best.found.length ? next : best);
  if (found.length === 0 && failure) throw new Refusal(`The file is not valid CSV (${messageOf(failure)}). ${REMEDY}`);
  warnings.forEach(warn);
  return found;
}

/** A space before a cell's opening quote leaves the quotes in its text. */
function unquoted(cell: string): string {
  return /^"(.*)"$/s.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;
}

/** Puts back columns that were moved in a spreadsheet, if ETS's own header names both the name's and the address's. */
function inEtsOrder(rows: string[][]): string[][] {
  const at = rows.findIndex((row) => row.some((cell) => /^(address|sub)$/i.test(cell)));
  const header = rows[at]?.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, "")) ?? [];
  const titled = (...titles: string[]): number[] =>
    titles.flatMap((title) => [...header.keys()].filter((column) => header[column] === title));
  const count = (column: number, pattern: RegExp): number =>
    rows.slice(at + 1).filter((row) => pattern.test(row[column] ?? "")).length;
  // Main, Middle and Sub may stand for the name, for the address, or once for each.
  const parts = titled("main", "middle", "sub");
  const numbered = parts.filter((column) => count(column, /^\d+$/) > count(column, /\S/) / 2);
  const address = header.includes("address") ? titled("address") : numbered;
  const names = [...parts.filter((column) => !address.includes(column)), ...titled("groupname", "name")];
  if (names.length === 0 || ![1, 3].includes(address.length) || (address === numbered && address.length < 3)) {
    return rows;
  }
  return rows.map((row) => [...[...names, ...address].map((column) => row[column] ?? ""), ...row.filter(isType)]);
}

/**
 * ETS calls its layouts 1/1, 3/1, 1/3 and 3/3: one or three columns for the name, then one or three for the address.
 * The header is optional and translated, so the columns are told by what they hold. A group's own row has `-` or
 * nothing for the parts below it.
 */
function fromRows(rows: string[][], warn: Warn): GroupAddress[] {
  const { at, width } = addressColumns(rows);
  const groups = new Map<string, string>();
  const found: GroupAddress[] = [];
  rows.forEach((row, index) => {
    const cell = row.slice(at, at + width).join("/").replace(/\/+$/, width > 1 ? "/-" : "");
    const before = row.slice(0, at).filter((name) => name && !isType(name));
    const group = /^(\d+(?:\/\d+)?)(?:\/-)+$/.exec(cell)?.[1];
    const address = parseAddress(cell);
    if (group) groups.set(group, before.at(-1) ?? "");
    else if (address) {
      const above = [`${address >> 11}`, `${address >> 11}/${(address >> 8) & 7}`].map((key) => groups.get(key) ?? "");
      const names = before.length > 1 ? before : [...above, before[0] ?? (at === 0 && row[width] || "")];
      if (groups.size > 0 && !groups.has(`${address >> 11}`)) {
        warn(`Row ${index + 1} was read as ${addressText(address)}, whose main group is not in the file. Check it.`);
      }
      found.push({ address, names: names.filter(Boolean), type: typeIn(row) });
    } else if (/^\p{Nd}|^[^/]*\/\d/u.test(cell)) {
      warn(`Row ${index + 1} was left out, because ${quoted(cell)} is not a group address. Export it from ETS again.`);
    }
  });
  return found;
}

function addressColumns(rows: string[][]): { at: number; width: number } {
  const isNumber = (cell = ""): boolean => /^\d+$/.test(cell);
  const shapes = [
    { width: 1, fits: (row: string[], at: number) => /^\d+\/[\d-]+(\/[\d-]+)?$/.test(row[at] ?? "") },
    // Names may be numbers too, so the address is the last run of them.
    ...[3, 2, 1].map((width) => ({
      width,
      fits: (row: string[], at: number) =>
        at > 0 && row.length >= at + width && row.slice(at, at + width).every(isNumber) && !isNumber(row[at + width]),
    })),
  ];
  const columns = Math.min(16, rows.reduce((most, row) => Math.max(most, row.length), 0));
  for (const { width, fits } of shapes) {
    const counts = Array.from({ length: columns }, (_, at) => rows.filter((row) => fits(row, at)).length);
    if (counts.some(Boolean)) return { at: counts.indexOf(Math.max(...counts)), width };
  }
  return { at: 0, width: 0 };
}
