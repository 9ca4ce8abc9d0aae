/** The sizes beyond which input is refused. */
export const LIMITS = {
  modelBytes: 16 * 1024 * 1024,
  components: 5000,
  xmlDepth: 64,
  stringSampleBytes: 512 * 1024,
  dataFileBytes: 64 * 1024 * 1024,
} as const;
