import type { NatsConnection } from "nats";
import { announce } from "../../../broker/requests.ts";
import { subjects } from "../../../broker/subjects.ts";
import { messageOf } from "../../../models/refusal.ts";
import type { Node } from "../engine/node.ts";

const FRAME_MS = 1000 / 30;

/** Publishes the views of a part's widgets, each at most 30 times a second, and a lone change at once. */
export class Views {
  readonly #changed = new Set<Node>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #sentAt = -Infinity;

  constructor(private readonly nats: NatsConnection, private readonly slot: string) {}

  redraw(node: Node): void {
    this.#changed.add(node);
    this.#timer ??= setTimeout(() => this.#send(), Math.max(0, this.#sentAt + FRAME_MS - performance.now()));
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #send(): void {
    this.#timer = undefined;
    this.#sentAt = performance.now();
    const changed = [...this.#changed];
    this.#changed.clear();
    for (const node of changed) {
      const handlers = node.instance?.handlers;
      if (!handlers?.view) continue;
      try {
        if (announce(this.nats, subjects.widget(this.slot, node.id, "view"), { view: handlers.view() })) continue;
        node.note("warning", "has more to show than the broker takes in one message.");
      } catch (error) {
        node.note("warning", `cannot be drawn: ${messageOf(error)}`);
      }
    }
  }
}
