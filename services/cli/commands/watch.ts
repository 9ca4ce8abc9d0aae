import type { Command } from "commander";
import type { GatewayMessage, PageMessage } from "../../../broker/live_messages.ts";
import { RequestError } from "../../../broker/requests.ts";
import { BEAT_MS } from "../../../broker/service_protocol.ts";
import { print } from "../output.ts";
import { addRemoteOptions, RemoteGateway, type RemoteOptions } from "../remote_gateway.ts";
import { statusText } from "../remote_models.ts";
import { logLine, oneLine } from "../service_log.ts";

type Options = RemoteOptions & { samples?: boolean; json?: boolean };

const MISSED_PINGS = 10;

export default function (command: Command): void {
  addRemoteOptions(command).description("follow a slot's status, log and property changes until Ctrl-C")
    .option("--samples", "also the latest values and the events of every port, ten times a second")
    .option("--json", "a line of JSON for each message")
    .action(watch);
}

/** It outlasts a restart of the gateway, and ends if its token is revoked. */
async function watch(options: Options): Promise<void> {
  const gateway = await RemoteGateway.of(options);
  // A socket does not tell why it was refused, and a request does.
  const knock = (): Promise<unknown> => gateway.ask("slots/status", { slot: gateway.slot });
  const isAway = (error: unknown): true | Promise<never> =>
    (error instanceof RequestError && error.code === "unreachable") || Promise.reject(error);
  await knock();
  while (true) {
    await follow(gateway.live(), options);
    console.error("The connection is lost.");
    do await new Promise((resolve) => setTimeout(resolve, BEAT_MS)); while (await knock().then(() => false, isAway));
  }
}

function follow(socket: WebSocket, { samples = false, json }: Options): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const send = (message: PageMessage): void => socket.send(JSON.stringify(message));
  let unanswered = 0;
  let lastStatus: string | undefined;
  const pulse = setInterval(() => {
    if (++unanswered > MISSED_PINGS) resolve();
    else if (socket.readyState === WebSocket.OPEN) send({ type: "ping", at: performance.now() });
  }, BEAT_MS);
  socket.onopen = () => send({ type: "watch", views: false, samples });
  socket.onclose = () => resolve();
  socket.onmessage = ({ data }) => {
    unanswered = 0;
    try {
      const message: GatewayMessage = JSON.parse(data);
      const text = json && message.type !== "pong" ? data : textOf(message);
      if (text && text !== lastStatus) print(`${text}\n`);
      if (message.type === "status") lastStatus = text;
    } catch (error) {
      reject(error);
    }
  };
  return promise.finally(() => {
    clearInterval(pulse);
    socket.close();
  });
}

function textOf(message: GatewayMessage): string | undefined {
  switch (message.type) {
    case "status":
      return statusText(message.status);
    case "log":
      return logLine(message.entry);
    case "mesh":
      return message.reachable ? undefined : "The gateway cannot reach the broker or the orchestrator.";
    case "property":
      return oneLine(`${message.change.component}: ${message.change.property} = ${message.change.value}`);
    case "activity":
      return message.ports.map(({ component, side, port, count, values }) =>
        oneLine(`${component}.${port}: ${side === "out" ? JSON.stringify(values.at(-1)) : "fired"} (${count})`)
      ).join("\n");
  }
}
