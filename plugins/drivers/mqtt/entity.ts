/** An entity that Home Assistant finds by MQTT discovery. */
import { quoted, Refusal } from "../../../models/refusal.ts";
import { type PropertyValues, type Services, text } from "../../sdk/mod.ts";
import type { LineHandlers } from "../link/line.ts";
import { BROKER_PROPERTIES, MqttClient } from "./client.ts";
import type { Session } from "./session.ts";
import { checkTopic } from "./topics.ts";

export const ENTITY_PROPERTIES = {
  ...BROKER_PROPERTIES,
  name: text("", "The entity's name in Home Assistant. Empty: the component's id"),
  device: text("Ablemesh", "The device that it is listed under. Names must differ within a device"),
  discoveryPrefix: text("homeassistant", "As in Home Assistant's MQTT settings", { check: checkTopic }),
};

export interface EntityKind {
  platform: "switch" | "button" | "binary_sensor" | "sensor" | "event";
  /** The platform's own part of the discovery message. */
  config?(): Record<string, unknown>;
  onCommand?(payload: string): unknown;
}

/** Ids may hold only ASCII letters, digits, `_` and `-`. Other letters are spelled as numbers, so that names differ. */
function slug(name: string): string {
  return name.trim().toLowerCase().normalize().replace(/[\s!-/:-@[-`{-~]+/g, "_")
    .replace(/[^\w]/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`);
}

export class Entity {
  readonly #mqtt: MqttClient;
  /** The start of its topics, and its discovery topic. */
  #at?: { base: string; discovery: string };
  #state?: string;
  #paused = false;

  constructor(
    private readonly context: Services & { properties: PropertyValues<typeof ENTITY_PROPERTIES> },
    private readonly kind: EntityKind,
  ) {
    this.#mqtt = new MqttClient(context);
  }

  /** A state is no command: the latest one is sent after an outage, however old. */
  setState(state: string): void {
    if (state === this.#state) return;
    this.#state = state;
    if (this.#at && this.#mqtt.line.connection) this.#mqtt.publish(`${this.#at.base}/state`, state, 0, true);
  }

  /** Not retained, and not kept through an outage. */
  sendEvent(type: string): void {
    if (this.#at) this.#mqtt.publish(`${this.#at.base}/state`, JSON.stringify({ event_type: type }), 1, false);
  }

  handlers(): LineHandlers & { pause(): void; resume(): void } {
    const setPaused = (paused: boolean): void => {
      this.#paused = paused;
      this.#sendAvailability(!paused);
    };
    return {
      start: () => {
        [this.#state, this.#paused] = [undefined, false];
        return this.#open();
      },
      changed: () => {
        this.#sendAvailability(false);
        return this.#open();
      },
      pause: () => setPaused(true),
      resume: () => setPaused(false),
      release: () => this.#mqtt.line.release(),
      stop: () => {
        this.#sendAvailability(false);
        this.#at = undefined;
        return this.#mqtt.close();
      },
    };
  }

  #open(): Promise<void> {
    const { properties, id } = this.context;
    const { platform, onCommand } = this.kind;
    const [device, name] = [properties.device.trim() || "Ablemesh", properties.name.trim() || id];
    const path = `${slug(device)}/${slug(name)}`;
    const base = `ablemesh/${platform}/${path}`;
    const discovery = `${properties.discoveryPrefix}/${platform}/${path}/config`;
    // A renamed entity would otherwise stay in Home Assistant for ever.
    if (this.#at && this.#at.discovery !== discovery) this.#tell(this.#at.discovery, "");
    this.#at = { base, discovery };
    const receive = (_topic: string, payload: string, retained: boolean): unknown => {
      if (retained) {
        throw new Refusal(`The command ${quoted(payload)} was ignored, because it is an old, retained one.`);
      }
      return payload && !this.#paused && onCommand?.(payload);
    };
    return this.#mqtt.open({
      subscription: onCommand && { filter: `${base}/set`, qos: 1, receive },
      onUp: (session: Session, { willTopic }) => {
        session.lastWord = willTopic;
        this.#tell(
          discovery,
          JSON.stringify({
            name,
            unique_id: `ablemesh/${path}`,
            device: { identifiers: [`ablemesh/${slug(device)}`], name: device, manufacturer: "Ablemesh" },
            origin: { name: "Ablemesh" },
            availability: [{ topic: willTopic }, { topic: `${base}/availability` }],
            availability_mode: "all",
            state_topic: platform === "button" ? undefined : `${base}/state`,
            command_topic: onCommand && `${base}/set`,
            ...this.kind.config?.(),
          }),
        );
        if (this.#state !== undefined) this.#tell(`${base}/state`, this.#state);
        this.#tell(willTopic, "online");
        this.#sendAvailability(!this.#paused);
      },
    });
  }

  #sendAvailability(available: boolean): void {
    if (this.#at) this.#tell(`${this.#at.base}/availability`, available ? "online" : "offline");
  }

  /** Retained, so that Home Assistant also finds it after its own restart. Each connect says it all again. */
  #tell(topic: string, payload: string): void {
    const { line } = this.#mqtt;
    if (line.connection) {
      line.send(`The message to ${quoted(topic)}`, (session) => session.publish(topic, payload, 1, true));
    }
  }
}
