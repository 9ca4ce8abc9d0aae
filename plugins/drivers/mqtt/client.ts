/** What an MQTT plugin uses. Importing this loads no library. */
import { LIMITS } from "../../../models/limits.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { decodeText } from "../../../models/text_decoding.ts";
import { type AnyPlugin, type PropertyValues, type Services, text } from "../../sdk/mod.ts";
import { Line } from "../link/line.ts";
import { readEndpoint } from "../network/endpoint.ts";
import { type Broker, brokerFor, type Subscriber } from "./broker.ts";
import type { BrokerAccount, Message, Qos, Session } from "./session.ts";
import { checkFilter, checkTopic } from "./topics.ts";

export const ON_MQTT = {
  category: "Home Control",
  needs: ["network"],
  process: "mqtt",
  inseparable: true,
} satisfies Partial<AnyPlugin>;

export const BROKER_PROPERTIES = {
  broker: text("", "mqtt://host:1883, or mqtts://host:8883 for TLS. Empty: the host's ABLEMESH_MQTT_BROKER", {
    check: (url) => url.trim() && readBrokerUrl(url),
  }),
  username: text("", "The user name, if the broker wants a login"),
  password: text("", "The password, or ${secret:NAME} for one that the host keeps", { secret: true }),
  caFile: text("", "For TLS with a private authority: its certificate (PEM) in the data folder", { format: "file" }),
};

export const QOS_LEVELS = ["0: at most once", "1: at least once", "2: exactly once"];

/** How many topics a subscription remembers, to know a retained message that it has had already. */
const REMEMBERED_TOPICS = 10_000;

export interface MqttSettings {
  subscription?: {
    filter: string;
    qos: Qos;
    receive(topic: string, text: string, retained: boolean): unknown;
    /** After an outage, it wants the retained messages again, even those that it has had. */
    forgets?: boolean;
  };
  onUp?(session: Session, broker: Broker): unknown;
  onDown?(): unknown;
}

export class MqttClient {
  readonly line: Line<Session>;
  #broker?: Broker;
  #subscriber?: Subscriber;
  #opening?: object;
  #latest = new Map<string, string>();
  readonly #cut = new Set<string>();

  constructor(private readonly context: Services & { properties: PropertyValues<typeof BROKER_PROPERTIES> }) {
    this.line = new Line(context);
  }

  async open({ subscription, onUp, onDown }: MqttSettings = {}): Promise<void> {
    const opening = this.#opening = {};
    const [account] = await Promise.allSettled([this.#account()]);
    if (opening !== this.#opening) return;
    this.#unsubscribe();
    this.line.open(() => {
      if (account.status === "rejected") throw account.reason;
      this.#broker = brokerFor(account.value);
      this.#subscriber = subscription && this.#subscriberFor(subscription, this.#broker);
      return this.#broker.link;
    }, {
      onUp: (session) => {
        if (subscription?.forgets) this.#latest.clear();
        if (this.#subscriber) this.#broker!.subscribe(session, this.#subscriber);
        return onUp?.(session, this.#broker!);
      },
      onDown,
    });
  }

  /** Refuses a topic that is malformed. */
  publish(topic: string, payload: string, qos: Qos, retain: boolean): void {
    checkTopic(topic);
    const { status } = this.context;
    if (this.#broker?.loops.allows(topic) === false) {
      this.#cut.add(topic);
      this.#broker.link.outbox.withdraw(({ owner, kind }) => owner === this.line && kind === topic);
      return status.warning(
        `A feedback loop on ${quoted(topic)} was cut: each message made the model publish another. ` +
          `Remove the channel that leads from a subscription back to this component.`,
      );
    }
    if (this.#cut.delete(topic) && this.line.connection) status.ok(`Publishing to ${quoted(topic)} again.`);
    const run = (session: Session): unknown => session.publish(topic, payload, qos, retain);
    this.line.send(`The message to ${quoted(topic)}`, run, { kind: topic });
  }

  close(): Promise<void> {
    this.#opening = undefined;
    this.#unsubscribe();
    return this.line.close();
  }

  #unsubscribe(): void {
    if (this.#subscriber) this.#broker?.unsubscribe(this.#subscriber);
    this.#subscriber = this.#broker = undefined;
  }

  #subscriberFor({ filter, qos, receive }: NonNullable<MqttSettings["subscription"]>, broker: Broker): Subscriber {
    checkFilter(filter);
    const { guard, status } = this.context;
    const { complaints } = this.line;
    const latest = this.#latest = new Map<string, string>();
    const take = ({ topic, payload, retained }: Message): unknown => {
      if (payload.length > LIMITS.stringSampleBytes) {
        throw new Refusal(`A message on ${quoted(topic)} was left out, because it is larger than 512 kB.`);
      }
      const text = new TextDecoder().decode(payload);
      if (retained && latest.get(topic) === text) return;
      if (latest.size >= REMEMBERED_TOPICS) latest.clear();
      latest.set(topic, text);
      return receive(topic, text, retained);
    };
    return {
      filter,
      qos,
      receive: guard((message) => complaints.attempt(() => take(message))),
      answered: guard((refusal) => {
        if (refusal) status.error(`The subscription to ${quoted(filter)} at ${broker.peer} failed, because ${refusal}`);
      }),
    };
  }

  /** The host's own login goes only to the host's own broker. */
  async #account(): Promise<BrokerAccount> {
    const { properties, host, files } = this.context;
    const own = properties.broker.trim();
    const fallback = (name: string): string => own ? "" : host.setting(name) ?? "";
    const url = own || fallback("mqttBroker");
    if (!url) throw new Refusal("No MQTT broker is set. Enter its address, or set ABLEMESH_MQTT_BROKER.");
    const caFile = properties.caFile.trim() || fallback("mqttCaFile");
    const address = readBrokerUrl(url);
    const ca = caFile ? decodeText(await files.read(caFile)) : undefined;
    if (caFile && !address.tls) throw new Refusal("A caFile is set, but the broker is not an mqtts:// address.");
    if (ca?.includes("-----BEGIN CERTIFICATE-----") === false) {
      throw new Refusal(`${quoted(caFile)} is not a certificate in PEM form. Export it as PEM (Base64).`);
    }
    const username = properties.username.trim() || fallback("mqttUsername") || undefined;
    const password = host.reveal(properties.password || fallback("mqttPassword")) || undefined;
    if (password && !username) throw new Refusal("A password is set, but no user name. Enter one.");
    return { ...address, ca, username, password };
  }
}

function readBrokerUrl(url: string): Pick<BrokerAccount, "host" | "port" | "tls"> {
  // Not quoted, since it holds a password.
  if (url.includes("@")) throw new Refusal("Put the broker's login into username and password, not into its address.");
  const [, scheme = "mqtt", address = ""] = /^(?:(\w+):\/\/)?(.*?)\/?$/s.exec(url.trim())!;
  const tls = /^(mqtts|ssl|tls)$/i.test(scheme);
  if (!tls && !/^(mqtt|tcp)$/i.test(scheme)) throw new Refusal(`${quoted(url)} must start with mqtt:// or mqtts://.`);
  return { ...readEndpoint(address, tls ? 8883 : 1883), tls };
}
