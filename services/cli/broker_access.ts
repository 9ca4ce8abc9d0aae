/** Finding and joining the broker from a command. */
import { join } from "node:path";
import { type Broker, connectBroker, type ConnectOptions } from "../../broker/connection.ts";
import { Refusal } from "../../models/refusal.ts";
import { PRIVATE_FOLDER } from "../../plugins/sdk/data_folder.ts";
import type { AtEnd } from "./lifetime.ts";
import { dataFolderPath } from "./user_files.ts";

/** Where `start` leaves the address and login of its own broker, for as long as it runs. */
export function brokerUrlFile(data: string): string {
  return join(data, PRIVATE_FOLDER, "broker.url");
}

/** The broker that the options name, or else that of the `start` that is running on the data folder. */
export async function brokerUrl({ broker, data }: { broker?: string; data?: string }): Promise<string> {
  const url = broker ?? await Deno.readTextFile(brokerUrlFile(dataFolderPath(data))).catch(() => undefined);
  if (url) return url.trim();
  throw new Refusal("There is no broker to use. Start Ablemesh, or give --broker or NATS_URL.");
}

/** Waits for the broker, and closes the connection at the end. */
export async function joinBroker(url: string, name: string, atEnd: AtEnd, options?: ConnectOptions): Promise<Broker> {
  const broker = await connectBroker(url, name, { onWaiting: console.error, ...options });
  atEnd(() => broker.close());
  return broker;
}
