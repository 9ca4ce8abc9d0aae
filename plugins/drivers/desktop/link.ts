/** A component's way to the desktop of its host, which may be absent at first, go away and come back. */
import { messageOf } from "../../../models/refusal.ts";
import type { Host, Services } from "../../sdk/context.ts";
import { endsWithin } from "../wait.ts";
import { Batch, type Cancellation } from "./batch.ts";
import { Desktop } from "./desktop.ts";
import type { Control, DesktopAddress } from "./driver.ts";
import { desktopAddress, openDriver } from "./platforms.ts";

/** Called with the desktop each time it appears, and with the reason each time it is absent. */
export type DesktopWatcher = (state: Desktop | string) => void;

const RETRY_MS = 1000;
const shared = new Map<string, SharedDesktop>();

/** Keeps one connection for everyone in this process who wants the same desktop. */
class SharedDesktop {
  readonly watchers = new Set<DesktopWatcher>();
  state: Desktop | string | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #ended = false;
  #owed = new Set<Control>();

  constructor(private readonly address: DesktopAddress) {
    this.#connect();
  }

  async end(): Promise<void> {
    this.#ended = true;
    clearTimeout(this.#retry);
    if (!(this.state instanceof Desktop)) return;
    const { driver } = this.state;
    await driver.settle().catch(() => {});
    driver.close();
  }

  async #connect(): Promise<void> {
    let reason: string;
    try {
      const driver = await openDriver(this.address);
      const desktop = new Desktop(driver, this.address, await driver.monitors());
      if (this.#ended) return driver.close();
      // A desktop that only froze for a while still holds what the lost connection pressed.
      for (const control of this.#owed) driver.set(control, false);
      this.#announce(desktop);
      reason = await driver.closed;
      this.#owed = desktop.maybeDown;
    } catch (error) {
      reason = messageOf(error);
    }
    if (this.#ended) return;
    this.#retry = setTimeout(() => this.#connect(), RETRY_MS);
    if (reason !== this.state) this.#announce(reason);
  }

  #announce(state: Desktop | string): void {
    this.state = state;
    for (const watcher of [...this.watchers]) watcher(state);
  }
}

/** Watches the host's desktop until the signal aborts. Resolves when the watcher has been called once. */
export function watchDesktop(host: Pick<Host, "setting">, signal: AbortSignal, watcher: DesktopWatcher): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  const address = desktopAddress(host);
  const key = JSON.stringify(address);
  const entry = shared.get(key) ?? new SharedDesktop(address);
  shared.set(key, entry);
  return new Promise((resolve) => {
    const tell: DesktopWatcher = (state) => {
      watcher(state);
      resolve();
    };
    entry.watchers.add(tell);
    signal.addEventListener("abort", () => {
      resolve();
      entry.watchers.delete(tell);
      if (entry.watchers.size > 0) return;
      shared.delete(key);
      entry.end();
    });
    if (entry.state) tell(entry.state);
  });
}

/** Something to do on the desktop. `cancelled` aborts when it must not go on. */
export type DesktopAction = (desktop: Desktop, cancelled: Cancellation) => unknown;

type LinkContext = Pick<Services, "host" | "signal" | "status" | "log" | "guard">;

interface LinkOptions {
  /** Its actions only draw, so they are better late than never. */
  onlyShows?: boolean;
}

/** Longer than this, `start` does not wait for the first connection. */
const FIRST_CONNECTION_MS = 3000;
const MOST_WAITING = 1000;

/** Runs a component's actions one after another, and shows in its status whether there is a desktop. */
export class DesktopLink {
  /** Undefined while there is none. */
  desktop: Desktop | undefined;
  #waiting: DesktopAction[] = [];
  #batch: Batch;
  #discarded = 0;

  /** `onChange` is called when the desktop has appeared or gone. */
  constructor(
    private readonly context: LinkContext,
    private readonly onChange?: (desktop?: Desktop) => unknown,
    private readonly options: LinkOptions = {},
  ) {
    this.#batch = this.#newBatch();
  }

  /** Call it in `start` and return what it gives, so that values sent during start find the desktop open. */
  async open(): Promise<void> {
    const { host, signal, status, guard } = this.context;
    signal.addEventListener("abort", () => {
      this.#cancel();
      this.desktop = undefined;
    });
    const first = watchDesktop(
      host,
      signal,
      guard((state) => {
        this.#cancel();
        this.desktop = state instanceof Desktop ? state : undefined;
        if (this.desktop) status.ok();
        else status.waiting(state as string);
        if (this.desktop) this.#reportDiscarded();
        return this.onChange?.(this.desktop);
      }),
    );
    await endsWithin(first, FIRST_CONNECTION_MS);
  }

  /** Queues an action. Without a desktop it is discarded and counted, because a late click does harm. */
  act(action: DesktopAction): void {
    // A stall must be found before this joins the batch, or it would be discarded with what is stale.
    this.#batch.review();
    if (!this.desktop || this.#waiting.length >= MOST_WAITING) return void this.#discarded++;
    this.#waiting.push(action);
    if (!this.#batch.isRunning) this.context.guard(() => this.#run(this.desktop!, this.#batch))();
  }

  /** The action that was queued last, if it has not begun. */
  get lastWaiting(): DesktopAction | undefined {
    return this.#waiting.at(-1);
  }

  /** Drops what is queued and lets go of what this link holds. Resolves when the desktop has taken that in. */
  async release(): Promise<void> {
    this.#cancel();
    this.desktop?.release(this);
    await this.desktop?.driver.settle().catch(() => {});
  }

  #cancel(): void {
    this.#waiting = [];
    this.#batch.abort();
    this.#batch = this.#newBatch();
  }

  #newBatch(): Batch {
    return new Batch(this.options.onlyShows ? undefined : () => this.#discardStale());
  }

  /** One of the actions may have been the order to let go. */
  #discardStale(): void {
    this.#discarded += 1 + this.#waiting.length;
    this.release();
  }

  async #run(desktop: Desktop, batch: Batch): Promise<void> {
    batch.begin(desktop.driver);
    try {
      while (this.#waiting.length > 0 && !batch.aborted) await this.#waiting.shift()!(desktop, batch);
      if (desktop === this.desktop) this.#reportDiscarded();
    } catch (error) {
      // If the desktop has gone, the status says so and the component goes on when it is back.
      if (await desktop.driver.settle().then(() => true, () => false)) throw error;
    } finally {
      batch.rest();
    }
  }

  #reportDiscarded(): void {
    if (this.#discarded === 0) return;
    this.context.log.warn(`Actions discarded because the desktop could not take them in time: ${this.#discarded}.`);
    this.#discarded = 0;
  }
}
