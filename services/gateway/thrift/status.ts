import { messageOf } from "../../../models/refusal.ts";
import type { MeshLink } from "../mesh_link.ts";
import { type Struct, struct } from "./protocol.ts";

type Entry = [status: string, message: string];

/** The Windows ACS waits 300 ms for its poll, and then disconnects. */
const PATIENCE_MS = 200;
const STATES = { empty: "unknown", stopped: "ok", started: "running", paused: "paused" };

/** What `QueryStatus` tells one connection: everything, or what has changed since it last asked. */
export class StatusReport {
  /** By component. The runtime itself has the empty id. */
  #told = new Map<string, Entry>();

  constructor(private readonly mesh: MeshLink) {}

  async next(full: boolean): Promise<Struct[]> {
    const [before, now] = [this.#told, await this.#present()];
    this.#told = now;
    const recovered = [...before.keys()].filter((id) => !now.has(id)).map((id) => struct("ok", id, ""));
    const news = [...now].filter(([id, entry]) => full || String(entry) !== String(before.get(id)));
    return [...recovered, ...news.map(([id, [status, message]]) => struct(status, id, message))];
  }

  /** The Windows ACS does not catch an exception from its polling. */
  async #present(): Promise<Map<string, Entry>> {
    try {
      const { state, components } = await this.mesh.promptStatus(PATIENCE_MS);
      const entries = components.map(({ component, level, message }): [string, Entry] => [
        component,
        [level === "error" || level === "waiting" ? "error" : "ok", message],
      ]);
      return new Map([["", [STATES[state], ""]], ...entries]);
    } catch (error) {
      return new Map([...this.#told, ["", ["error", messageOf(error)]]]);
    }
  }
}
