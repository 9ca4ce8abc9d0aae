import { join } from "node:path";
import { causeOf, Refusal } from "../../models/refusal.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";
import type { AtEnd } from "./lifetime.ts";

/** Keeps a second process of the same kind off a data folder, until this one ends in whatever way. */
export async function lockFolder(data: string, holder: string, atEnd: AtEnd): Promise<void> {
  let file;
  try {
    await Deno.mkdir(data, { recursive: true });
    await Deno.mkdir(join(data, PRIVATE_FOLDER), { recursive: true, mode: 0o700 });
    file = await Deno.open(join(data, PRIVATE_FOLDER, `${holder}.lock`), { create: true, write: true });
  } catch (error) {
    throw new Refusal(`The data folder ${data} cannot be used: ${causeOf(error)}.`);
  }
  atEnd(() => file.close());
  if (!await file.tryLock(true)) {
    throw new Refusal(
      `Ablemesh is running on the data folder ${data} already. Stop it, or choose another with --data.`,
    );
  }
}
