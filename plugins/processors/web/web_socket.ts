import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { doorkeeper } from "../../drivers/network/doorkeeper.ts";
import { type Broadcaster, SOCKET_PATH, socketEndpointOf } from "../../drivers/network/socket_endpoint.ts";
import { definePlugin, string } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.WebSocket",
  category: "Web",
  summary: "Exchanges text with web pages and programs over a WebSocket.",
  details: `Clients connect to \`ws://localhost:8082${SOCKET_PATH}\`, which all components of this type share. \
Pages are let in if this machine serves them, or if the host lists their origin in \`ABLEMESH_SOCKET_ORIGINS\`.`,
  ...ON_NETWORK,
  inseparable: true,
  acts: true,
  inputs: { InA: string("Text for every client") },
  outputs: { OutA: string("Text from any client") },
  create(context) {
    const line = new Line<Broadcaster>(context);
    const receive = line.hearing(context.send.OutA);

    function open(): void {
      line.open(() => {
        const { users, link } = socketEndpointOf(context.host);
        const user = { admits: doorkeeper(context), receive, complain: (text: string) => line.complaints.say(text) };
        users.add(user);
        context.signal.addEventListener("abort", () => users.delete(user));
        return link;
      });
    }

    return {
      ...line.handlers(open, []),
      inputs: { InA: (text) => line.send("A message", (clients) => clients.send(text)) },
    };
  },
});
