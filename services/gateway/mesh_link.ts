/** The gateway's way into the mesh: the orchestrator's requests, and the data subjects of running models. */
import { ErrorCode, type NatsConnection, NatsError, type Subscription } from "nats";
import type { Broker } from "../../broker/connection.ts";
import { type Orchestrator, orchestratorClient } from "../../broker/orchestrator_client.ts";
import { everyBeat } from "../../broker/pulse.ts";
import { RemoteFiles } from "../../broker/remote_files.ts";
import { announce, decodeControl, listen, RequestError } from "../../broker/requests.ts";
import { encodeSamples } from "../../broker/samples.ts";
import { MAIN_SLOT, type SlotStatus, slotStatus } from "../../broker/schemas.ts";
import { BEAT_MS } from "../../broker/service_protocol.ts";
import { subjects } from "../../broker/subjects.ts";
import { z } from "zod";
import { readModel } from "../../models/acs_reader.ts";
import { LIMITS } from "../../models/limits.ts";
import type { Model } from "../../models/model.ts";
import type { Descriptions, PluginDescription } from "../../models/plugin_description.ts";
import type { Value } from "../../models/port_types.ts";
import { quoted, Refusal } from "../../models/refusal.ts";
import { STALE_MS } from "../../plugins/sdk/timeline.ts";

/** The model in the main slot, which is the one that AsTeRICS clients see. */
export interface MainModel {
  run: string;
  revision: string;
  model: Model;
  plugins: Descriptions;
}

/** How long it takes to read the requests that have piled up. */
const BACKLOG_MS = 500;
const fedReply = z.object({ error: z.object({ message: z.string() }).optional() });

export class MeshLink {
  readonly nats: NatsConnection;
  readonly files: RemoteFiles;
  /** How many of each are open. */
  readonly followers = { page: 0, stream: 0, thrift: 0 };
  readonly #id = `gateway-${crypto.randomUUID().slice(0, 8)}`;
  readonly #ask: Orchestrator;
  readonly #endPulse = everyBeat(() => this.#tellClock());
  #pulsedAt = performance.now();
  #stalledAt = -Infinity;
  readonly #statuses: Subscription;
  #announced: SlotStatus | undefined;
  #main: { revision: string; loading: Promise<MainModel> } | undefined;

  constructor(readonly broker: Broker) {
    this.nats = broker.nats;
    this.#ask = orchestratorClient(broker.nats);
    this.files = new RemoteFiles(this.ask);
    this.#statuses = listen(
      this.nats,
      subjects.slotStatus(MAIN_SLOT),
      slotStatus,
      (status) => this.#announced = status,
    );
    this.#tellClock();
  }

  /** While the broker is away, a request fails at once. Carried out minutes later, it would surprise. */
  readonly ask: Orchestrator = async (name, request, options) => {
    this.#requireBroker();
    return await this.#ask(name, request, options);
  };

  /** The main slot's status. If the orchestrator is slow to answer, the one that it announced last. */
  async promptStatus(patienceMs: number): Promise<SlotStatus> {
    const late = Promise.withResolvers<SlotStatus>();
    const timer = setTimeout(() => this.#announced && late.resolve(this.#announced), patienceMs);
    return await Promise.race([this.ask("slots/status", {}), late.promise]).finally(() => clearTimeout(timer));
  }

  /** It is read and parsed once for each revision. */
  async mainModel(): Promise<MainModel> {
    const { run, revision } = await this.ask("slots/status", {});
    if (revision === "") throw new Refusal("No model is deployed.");
    if (this.#main?.revision !== revision) {
      const main = this.#main = { revision, loading: this.#load(run) };
      main.loading.catch(() => this.#main === main && (this.#main = undefined));
    }
    return await this.#main.loading;
  }

  /** The type of a component of the main slot. */
  async pluginOf(component: string): Promise<PluginDescription> {
    const { model, plugins } = await this.mainModel();
    const type = model.components.find(({ id }) => id === component)?.type;
    if (type === undefined) throw new Refusal(`The model has no component ${quoted(component)}.`);
    const plugin = plugins.get(type);
    if (!plugin) throw new Refusal(`No host offers ${type} at the moment.`);
    return plugin;
  }

  /**
   * Gives a value to an input of the main slot, or without one fires a listener. Resolves once it is delivered.
   * The orchestrator only helps to word a refusal, so that input is neither stopped nor held up by it.
   */
  async feed(component: string, port: string, value?: Value): Promise<void> {
    this.#requireBroker();
    if (this.#hasStalled()) {
      throw new RequestError("unreachable", "The gateway was held up, and this input may be stale. Send it again.");
    }
    if (typeof value === "string" && value.length > LIMITS.stringSampleBytes) {
      throw new Refusal(`${component}: the text for ${port} is larger than the limit of 512 kB.`);
    }
    const subject = (value === undefined ? subjects.listener : subjects.input)(MAIN_SLOT, component, port);
    const sent = this.nats.request(subject, encodeSamples(this.#stamp(), [value ?? true]), { timeout: 5000 });
    const known = this.#requireComponent(component);
    try {
      const reply = await Promise.race([sent, known.then(() => sent)]);
      const { error } = decodeControl(fedReply, reply.data);
      if (error) throw new Refusal(error.message);
    } catch (error) {
      if (!(error instanceof NatsError)) throw error;
      if (error.code === ErrorCode.MaxPayloadExceeded) {
        throw new Refusal("The text is larger than the limit of 512 kB.");
      }
      await known;
      throw new RequestError("unreachable", `${component} does not answer. See its status.`);
    }
  }

  /** `late` says that it was held up before it reached the gateway. Without the broker, it is dropped. */
  gesture(slot: string, component: string, gesture: unknown, late = false): void {
    if (!this.broker.connected) return;
    announce(this.nats, subjects.widget(slot, component, "gesture"), { gesture, late, ...this.#stamp() });
  }

  /** Adds to the log that the pages show. */
  warn(message: string): void {
    announce(this.nats, subjects.log, { at: Date.now(), level: "warning", message });
  }

  close(): void {
    this.#endPulse();
    this.#statuses.unsubscribe();
  }

  async #load(run: string): Promise<MainModel> {
    const { xml, revision } = await this.ask("slots/model", {});
    if (xml === undefined) throw new Refusal("No model is deployed.");
    const model = readModel(xml);
    const { plugins } = await this.ask("plugins/list", {
      types: [...new Set(model.components.map(({ type }) => type))],
    });
    return { run, revision, model, plugins: new Map(plugins.map((plugin) => [plugin.id, plugin])) };
  }

  async #requireComponent(component: string): Promise<void> {
    const main = await this.mainModel().catch((error) => {
      if (!(error instanceof RequestError && error.code === "unreachable")) throw error;
    });
    if (main?.model.components.every(({ id }) => id !== component)) {
      throw new Refusal(`The model has no component ${quoted(component)}.`);
    }
  }

  /** An HTTP request tells no time. Those that are read just after this process stood still have waited for it. */
  #hasStalled(): boolean {
    const now = performance.now();
    if (now - this.#pulsedAt > BEAT_MS + STALE_MS) this.#stalledAt = this.#pulsedAt = now;
    return now - this.#stalledAt < BACKLOG_MS;
  }

  #requireBroker(): void {
    if (!this.broker.connected) throw new RequestError("unreachable", "The broker cannot be reached.");
  }

  #stamp(): { from: string; at: number } {
    return { from: this.#id, at: Math.round(performance.now()) };
  }

  #tellClock(): void {
    this.#hasStalled();
    this.#pulsedAt = performance.now();
    if (this.broker.connected) announce(this.nats, subjects.clock, this.#stamp());
  }
}
