import { quoted, Refusal } from "./refusal.ts";

/** The encoding that a file's first bytes mark, by a byte-order mark or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const [first, second, third, fourth] = bytes;
  const utf32 = (first === 0xff && second === 0xfe && third === 0 && fourth === 0) ||
    (first === 0 && second === 0 && third === 0xfe && fourth === 0xff);
  if (utf32) throw new Refusal("The file is saved as UTF-32. Save it as UTF-8.");
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

export interface DecodeOptions {
  /** The code page that the file itself names. */
  declared?: string;
  /** Told when the code page had to be guessed. */
  onWarning?: (warning: string) => void;
}

/**
 * Text from a file as people save it. A mark wins, then valid UTF-8, then the declared code page, then windows-1252.
 * UTF-8 comes before the declaration because editors convert a file without rewriting its first line, and text in
 * a code page is almost never valid UTF-8 by chance.
 */
export function decodeText(bytes: Uint8Array, { declared, onWarning }: DecodeOptions = {}): string {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (marked) throw new Refusal(`The file is marked as ${marked.toUpperCase()}, but is damaged or cut short.`);
  }
  if (declared && !/^(utf|unicode|us-ascii)/i.test(declared)) return decoderFor(declared).decode(bytes);
  onWarning?.(
    "The file is not UTF-8 and names no code page, so it was read as windows-1252. " +
      "If letters look wrong, save it as UTF-8.",
  );
  return new TextDecoder("windows-1252").decode(bytes);
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw new Refusal(`The file's encoding ${quoted(label)} is not known. Save it as UTF-8.`);
  }
}
