import { LIMITS } from "../models/limits.ts";
import { quoted, Refusal } from "../models/refusal.ts";
import { Turns } from "../models/turns.ts";
import type { ReplyOf } from "./orchestrator_requests.ts";
import type { Orchestrator } from "./orchestrator_client.ts";

type FileEntry = ReplyOf<"files/list">["entries"][number];

/** The orchestrator's data folder, from any machine. Changes take effect in their order, and reads wait for them. */
export class RemoteFiles {
  readonly #changes = new Turns();

  constructor(private readonly ask: Orchestrator) {}

  async read(path: string, part?: { offset: number; length: number }): Promise<Uint8Array> {
    await this.#changes.take(() => {});
    return Uint8Array.fromBase64((await this.ask("files/read", { path, part })).content);
  }

  async write(path: string, content: Uint8Array | string): Promise<void> {
    const request = { path, content: encoded(path, content) };
    await this.#changes.take(() => this.ask("files/write", request));
  }

  async append(path: string, content: Uint8Array | string, { offset }: { offset?: number } = {}): Promise<void> {
    const request = { path, content: encoded(path, content), offset };
    await this.#changes.take(() => this.ask("files/append", request));
  }

  async stat(path: string): Promise<FileEntry | undefined> {
    await this.#changes.take(() => {});
    return (await this.ask("files/stat", { path })).entry;
  }

  async list(path: string, { recursive }: { recursive?: boolean } = {}): Promise<FileEntry[]> {
    await this.#changes.take(() => {});
    return (await this.ask("files/list", { path, recursive })).entries;
  }

  async remove(path: string): Promise<void> {
    await this.#changes.take(() => this.ask("files/remove", { path }));
  }
}

function encoded(path: string, content: Uint8Array | string): string {
  if (content.length > LIMITS.dataFileBytes) throw new Refusal(`${quoted(path)} is larger than the limit of 64 MB.`);
  return (typeof content === "string" ? new TextEncoder().encode(content) : content).toBase64();
}
