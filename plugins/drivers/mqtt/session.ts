/** One connection to an MQTT broker. Each has a new client and a clean session, so that nothing old is replayed. */
import type { Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { type IClientOptions, MqttClient } from "mqtt";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import { unreachable } from "../link/link.ts";
import { certificateProblem, type Endpoint } from "../network/endpoint.ts";
import { abandon, dial } from "../network/tcp.ts";
import { wait } from "../wait.ts";

/** A silent broker is noticed after one and a half times this. */
const KEEPALIVE_SECONDS = 4;
/** Return codes of MQTT 3.1.1 and 5. */
const WRONG_VERSION = [1, 132];
const WRONG_LOGIN = [4, 5, 134, 135];

export type Qos = 0 | 1 | 2;

export interface BrokerAccount extends Endpoint {
  tls: boolean;
  /** PEM text of the authorities to trust in place of the usual ones. */
  ca?: string;
  username?: string;
  password?: string;
}

export interface Message {
  topic: string;
  payload: Uint8Array;
  /** It was stored at the broker, and comes because of a new subscription. */
  retained: boolean;
  /** The subscriptions that this copy is for, if the broker says. */
  subscriptionIds?: number[];
}

export interface SessionOptions {
  account: BrokerAccount;
  peer: string;
  clientId: string;
  /** Where the broker publishes "offline" if we vanish. */
  willTopic: string;
  onMessage(message: Message): void;
  drop(reason: string): void;
  over: AbortSignal;
}

export class Session {
  /** A retained topic to clear before an orderly end. */
  lastWord?: string;
  #broken = false;

  private constructor(
    private readonly client: MqttClient,
    private readonly socket: Socket,
    private readonly numbersSubscriptions: boolean,
    { peer, onMessage, drop }: SessionOptions,
  ) {
    const lose = (): void => {
      this.#broken = true;
      abandon(socket);
      drop(unreachable(peer));
    };
    // The library's own answer is an ordinary close, after which the system goes on offering what is unsent.
    client.onKeepaliveTimeout = lose;
    client.on("error", lose).on("close", lose).on("message", (topic, payload, { retain, properties }) => {
      const ids = properties?.subscriptionIdentifier;
      onMessage({ topic, payload, retained: retain, subscriptionIds: ids === undefined ? undefined : [ids].flat() });
    });
  }

  /** Speaks MQTT 5, which tells overlapping subscriptions apart and says what it refuses, or else 3.1.1. */
  static async open(options: SessionOptions): Promise<Session> {
    const { peer } = options;
    try {
      return await Session.#connect(options, 5).catch((error) =>
        error instanceof HungUp || WRONG_VERSION.includes(error.code)
          ? Session.#connect(options, 4)
          : Promise.reject(error)
      );
    } catch (error) {
      if (WRONG_LOGIN.includes((error as { code: number }).code)) {
        throw new Refusal(`The login was refused by ${peer}. Check the user name and the password.`);
      }
      const remedy = "Use the name that it was made for, and give its authority's certificate as caFile.";
      throw new Refusal(certificateProblem(error, peer, remedy) ?? unreachable(peer));
    }
  }

  static async #connect(options: SessionOptions, protocolVersion: 4 | 5): Promise<Session> {
    const { account, clientId, willTopic, over } = options;
    const { host, ca, username, password } = account;
    const socket = await dial(account, over);
    const servername = /^[\d.]+$|:/.test(host) ? undefined : host;
    const client = new MqttClient(
      () => account.tls ? connectTls({ socket, host, servername, ca }) : socket,
      {
        protocolVersion,
        clientId,
        username,
        password,
        keepalive: KEEPALIVE_SECONDS,
        reconnectPeriod: 0,
        connectTimeout: 5000,
        // Writes alone are no sign that the broker is there.
        reschedulePings: false,
        timerVariant: "native",
        will: { topic: willTopic, payload: "offline", qos: 1, retain: true },
      } satisfies IClientOptions,
    );
    return await new Promise((resolve, reject) => {
      const fail = (error: Error): void => {
        over.removeEventListener("abort", hungUp);
        client.end(true);
        socket.destroy();
        reject(error);
      };
      const hungUp = (): void => fail(new HungUp());
      over.addEventListener("abort", hungUp);
      client.stream.on("error", fail);
      client.on("error", fail).on("close", hungUp).once("connect", ({ properties }) => {
        over.removeEventListener("abort", hungUp);
        client.off("error", fail).off("close", hungUp).stream.off("error", fail);
        const numbers = protocolVersion === 5 && properties?.subscriptionIdentifiersAvailable !== false;
        resolve(new Session(client, socket, numbers, options));
      });
    });
  }

  /** Above QoS 0, resolves when the broker has it. */
  publish(topic: string, payload: string, qos: Qos, retain: boolean): Promise<void> | undefined {
    if (qos === 0) return void this.client.publish(topic, payload, { qos, retain }, () => {});
    return this.#answer((done) => this.client.publish(topic, payload, { qos, retain }, done));
  }

  subscribe(filter: string, qos: Qos, id: number): Promise<void> {
    const properties = this.numbersSubscriptions ? { subscriptionIdentifier: id } : undefined;
    // Without `resubscribe` the client would skip a filter that it has already, and its retained messages with it.
    const filters = Object.assign({ [filter]: { qos, properties } }, { resubscribe: true });
    return this.#answer((done) => this.client.subscribe(filters, { qos, properties }, done));
  }

  unsubscribe(filter: string): void {
    if (!this.#broken) this.client.unsubscribe(filter, () => {});
  }

  async close(): Promise<void> {
    if (!this.#broken) {
      if (this.lastWord) this.publish(this.lastWord, "", 0, true);
      const ended = new AbortController();
      this.client.end(false, () => ended.abort());
      await wait(500, ended.signal);
    }
    abandon(this.socket);
    this.client.end(true);
  }

  #answer(ask: (done: (error?: Error | null) => void) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => {
        this.socket.off("close", done);
        if (this.#broken || this.socket.destroyed) reject(new Refusal("the connection broke. It is not sent again."));
        else if (error) reject(new Refusal(`the broker refused it (${messageOf(error)}). Check this user's rights.`));
        else resolve();
      };
      this.socket.on("close", done);
      ask(done);
    });
  }
}

/** An old broker may answer a newer protocol by closing the connection. */
class HungUp extends Error {}
