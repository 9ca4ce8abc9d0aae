/** Reading and writing the XML that models, boards and descriptors are made of. */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { LIMITS } from "./limits.ts";
import { quoted, Refusal } from "./refusal.ts";
import { decodeText } from "./text_decoding.ts";

export type { XmlElement };

export interface ReadOptions {
  /** Told of what had to be guessed or left out. */
  onWarning?: (warning: string) => void;
}

/** The root element of a file in any encoding. Refuses entity definitions and deep nesting. */
export function readXml(source: Uint8Array | string, { onWarning }: ReadOptions = {}): XmlElement {
  const decoded = typeof source === "string" ? source : decodeText(source, {
    declared: /encoding\s*=\s*["']([^"']+)/.exec(String.fromCharCode(...source.subarray(0, 120)))?.[1],
    onWarning,
  });
  // Old tools put blank lines before the declaration, and DOS's end-of-file mark after the root.
  // deno-lint-ignore no-control-regex
  const text = decoded.trimStart().replace(/\x1a\s*$/, "");
  if (text === "") throw new Refusal("The file is empty.");
  checkStructure(text);
  try {
    return parseXml(text).root!;
  } catch (error) {
    // Markup quoted in a document type can hide the nesting from the check above.
    if (error instanceof RangeError) throw tooDeep();
    if (!(error instanceof XmlError)) throw error;
    throw new Refusal(`The file is not well-formed XML: ${error.message.split("\n")[0]}.`);
  }
}

function tooDeep(): Refusal {
  return new Refusal(`The file nests XML elements ${LIMITS.xmlDepth} deep, which is beyond the limit.`);
}

/** Each costs the parser some hundred bytes, however short it is in the file. */
const MOST_ELEMENTS = 1_000_000;
const SKIPPED = [["<!--", "-->"], ["<![CDATA[", "]]>"], ["<?", "?>"]] as const;

/** One pass before the parser, which recurses and so cannot be given unlimited nesting. */
function checkStructure(text: string): void {
  let [depth, elements] = [0, 0];
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    const next = text[at + 1];
    if (next === "/") {
      depth--;
    } else if (next === "!" || next === "?") {
      if (text.startsWith("<!ENTITY", at)) throw new Refusal("The file defines XML entities, which are not allowed.");
      const end = SKIPPED.find(([start]) => text.startsWith(start, at))?.[1];
      if (end && (at = text.indexOf(end, at)) < 0) return;
    } else {
      if ((at = endOfTag(text, at)) < 0) return;
      if (text[at - 1] !== "/" && ++depth >= LIMITS.xmlDepth) throw tooDeep();
      if (++elements > MOST_ELEMENTS) throw new Refusal("The file has more than a million XML elements, the limit.");
    }
  }
}

function endOfTag(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === ">") return at;
    if ((character === '"' || character === "'") && (at = text.indexOf(character, at + 1)) < 0) break;
  }
  return -1;
}

/** An element's child elements, or only those with the given name. */
export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter((node): node is XmlElement =>
    node instanceof XmlElement && (name === undefined || node.name === name)
  );
}

/** An element's first child with the given name. */
export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((node): node is XmlElement => node instanceof XmlElement && node.name === name);
}

/** An element to be written. Attributes and children that are undefined are left out. */
export interface XmlTag {
  name: string;
  attributes: Record<string, string | number | boolean | undefined>;
  content: string | (XmlTag | undefined)[];
}

export function tag(name: string, attributes: XmlTag["attributes"] = {}, content: XmlTag["content"] = []): XmlTag {
  return { name, attributes, content };
}

/** An element that holds only text, or nothing if there is no value. */
export function textTag(name: string, value: string | number | boolean | undefined): XmlTag | undefined {
  return value === undefined ? undefined : tag(name, {}, String(value));
}

/**
 * An indented document in pure ASCII. Character references survive every tool's idea of the encoding, and AsTeRICS
 * Grid, which cannot store characters above U+00FF.
 */
export function writeXml(root: XmlTag): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const write = ({ name, attributes, content }: XmlTag, indent: string): void => {
    let start = `${indent}<${name}`;
    for (const [key, value] of Object.entries(attributes)) {
      if (value !== undefined) start += ` ${key}="${escape(String(value), /[&<>"]|[^ -~]/gu)}"`;
    }
    if (typeof content === "string") {
      lines.push(`${start}>${escape(content, /[&<>]|[^\t\n -~]/gu)}</${name}>`);
    } else if (content.some(Boolean)) {
      lines.push(`${start}>`);
      for (const child of content) if (child) write(child, `${indent}  `);
      lines.push(`${indent}</${name}>`);
    } else {
      lines.push(`${start} />`);
    }
  };
  write(root, "");
  return `${lines.join("\n")}\n`;
}

/** Whether XML can hold the text at all: it has no spelling for most control characters. */
export function fitsXml(text: string): boolean {
  return !/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text);
}

const NAMED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => {
    if (!fitsXml(character)) throw new Refusal(`${quoted(text)} holds a control character, which XML cannot store.`);
    return NAMED[character] ?? `&#${character.codePointAt(0)};`;
  });
}
