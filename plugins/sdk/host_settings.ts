import { Refusal } from "../../models/refusal.ts";
import type { Host } from "./context.ts";

/** A host's own configuration, and the secrets that it has handed out. */
export class HostSettings implements Host {
  readonly #secrets = new Set<string>();

  /** `variable` looks up an environment variable. */
  constructor(readonly name: string, private readonly variable: (name: string) => string | undefined) {}

  setting(name: string): string | undefined {
    return this.variable(settingVariable(name)) || undefined;
  }

  reveal(text: string): string {
    const revealed = text.replace(/\$\{secret:(\w+)\}/g, (_, name: string) => {
      const variable = `ABLEMESH_SECRET_${name.toUpperCase()}`;
      const secret = this.variable(variable);
      if (secret === undefined) throw new Refusal(`Host "${this.name}" has no secret ${name}. Set ${variable} there.`);
      this.conceal(secret);
      return secret;
    });
    this.conceal(revealed);
    return revealed;
  }

  /** Masks the text from now on. Masking a letter or two would only garble every message. */
  conceal(secret: string): void {
    if (secret.length > 2) this.#secrets.add(secret).add(encodeURIComponent(secret.toWellFormed()));
  }

  mask(message: string): string {
    // Longest first, or a secret inside another would leave the rest of that one showing.
    for (const secret of [...this.#secrets].sort((a, b) => b.length - a.length)) {
      message = message.replaceAll(secret, "***");
    }
    return message;
  }
}

/** `ABLEMESH_ALLOWED_PROGRAMS` for `allowedPrograms`. */
export function settingVariable(name: string): string {
  return `ABLEMESH_${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}
