import { type ConnectionOptions, ErrorCode, Events, type NatsConnection, NatsError } from "nats";
import { messageOf, Refusal } from "../models/refusal.ts";
import { optionsOfAddress } from "./address.ts";
import { everyBeat } from "./pulse.ts";
import { despiteReloads, FAILURES_TO_BELIEVE } from "./reloads.ts";
import { connect } from "./transport.ts";

/** A connection that never gives up, and that says when it is down. */
export interface Broker {
  nats: NatsConnection;
  readonly connected: boolean;
  /** How often it has come back. What was on its way each time may be lost. */
  readonly reconnects: number;
  /** Returns the function that ends the subscription. */
  onChange(listener: (connected: boolean) => void): () => void;
  /** Sends what is pending, if the broker takes it within a second, and closes. */
  close(): Promise<void>;
}

export interface ConnectOptions {
  /** Called once if the first attempt fails. */
  onWaiting?(sentence: string): void;
  /** Called if the broker no longer takes a login that it took before. The connection goes on trying. */
  onRefused?(): void;
  signal?: AbortSignal;
}

export class LoginRefusal extends Refusal {}

const RETRY_MS = 100;

/** Connects to `nats://USER:PASSWORD@HOST:PORT`, waiting for as long as it takes. A refused login is an error. */
export async function connectBroker(url: string, name: string, options: ConnectOptions = {}): Promise<Broker> {
  const settings = { ...optionsOfAddress(url), ...STEADY, name };
  for (let attempt = 0;; attempt++) {
    options.signal?.throwIfAborted();
    try {
      return watched(await logIn(settings), options);
    } catch (error) {
      if (isRefusedLogin(error)) {
        throw new LoginRefusal(`The broker at ${settings.servers} refused the login. Check the user and password.`);
      }
      if (attempt === 10) options.onWaiting?.(`Waiting for the broker at ${settings.servers} (${messageOf(error)}).`);
      await new Promise((resolve) => setTimeout(resolve, Math.min(RETRY_MS * 5, 20 * (attempt + 1))));
    }
  }
}

/** Tries once, and throws if the broker cannot be reached. */
export async function connectOnce(url: string, name: string): Promise<NatsConnection> {
  return await logIn({ ...optionsOfAddress(url), name, reconnect: false, timeout: 5000 });
}

function logIn(settings: ConnectionOptions): Promise<NatsConnection> {
  const isAway = (error: unknown): boolean =>
    error instanceof NatsError && (error.code === ErrorCode.Timeout || error.code === ErrorCode.ConnectionRefused);
  return despiteReloads(() => connect({ ...settings }), isAway);
}

/** Throws if the broker cannot be reached. */
export async function takesLogin(url: string): Promise<boolean> {
  try {
    await (await connectOnce(url, "login check")).close();
    return true;
  } catch (error) {
    if (isRefusedLogin(error)) return false;
    throw error;
  }
}

export function isRefusedLogin(error: unknown): boolean {
  return error instanceof NatsError && error.code === ErrorCode.AuthorizationViolation;
}

/** The client's own defaults give up after ten attempts. */
const STEADY: ConnectionOptions = {
  maxReconnectAttempts: -1,
  reconnectTimeWait: RETRY_MS,
  reconnectJitter: RETRY_MS,
  reconnectJitterTLS: RETRY_MS,
  timeout: 2500,
  ignoreAuthErrorAbort: true,
  ignoreClusterUpdates: true,
  noAsyncTraces: true,
  noEcho: true,
};

/** A link on which nothing has come for this many beats is dead. */
const DEAD_AFTER_BEATS = 4;

/** The client's own pings would take minutes to notice, or if frequent be most of the work of an idle machine. */
function dropWhenSilent(nats: NatsConnection, isConnected: () => boolean): void {
  let [pongs, heard, silent] = [0, 0, 0];
  const end = everyBeat(() => {
    const total = nats.stats().inMsgs + pongs;
    silent = total === heard && isConnected() ? silent + 1 : 0;
    heard = total;
    if (silent >= DEAD_AFTER_BEATS) nats.reconnect().catch(() => {});
    else if (silent > 0) nats.flush().then(() => pongs++, () => {});
  });
  nats.closed().then(end);
}

function watched(nats: NatsConnection, { onRefused }: ConnectOptions): Broker {
  const listeners = new Set<(connected: boolean) => void>();
  let connected = true, refusals = 0, reconnects = 0;
  dropWhenSilent(nats, () => connected);
  const statuses = nats.status();
  (async () => {
    for await (const { type, data } of statuses) {
      const isRefusal = type === Events.Error && data === ErrorCode.AuthorizationViolation;
      if (isRefusal && ++refusals === FAILURES_TO_BELIEVE) onRefused?.();
      if (type === Events.Reconnect) refusals = 0;
      if (type !== Events.Disconnect && type !== Events.Reconnect) continue;
      connected = type === Events.Reconnect;
      if (connected) reconnects++;
      for (const listener of listeners) listener(connected);
    }
  })();
  return {
    nats,
    get connected(): boolean {
      return connected;
    },
    get reconnects(): number {
      return reconnects;
    },
    onChange(listener): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close(): Promise<void> {
      if (connected && !nats.isClosed()) {
        const patience = Promise.withResolvers<void>();
        const timer = setTimeout(patience.resolve, 1000);
        await Promise.race([nats.flush().catch(() => {}), patience.promise]);
        clearTimeout(timer);
      }
      connected = false;
      listeners.clear();
      await nats.close();
    },
  };
}
