import { LineFramer } from "../../drivers/framing.ts";
import type { Conversation, Wire } from "../../drivers/link/conversation.ts";
import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { readEndpoint } from "../../drivers/network/endpoint.ts";
import { clientLink, type Peers } from "../../drivers/network/tcp_links.ts";
import { definePlugin, string, text, whole } from "../../sdk/mod.ts";

const MAX_ACTION_BYTES = 4096;

type Keyboard = Conversation & Pick<Wire, "write">;

export default definePlugin({
  id: "asterics.Yaak",
  category: "Phone Interface",
  summary: "Works the YAAK scanning keyboard on an Android device, and receives the actions of its keys.",
  ...ON_NETWORK,
  acts: true,
  support: "simulated",
  note: "Speaks YAAK's lines over TCP, and has run only against a simulator. The app is old and no longer maintained.",
  outputs: { action: string("The action of the key that was chosen") },
  listeners: { trigger: "Chooses what the scan is on" },
  properties: {
    hostname: text("localhost", "The device's host name or IP address"),
    port: whole(44000, "The TCP port that YAAK listens on"),
  },
  create(context) {
    const { properties, send, log } = context;
    const line = new Line<Peers<Keyboard>>(context);

    function converse({ write }: Wire): Keyboard {
      const lines = new LineFramer([0x0a], MAX_ACTION_BYTES, true);
      const report = line.hearing((action: string) => send.action(action.trim()));
      return { write, receive: (bytes) => lines.push(bytes).forEach((action) => report(action)) };
    }

    function open(): void {
      line.open(() => clientLink("YAAK", readEndpoint(properties.hostname, properties.port), converse));
    }

    return {
      ...line.handlers(open, ["hostname", "port"]),
      listeners: {
        trigger(): void {
          // It is never kept for later: by then the scan is on another key.
          if (line.connection) line.connection.all[0].write("trigger\n");
          else log.warn("A trigger was discarded, because there is no connection to YAAK.");
        },
      },
    };
  },
});
