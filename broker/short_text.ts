/** UTF-8 for the messages of single samples, where a call of the native codec costs more than the work. */

const SHORT = 256;
const encoder = new TextEncoder();
const decoder = new TextDecoder();
/** Messages are cut from it, because each buffer of their own would cost an allocation. */
let slab = new Uint8Array(0);
let used = 0;

export function bytesOf(text: string): Uint8Array {
  if (text.length > SHORT) return encoder.encode(text);
  if (used + text.length > slab.length) [slab, used] = [new Uint8Array(64 * SHORT), 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) return encoder.encode(text);
    slab[used + index] = code;
  }
  return slab.subarray(used, used += text.length);
}

export function textOf(bytes: Uint8Array): string {
  if (bytes.length > SHORT) return decoder.decode(bytes);
  for (let index = 0; index < bytes.length; index++) if (bytes[index]! > 127) return decoder.decode(bytes);
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
