/** Making secrets, and keeping them in a form that does not give them away. */
import { createHash, randomBytes, randomInt, scrypt, timingSafeEqual } from "node:crypto";
import { Turns } from "../../../models/turns.ts";

/** One of the settings that OWASP recommends. It takes 16 MB, which a small server can spare. */
const COST = { N: 2 ** 14, r: 8, p: 5 };
/** Many attempts at once must not take the processor from a running model. */
const oneAtATime = new Turns();

export async function hashPassword(password: string, salt = randomBytes(16).toString("hex")): Promise<string> {
  const hash = await oneAtATime.take(() =>
    new Promise<string>((resolve, reject) =>
      scrypt(password.normalize(), salt, 32, COST, (error, key) => error ? reject(error) : resolve(key.toString("hex")))
    )
  );
  return `scrypt:${salt}:${hash}`;
}

/** It takes as long without a hash, so that the time does not tell which accounts exist. */
export async function passwordMatches(password: string, hash = ""): Promise<boolean> {
  const [given, kept] = [await hashPassword(password, hash.split(":")[1]), hash].map(digestOf);
  return timingSafeEqual(Uint8Array.fromHex(given!), Uint8Array.fromHex(kept!));
}

/** For secrets that are random, and so need no slow hash. */
export function digestOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function newToken(): string {
  return `am_${randomBytes(32).toString("hex")}`;
}

/** Groups of four, without characters that look alike. */
export function readableSecret(groups: number): string {
  const alphabet = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";
  const group = (): string => Array.from({ length: 4 }, () => alphabet[randomInt(alphabet.length)]).join("");
  return Array.from({ length: groups }, group).join("-");
}
