import { type ClassValue, ticFramer } from "../../drivers/eeg/tic.ts";
import type { Conversation, Wire } from "../../drivers/link/conversation.ts";
import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { peerLink } from "../../drivers/network/tcp_links.ts";
import { definePlugin, double, numbered, numbers, text, whole } from "../../sdk/mod.ts";

const MAX_CLIENTS = 4;

export default definePlugin({
  id: "asterics.TobiTiC",
  category: "Bioelectric Measurement",
  summary: "Receives the results of a brain-computer interface's classifier over TOBI interface C.",
  details: "The classifier connects over TCP. Labels match in any letter case.",
  ...ON_NETWORK,
  support: "simulated",
  note: "Reads TiC's XML messages, and has run only against a simulator of a classifier.",
  outputs: numbered("value", 1, 5, (n) => double(`The value of the class that classLabel${n} names`)),
  properties: {
    tcpPort: whole(52000, "The TCP port to listen on"),
    ...numbered("classLabel", 1, 5, (n) => text(`label${n}`, `The label of the class for value${n}`)),
  },
  create(context) {
    const { properties, send, guard, lost } = context;
    const line = new Line(context);
    let heard = false;

    function report({ label, value }: ClassValue): void {
      heard = true;
      for (const n of numbers(1, 5)) {
        if (properties[`classLabel${n}`].trim().toLowerCase() === label.toLowerCase()) send[`value${n}`](value);
      }
    }

    function converse({ drop }: Wire): Conversation {
      const framer = ticFramer();
      let first: number | undefined;
      return {
        receive: guard((bytes: Uint8Array) => {
          // Any web page can make a browser post a message here, after a line such as "POST / HTTP/1.1".
          if (/[A-Z]/.test(String.fromCharCode(first ??= bytes[0]!))) return drop();
          for (const value of framer.push(bytes).flat()) if (!line.paused) report(value);
        }),
      };
    }

    function open(): void {
      heard = false;
      const server = { connectionType: "server", IP: "", port: properties.tcpPort } as const;
      line.open(() => peerLink({ ...context, properties: server }, "the classifier", MAX_CLIENTS, converse), {
        onUp: () => lost(false),
        onDown: () => heard && lost(true),
      });
    }

    return {
      ...line.handlers(open, []),
      changed(property): void {
        if (property !== "tcpPort") return;
        if (heard) lost(true);
        open();
      },
    };
  },
});
