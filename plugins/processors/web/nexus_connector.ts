import { z } from "zod";
import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { Link, redialling, unreachable } from "../../drivers/link/link.ts";
import { endpointText, readEndpoint } from "../../drivers/network/endpoint.ts";
import { definePlugin, double, numbered, numbers, Refusal, string, text, whole } from "../../sdk/mod.ts";

const CONNECT_MS = 4000;
const MAX_UNSENT_BYTES = 256 * 1024;
/** The Nexus sends the whole bound model, first on connecting and then at each change. */
const boundModel = z.object({ outputs: z.record(z.string(), z.unknown()) });

function bind(url: string, peer: string, receive: (text: string) => void): Link<WebSocket> {
  return new Link(redialling(peer, (drop, over) =>
    new Promise<WebSocket>((resolve, reject) => {
      const socket = new WebSocket(url);
      const giveUp = (): void => socket.close();
      const timer = setTimeout(giveUp, CONNECT_MS);
      over.addEventListener("abort", giveUp);
      socket.onopen = () => (clearTimeout(timer), resolve(socket));
      socket.onmessage = ({ data }) => over.aborted || receive(String(data));
      socket.onclose = socket.onerror = () => {
        clearTimeout(timer);
        reject(new Refusal(unreachable(peer)));
        drop(unreachable(peer));
      };
    })));
}

export default definePlugin({
  id: "asterics.NexusConnector",
  category: "Web",
  summary: "Exchanges numbers and text with a component in a GPII Nexus.",
  details: "It binds to that component's model `connector`: it sets `inputs.in1d` and the like, and sends what " +
    "changes in `outputs`.",
  ...ON_NETWORK,
  acts: true,
  support: "simulated",
  note: "Speaks the Nexus's model binding over WebSocket, and has run only against a simulator of it.",
  inputs: {
    ...numbered("in#d", 1, 4, (n) => double(`Sets inputs.in${n}d`)),
    ...numbered("in#s", 5, 8, (n) => string(`Sets inputs.in${n}s`)),
  },
  outputs: {
    ...numbered("out#d", 1, 4, (n) => double(`outputs.out${n}d, when it changes`)),
    ...numbered("out#s", 5, 8, (n) => string(`outputs.out${n}s, when it changes`)),
  },
  properties: {
    nexusHostname: text("localhost", "The Nexus's host name or IP address"),
    nexusPort: whole(9081, "Its TCP port"),
    nexusComponentPath: text("nexus.asterics", "The component to bind to"),
  },
  create(context) {
    const { properties, send, guard } = context;
    const line = new Line<WebSocket>(context);
    let last: Record<string, unknown> = {};

    function receive(message: string): void {
      let outputs: Record<string, unknown>;
      try {
        ({ outputs } = boundModel.parse(JSON.parse(message)));
      } catch {
        return line.complaints.say("The Nexus has sent a model without outputs. Check nexusComponentPath.");
      }
      const before = last;
      last = { ...last, ...outputs };
      if (line.paused) return;
      for (const id of numbers(1, 4).map((n) => `out${n}d` as const)) {
        const value = outputs[id];
        if (typeof value === "number" && value !== (before[id] ?? 0)) send[id](value);
      }
      for (const id of numbers(5, 8).map((n) => `out${n}s` as const)) {
        const value = outputs[id];
        if (typeof value === "string" && value !== before[id]) send[id](value);
      }
    }

    function open(): void {
      last = {};
      line.open(() => {
        const address = endpointText(readEndpoint(properties.nexusHostname, properties.nexusPort));
        const component = encodeURIComponent(properties.nexusComponentPath.trim().toWellFormed());
        return bind(`ws://${address}/bindModel/${component}/connector`, `the Nexus at ${address}`, guard(receive));
      });
    }

    const set = (id: string) => (value: number | string): void =>
      line.send(`The value for ${id}`, (socket) => {
        if (typeof value === "number" && !Number.isFinite(value)) throw new Refusal(`JSON cannot hold ${value}.`);
        if (socket.bufferedAmount > MAX_UNSENT_BYTES) throw new Refusal("the Nexus has stopped reading.");
        socket.send(JSON.stringify({ path: `inputs.${id}`, value }));
      });

    return {
      ...line.handlers(open, Object.keys(properties)),
      inputs: {
        ...numbered("in#d", 1, 4, (n) => set(`in${n}d`)),
        ...numbered("in#s", 5, 8, (n) => set(`in${n}s`)),
      },
    };
  },
});
