/** The pages that follow one slot. They share its subscriptions, and each message is written once for all. */
import type { Msg, Subscription } from "nats";
import { z } from "zod";
import type { GatewayMessage } from "../../../broker/live_messages.ts";
import type { ReplyOf } from "../../../broker/orchestrator_requests.ts";
import { everyBeat } from "../../../broker/pulse.ts";
import { announce, listen } from "../../../broker/requests.ts";
import { logEntry, propertyChange, type SlotStatus, slotStatus } from "../../../broker/schemas.ts";
import { subjects, unescapeToken } from "../../../broker/subjects.ts";
import { writeStreamFrame } from "../../../models/stream_frame.ts";
import type { MeshLink } from "../mesh_link.ts";
import { Activity } from "./activity.ts";
import { Page } from "./page.ts";

const widgetMessage = z.object({ view: z.unknown().optional(), cue: z.unknown().optional() });

export class Audience {
  readonly #pages = new Set<Page>();
  readonly #fixed: Subscription[];
  /** Those that depend on what the pages want, by subject. */
  readonly #wanted = new Map<string, Subscription>();
  readonly #activity = new Activity((ports) => this.#tell({ type: "activity", ports }, ({ samples }) => samples));
  readonly #endPulse = everyBeat(() => this.#tick());
  #status: SlotStatus | undefined;
  #desktop: ReplyOf<"slots/desktop"> | undefined;
  #reach: Extract<GatewayMessage, { type: "mesh" }> | undefined;
  #asking = false;

  constructor(private readonly slot: string, private readonly mesh: MeshLink, private readonly onEmpty: () => void) {
    const { nats } = mesh;
    this.#fixed = [
      listen(nats, subjects.slotStatus(slot), slotStatus, (status) => this.#setStatus(status)),
      listen(
        nats,
        subjects.property(slot),
        propertyChange,
        (change) => this.#tell({ type: "property", change }, ({ isOperator }) => isOperator),
      ),
      listen(nats, subjects.log, logEntry, (entry) => this.#tell({ type: "log", entry })),
    ];
  }

  /** Takes a socket that is open. */
  admit(socket: WebSocket, isOperator: boolean): Page {
    const { slot, mesh } = this;
    const page = new Page(socket, isOperator, {
      wishesChanged: ({ views }) => {
        this.#subscribe();
        if (views) this.#redraw();
      },
      gesture: (component, gesture, late) => mesh.gesture(slot, component, gesture, late),
      stream: (component, name, bytes) => {
        if (mesh.broker.connected) mesh.nats.publish(subjects.stream(slot, component, name), bytes);
      },
      closed: (page) => {
        this.#pages.delete(page);
        mesh.followers.page--;
        this.#subscribe();
      },
    });
    this.#pages.add(page);
    mesh.followers.page++;
    if (this.#status) page.tell({ type: "status", status: this.#status });
    if (this.#desktop) page.tell({ type: "desktop", desktop: this.#desktop });
    if (this.#reach) page.tell(this.#reach);
    this.#ask();
    return page;
  }

  close(): void {
    this.#endPulse();
    this.#activity.close();
    for (const subscription of [...this.#fixed, ...this.#wanted.values()]) subscription.unsubscribe();
    for (const page of this.#pages) page.close();
  }

  #tick(): void {
    for (const page of this.#pages) page.tick();
    // With no page left, it still follows a slot that has a model: the last page may only be reloading.
    if (this.#pages.size > 0 || this.#status?.run) return void this.#ask();
    this.close();
    this.onEmpty();
  }

  /** Asking also mends whatever was missed during an outage. */
  async #ask(): Promise<void> {
    if (this.#asking) return;
    this.#asking = true;
    const before = this.#status;
    const status = await this.mesh.ask("slots/status", { slot: this.slot }, { timeoutMs: 4000 }).catch(() => undefined);
    this.#asking = false;
    if (status && before === this.#status) this.#setStatus(status);
    if (status) this.#askForDesktop();
    const [reachable, broker] = [!!status, this.mesh.broker.connected];
    if (reachable === this.#reach?.reachable && broker === this.#reach.broker) return;
    this.#reach = { type: "mesh", reachable, broker };
    for (const page of this.#pages) page.tell(this.#reach);
    this.#redraw();
  }

  async #askForDesktop(): Promise<void> {
    const wanted = () => this.#desktop?.run !== this.#status?.run;
    if (!wanted()) return;
    const desktop = await this.mesh.ask("slots/desktop", { slot: this.slot }).catch(() => undefined);
    if (!desktop || !wanted() || desktop.run !== this.#status?.run) return;
    this.#desktop = desktop;
    for (const page of this.#pages) page.tell({ type: "desktop", desktop });
  }

  #setStatus(status: SlotStatus): void {
    const before = this.#status;
    if (JSON.stringify(status) === JSON.stringify(before)) return;
    this.#status = status;
    for (const page of this.#pages) page.tell({ type: "status", status });
    // A page forgets the views of the last model when it hears of the next.
    if (status.run === before?.run) return;
    this.#desktop = undefined;
    this.#askForDesktop();
    this.#redraw();
  }

  #redraw(): void {
    if (this.mesh.broker.connected) announce(this.mesh.nats, subjects.redraw(this.slot), {});
  }

  #tell(message: GatewayMessage, wants: (page: Page) => boolean = () => true, key?: string): void {
    const text = JSON.stringify(message);
    for (const page of this.#pages) if (wants(page)) page.send(text, key);
  }

  #subscribe(): void {
    const { slot, mesh: { nats } } = this;
    const pages = [...this.#pages];
    const raw = (receive: (message: Msg) => void) => (subject: string): Subscription =>
      nats.subscribe(subject, { callback: (error, message) => error || receive(message) });
    const wanted = new Map<string, (subject: string) => Subscription>();

    for (const type of pages.some(({ views }) => views) ? ["view", "cue"] as const : []) {
      wanted.set(
        `${subjects.widgets(slot)}.*.${type}`,
        (subject) =>
          listen(nats, subject, widgetMessage, ({ view, cue }, subject) => {
            const component = unescapeToken(subject.split(".")[3]!);
            const message = type === "view" ? { type, component, view } : { type, component, cue };
            this.#tell(message, ({ views }) => views, type === "view" ? subject : undefined);
          }),
      );
    }
    for (const ports of pages.some(({ samples }) => samples) ? ["out.*.*", "trigger.*"] : []) {
      wanted.set(`${subjects.model(slot)}.*.${ports}`, raw((message) => this.#activity.add(message)));
    }
    for (const [key, { component, name }] of pages.flatMap(({ streams }) => [...streams])) {
      wanted.set(
        subjects.stream(slot, component, name),
        raw(({ data }) => {
          const frame = writeStreamFrame(component, name, data);
          for (const page of this.#pages) if (page.streams.has(key)) page.send(frame);
        }),
      );
    }

    for (const [subject, subscription] of this.#wanted) {
      if (!wanted.has(subject) && this.#wanted.delete(subject)) subscription.unsubscribe();
    }
    for (const [subject, subscribe] of wanted) this.#wanted.getOrInsertComputed(subject, subscribe);
  }
}
