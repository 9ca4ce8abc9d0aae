/** The sizes beyond which input is refused. */
export const LIMITS = {
  modelBytes: 16 * 1024 * 1024,
  components: 5000,
  xmlDepth: 64,
  stringSampleBytes: 512 * 1024,
  dataFileBytes: 64 * 1024 * 1024,
} as const;

/** Whether content is larger than a limit. Text counts as the bytes of its UTF-8. */
export function exceeds(content: Uint8Array | string, limitBytes: number): boolean {
  if (typeof content !== "string" || content.length > limitBytes) return content.length > limitBytes;
  return 3 * content.length > limitBytes && new TextEncoder().encode(content).length > limitBytes;
}
