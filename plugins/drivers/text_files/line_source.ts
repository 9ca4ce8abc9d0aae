import { LIMITS } from "../../../models/limits.ts";
import { markedEncoding } from "../../../models/text_decoding.ts";
import { type Files, messageOf, quoted, Refusal } from "../../sdk/mod.ts";

const CHUNK_BYTES = 64 * 1024;

/** A file of any size, a batch of lines at a time. A batch is never empty. */
export type Lines = AsyncGenerator<string[], void>;

/** The lines of a text file in any of the usual encodings and line ends. What is not text is refused. */
export async function* readLines(files: Files, path: string, warn: (message: string) => void): Lines {
  let decode: Decode | undefined;
  let rest = "";
  for (let offset = 0, last = false; !last; offset += CHUNK_BYTES) {
    const bytes = await files.read(path, { offset, length: CHUNK_BYTES });
    last = bytes.length < CHUNK_BYTES;
    let lines: string[];
    try {
      decode ??= decoderFor(
        bytes,
        () =>
          warn(
            `${quoted(path)} is not UTF-8, so it was read as windows-1252. If letters look wrong, save it as UTF-8.`,
          ),
      );
      const text = rest + decode(bytes, last);
      if (text.includes("\0")) throw new Refusal("It is not a text file. Save it as CSV or plain text.");
      // A CR at the end of a chunk may be half of a CRLF.
      lines = text.split(last ? /\r?\n|\r/ : /\r?\n|\r(?!$)/);
      rest = lines.pop()!;
      if ((lines[0] ?? rest).length > LIMITS.stringSampleBytes) throw new Refusal("It has a line of over 512 kB.");
    } catch (error) {
      const cause = error instanceof TypeError
        ? "It is damaged or cut short. Save it again as UTF-8."
        : messageOf(error);
      throw new Refusal(`${quoted(path)} cannot be read. ${cause}`);
    }
    // DOS's end-of-file mark is not a line.
    if (last && rest.endsWith("\x1a")) rest = rest.slice(0, -1);
    if (last && rest !== "") lines.push(rest);
    if (lines.length > 0) yield lines;
  }
}

type Decode = (bytes: Uint8Array, last: boolean) => string;

function decoderFor(first: Uint8Array, onGuess: () => void): Decode {
  const marked = markedEncoding(first);
  let decoder = new TextDecoder(marked ?? "utf-8", { fatal: true });
  /** The last bytes before this chunk, if they were not yet a whole character. */
  let held: number[] = [];
  return (bytes, last) => {
    try {
      const text = decoder.decode(bytes, { stream: !last });
      const tail = [...bytes.subarray(-3)];
      const lead = tail.findLastIndex((byte) => byte >= 0xc0);
      held = lead >= 0 && text.charCodeAt(text.length - 1) < 0x80 && tail.at(-1)! >= 0x80 ? tail.slice(lead) : [];
      return text;
    } catch (error) {
      if (marked) throw error;
      onGuess();
      decoder = new TextDecoder("windows-1252");
      return decoder.decode(Uint8Array.from([...held, ...bytes]));
    }
  };
}
