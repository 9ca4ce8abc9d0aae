/** Everything that a running component is given. A plugin reaches the world through this and its drivers alone. */
import type { Box } from "../../models/model.ts";

/** A pending timer. */
export interface Timer {
  cancel(): void;
}

/** Model time: real when a host runs the model, virtual in tests and simulations. It stands still during a pause. */
export interface Clock {
  /** Milliseconds since an arbitrary moment. It never goes back. */
  now(): number;
  /** Milliseconds since 1970. */
  date(): number;
  /** Runs once. Inside a timer's callback the delay counts from when that timer was due, so chains do not drift. */
  after(ms: number, run: () => unknown): Timer;
  /** Runs again and again, first after one period, without drift. A period below 1 ms counts as 1 ms. */
  every(ms: number, run: () => unknown): Timer;
  /** Resolves after the delay. If the component stops first, it never does. */
  sleep(ms: number): Promise<void>;
}

export interface FileEntry {
  name: string;
  folder: boolean;
  size: number;
}

/**
 * The data folder, which holds `data/` and `models/` and may be on another machine. Paths count from that folder, in
 * any slashes and letter case. A path that leaves it, or a file that is missing, is a `Refusal` naming the path.
 */
export interface Files {
  /** A whole file of up to 64 MB, or a part of any file. A part is cut short at the end of the file. */
  read(path: string, part?: { offset: number; length: number }): Promise<Uint8Array>;
  /** Replaces a file atomically, making its folders as needed. */
  write(path: string, content: Uint8Array | string): Promise<void>;
  /** Adds to the end of a file, or with `offset` overwrites from there. Calls take effect in their order. */
  append(path: string, content: Uint8Array | string, options?: { offset?: number }): Promise<void>;
  /** Undefined if there is nothing at that path. */
  stat(path: string): Promise<FileEntry | undefined>;
  /** Sorted by name. With `recursive`, only files, named by their path below the folder. Empty if it is missing. */
  list(path: string, options?: { recursive?: boolean }): Promise<FileEntry[]>;
  remove(path: string): Promise<void>;
}

export interface Log {
  info(message: string): void;
  warn(message: string): void;
}

/** What the editor and the desktop page show on the component. Each change is logged once. */
export interface Status {
  ok(message?: string): void;
  /** Something it needs is absent, and it goes on by itself once that appears. */
  waiting(message: string): void;
  /** It runs, but not fully. */
  warning(message: string): void;
  /** It cannot work until someone acts. To be restarted instead, throw. */
  error(message: string): void;
}

/** Small values that outlive a run, kept for this component of this model. */
export interface Memory {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

/**
 * Bytes outside the model's channels, such as camera frames and sound. A stream is shared by a component, its
 * companions and the browsers that show it. Nothing is queued for an absent or slow reader. Up to 900 kB a message.
 */
export interface Stream {
  send(bytes: Uint8Array): void;
  /** Until the component stops. A sender does not hear itself. */
  onMessage(receive: (bytes: Uint8Array) => unknown): void;
}

/** The machine that the component runs on. */
export interface Host {
  name: string;
  /** A setting from the host's own configuration, which no model can change: `camera` is `ABLEMESH_CAMERA`. */
  setting(name: string): string | undefined;
  /** The text with each `${secret:NAME}` replaced. What it gives is masked in logs and status. */
  reveal(text: string): string;
}

/** The slot that the model runs in. */
export interface Slot {
  name: string;
  /** Deploys and starts a stored model in place of this one. If that is refused, this one goes on and it is logged. */
  switchModel(file: string): void;
  stop(): void;
}

/** The part of the context that does not depend on the plugin's interface. */
export interface Services {
  /** The component's id. */
  id: string;
  /** Its GUI box in the model, if it has one. */
  box?: Box;
  clock: Clock;
  log: Log;
  status: Status;
  files: Files;
  memory: Memory;
  host: Host;
  slot: Slot;
  /** Aborts when this run of the component ends. Read it in or after `start`: each start has a new one. */
  readonly signal: AbortSignal;
  /** From 0 up to 1. Seeded in tests and simulations. */
  random(): number;
  stream(name: string): Stream;
  /** Says that what `view` returns has changed. It is cheap: browsers get 30 views a second at most. */
  redraw(): void;
  /** Tells the browsers that show the widget to do something once, such as to play a sound. */
  cue(message: unknown): void;
  /**
   * Says that a sensor has lost (true) or regained (false) its person or device. While it is lost, whatever is held
   * downstream is released, and nothing that starts downstream of it, such as a dwell timer, reaches a plugin that acts.
   */
  lost(isLost: boolean): void;
  /**
   * Whether a sensor that works something in this model has become lost within the last `ms`. A dwell on the pointer
   * asks this, as no channel tells it that the pointer rests only because its person has gone.
   */
  lostWithin(ms: number): boolean;
  /**
   * Wraps a driver's callback or a piece of background work, so that an error in it restarts this component alone,
   * and so that it does nothing once this run has ended.
   */
  guard<Arguments extends unknown[]>(run: (...args: Arguments) => unknown): (...args: Arguments) => void;
}
