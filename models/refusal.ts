/** An error whose message is meant for the user: it names the cause and, where there is one, the remedy. */
export class Refusal extends Error {
  override name = "Refusal";
}

/** The sentence to show for anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Why a file could not be used, without the error number, the call and the path that Deno adds. */
export function causeOf(error: unknown): string {
  return messageOf(error).split(/ \(os error|: /)[0]!;
}

/** A user's text in quotes, shortened and on one line, for use inside a message. A Windows path stays as typed. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text).replaceAll("\\\\", "\\");
}
