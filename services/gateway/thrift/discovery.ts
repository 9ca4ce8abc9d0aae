/** Answers the broadcast with which the Windows ACS looks for a runtime. */
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import { addressList, isLoopback } from "../access/addresses.ts";
import type { Door } from "../access/door.ts";
import type { GatewaySettings } from "../settings.ts";

const [ASKED_AT, ANSWERED_AT] = [9091, 9092];
/** The ACS opens its listening socket only after it has sent. */
const DELAY_MS = 200;

/** Only those who could then connect get an answer. */
export async function answerDiscovery({ listen, discovery }: GatewaySettings, door: Door): Promise<Disposable> {
  const socket = createSocket("udp4");
  const due = new Map<string, ReturnType<typeof setTimeout>>();
  socket.on("message", (message, { address }) => {
    if (!message.includes("AsTeRICS Broadcast") || message.includes("Broadcast Ret")) return;
    if (!door.admitsClient(address) || due.has(address)) return;
    const own = typeof discovery === "string" ? discovery : addressToward(address, listen);
    const answer = (): void => {
      due.delete(address);
      socket.send(`AsTeRICS Broadcast Ret, Hostname:${Deno.hostname()} IP:${own}`, ANSWERED_AT, address, () => {});
    };
    if (own) due.set(address, setTimeout(answer, DELAY_MS));
  });
  try {
    // Broadcasts reach only a socket that is bound to every address.
    await once(socket.bind(ASKED_AT, isLoopback(listen) ? "127.0.0.1" : "0.0.0.0"), "listening");
  } catch (error) {
    socket.close();
    throw new Refusal(`UDP port ${ASKED_AT} cannot be used (${messageOf(error)}). Start without --discovery.`);
  }
  socket.on("error", () => {});
  return {
    [Symbol.dispose](): void {
      due.forEach((timer) => clearTimeout(timer));
      socket.close();
    },
  };
}

/** The ACS connects to the address in the text, so of several it must be the one on the ACS's network. */
function addressToward(asker: string, listen: string): string | undefined {
  if (!["0.0.0.0", "::"].includes(listen)) return listen;
  const own = Deno.networkInterfaces().filter(({ family }) => family === "IPv4");
  return (own.find(({ cidr }) => addressList([cidr])(asker)) ?? own.find(({ address }) => !isLoopback(address)))
    ?.address;
}
