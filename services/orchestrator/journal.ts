import type { NatsConnection } from "nats";
import { announce, listen } from "../../broker/requests.ts";
import { type LogEntry, logEntry } from "../../broker/schemas.ts";
import { subjects } from "../../broker/subjects.ts";

const KEPT = 1000;

/** The mesh's log: the latest entries of every service. */
export class Journal {
  readonly entries: LogEntry[] = [];

  constructor(private readonly nats: NatsConnection, private readonly onEntry?: (entry: LogEntry) => void) {
    listen(nats, subjects.log, logEntry, (entry) => this.#keep(entry));
  }

  add(level: LogEntry["level"], message: string, about: Pick<LogEntry, "slot" | "component"> = {}): void {
    const entry = { at: Date.now(), level, ...about, message: message.slice(0, 4000) };
    announce(this.nats, subjects.log, entry);
    this.#keep(entry);
  }

  #keep(entry: LogEntry): void {
    if (this.entries.push(entry) > KEPT) this.entries.shift();
    this.onEntry?.(entry);
  }
}
