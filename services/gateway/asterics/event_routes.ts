/** The five streams of server-sent events. Clients compare their data as text, so the order of keys is fixed. */
import type { Msg, Subscription } from "nats";
import { listen } from "../../../broker/requests.ts";
import { decodeSamples, type Samples } from "../../../broker/samples.ts";
import { lifecycleEvent, MAIN_SLOT, propertyChange } from "../../../broker/schemas.ts";
import { portOfSubject, subjects } from "../../../broker/subjects.ts";
import { coerce, convert } from "../../../models/port_types.ts";
import { quoted, Refusal } from "../../../models/refusal.ts";
import { Turns } from "../../../models/turns.ts";
import { distinctEventChannels } from "../../../models/wiring.ts";
import type { MeshLink } from "../mesh_link.ts";
import { type Call, EVENTS, MODEL, type Route } from "./route.ts";

/** A client with more than this waiting for it is cut off. It reconnects, and misses nothing new. */
const MOST_WAITING_BYTES = 1 << 20;
const encoder = new TextEncoder();

interface Sink {
  send(data: string): void;
  close(): void;
}

export const EVENT_ROUTES: Route[] = [
  eventRoute("/runtime/deployment/listener", "Tells of deployments", ({ mesh }, sink) => [lifecycle(mesh, sink, true)]),
  eventRoute(
    `${MODEL}/state/listener`,
    "Tells of changes of state",
    ({ mesh }, sink) => [lifecycle(mesh, sink, false)],
  ),
  eventRoute(`${MODEL}/components/properties/listener`, "Tells of property changes", ({ mesh }, sink) => [
    listen(
      mesh.nats,
      subjects.property(MAIN_SLOT),
      propertyChange,
      ({ component, property, value }) =>
        sink.send(JSON.stringify({ newValue: value, componentId: component, componentKey: property })),
    ),
  ]),
  eventRoute(`${MODEL}/channels/event/listener`, "Tells of each event that goes over a channel", eventChannels),
  eventRoute(`${MODEL}/channels/data/{channelId}/listener`, "Tells of each value on a data channel", dataChannel),
];

function eventRoute(
  path: string,
  description: string,
  subscribe: (call: Call, sink: Sink) => Subscription[] | Promise<Subscription[]>,
): Route {
  const answer = async (call: Call): Promise<ReadableStream<Uint8Array>> => {
    const { mesh } = call;
    const open = new DisposableStack();
    let controller!: ReadableStreamDefaultController<Uint8Array>;
    const stream = new ReadableStream<Uint8Array>(
      { start: (started) => void (controller = started), cancel: () => open.dispose() },
      new ByteLengthQueuingStrategy({ highWaterMark: MOST_WAITING_BYTES }),
    );
    const sink: Sink = {
      send(data): void {
        if (open.disposed) return;
        if (controller.desiredSize! < 0) return sink.close();
        controller.enqueue(encoder.encode(`event: event\ndata: ${data}\n\n`));
      },
      close(): void {
        if (!open.disposed) controller.close();
        open.dispose();
      },
    };
    for (const subscription of await subscribe(call, sink)) open.defer(() => subscription.unsubscribe());
    open.defer(call.onRevoked(sink.close));
    mesh.followers.stream++;
    open.defer(() => void mesh.followers.stream--);
    // Once the client has the headers, it must miss nothing.
    if (mesh.broker.connected) await mesh.nats.flush().catch(() => {});
    return stream;
  };
  return { method: "GET", path, description, produces: EVENTS, answer };
}

function lifecycle({ nats }: MeshLink, sink: Sink, ofDeployments: boolean): Subscription {
  return listen(nats, subjects.lifecycle(MAIN_SLOT), lifecycleEvent, ({ phase, step }) => {
    if ((step === "deploy") === ofDeployments) sink.send(`${phase}_${step}_event`);
  });
}

function eventChannels({ mesh }: Call, sink: Sink): Subscription[] {
  const inOrder = new Turns();
  let known: { run: string; channels: Map<string, string[]> } | undefined;
  const channelsOf = async (run: string | undefined): Promise<Map<string, string[]>> => {
    if (known && known.run === (run ?? known.run)) return known.channels;
    const main = await mesh.mainModel();
    known = { run: main.run, channels: new Map() };
    for (const { id, source, target } of distinctEventChannels(main.model)) {
      known.channels.getOrInsert(`${source.port}\n${source.component}`, [])
        .push(JSON.stringify({ targetComponentId: target.component, channelId: id }));
    }
    return main.run === (run ?? main.run) ? known.channels : new Map();
  };
  return [samplesOn(mesh, `${subjects.model(MAIN_SLOT)}.*.trigger.*`, ({ run, values }, { subject }) => {
    const { component, port } = portOfSubject(subject)!;
    inOrder.take(async () => {
      const channels = (await channelsOf(run)).get(`${port}\n${component}`) ?? [];
      for (const _ of values) channels.forEach(sink.send);
    }).catch(() => {});
  })];
}

async function dataChannel({ mesh, parameter }: Call, sink: Sink): Promise<Subscription[]> {
  const channelId = parameter("channelId");
  const { model, plugins } = await mesh.mainModel();
  const source = model.channels.find(({ id }) => id === channelId)?.source;
  const plugin = plugins.get(model.components.find(({ id }) => id === source?.component)?.type ?? "");
  const type = plugin?.outputs.find(({ id }) => id === source?.port)?.type;
  if (!source || !type) throw new Refusal(`The model has no data channel ${quoted(channelId)}.`);
  return [
    samplesOn(mesh, subjects.output(MAIN_SLOT, source.component, source.port, type), ({ values }) => {
      for (const value of values) {
        sink.send(JSON.stringify({ data: convert(coerce(value, type) ?? value, type, "string"), channelId }));
      }
    }),
    listen(mesh.nats, subjects.lifecycle(MAIN_SLOT), lifecycleEvent, ({ step }) => step === "deploy" && sink.close()),
  ];
}

function samplesOn(
  { nats }: MeshLink,
  subject: string,
  receive: (samples: Samples, message: Msg) => void,
): Subscription {
  return nats.subscribe(subject, {
    callback(error, message): void {
      try {
        if (!error) receive(decodeSamples(message.data), message);
      } catch {
        // The component that the message was meant for reports it.
      }
    },
  });
}
