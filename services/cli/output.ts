const encoder = new TextEncoder();

/** Writes to standard output, all of it, before it returns. */
export function print(text: string): void {
  const bytes = encoder.encode(text);
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}
