/** How words sound, in the phones of PocketSphinx's English model. */
import { runChild } from "../sound/child.ts";

/** Pronunciations by word, each as phones with spaces between them. */
export type Dictionary = Map<string, string[]>;

/** The nearest English phones for the IPA of English, German, Spanish and Polish. A symbol comes before those that it begins with. */
const PHONES = new Map(
  `aɪ AY,aʊ AW,ɔɪ OY,ɔø OY,ɔʏ OY,eɪ EY,oʊ OW,əʊ OW,tʃ CH,tɕ CH,dʒ JH,dʑ JH,eː EY,oː OW,ɜː ER,n̩ AH N,a AA,ɑ AA,ɐ AH,æ AE,\
ʌ AH,ə AH,ɚ ER,ɜ AH,ɛ EH,e EH,i IY,ɪ IH,ᵻ IH,ɨ IH,o OW,ɔ AO,ɒ AA,u UW,ʊ UH,y UW,ʏ IH,ø ER,œ ER,b B,β B,d D,ð DH,f F,ɡ G,\
g G,ɣ G,h HH,x HH,ç SH,j Y,ʝ Y,ʲ Y,ʎ Y,k K,l L,m M,n N,ɲ N Y,ŋ NG,p P,r R,ɹ R,ɾ R,ʁ R,s S,ʃ SH,ɕ SH,t T,ʔ T,θ TH,v V,w W,\
z Z,ʒ ZH,ʑ ZH`.split(",").map((entry) => [entry.split(" ")[0]!, entry.slice(entry.indexOf(" ") + 1)]),
);
const SYMBOL = new RegExp([...PHONES.keys()].join("|"), "g");

/** The words of a phrase, as they are compared: without case or punctuation. */
export function wordsOf(phrase: string): string[] {
  return phrase.normalize().toLowerCase().replaceAll("’", "'").match(/[\p{L}\p{N}]+(?:'\p{L}+)?/gu) ?? [];
}

export function readDictionary(text: string): Dictionary {
  const dictionary: Dictionary = new Map();
  for (const [, word, phones] of text.matchAll(/^([^\s(]+)\S*[ \t]+(.*\S)/gm)) {
    dictionary.getOrInsert(word!, []).push(phones!);
  }
  return dictionary;
}

/** As eSpeak would say the word. Empty if it has no sound. */
export async function guessPronunciation(word: string, language: string, signal: AbortSignal): Promise<string> {
  const { output } = await runChild(
    "espeak-ng",
    ["-q", "--ipa", "-b", "1", "-v", language, "--stdin"],
    signal,
    `${word}\n`,
  );
  // A word that it takes for foreign is put between marks such as (en).
  const symbols = new TextDecoder().decode(output).replace(/\(.*?\)/g, "").match(SYMBOL) ?? [];
  return symbols.map((symbol) => PHONES.get(symbol)).join(" ");
}
