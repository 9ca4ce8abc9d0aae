/** The Eye Tribe server's protocol: one JSON object a line, over TCP. */
import { z } from "zod";
import { Refusal } from "../../sdk/mod.ts";
import { LineFramer } from "../framing.ts";
import { unreachable } from "../link/link.ts";
import { type Endpoint, endpointText } from "../network/endpoint.ts";
import { dial, hangUp } from "../network/tcp.ts";

export const EYE_TRIBE_PORT = 6555;
export const MAX_LINE = 16_384;
/** The server drops a client that is silent for its heartbeat interval, which is three seconds unless configured. */
const HEARTBEAT_MS = 250;
/** The bits of a frame's state for gaze, eyes and presence. */
export const SOMEONE_THERE = 0b111;

const point = z.object({ x: z.number(), y: z.number() });
/** The pupil's place is from 0 to 1 across the camera's picture. What is not seen is at 0, 0. */
const eye = z.object({ pcenter: point });
const frame = z.object({ state: z.number(), fix: z.boolean(), avg: point, lefteye: eye, righteye: eye });
const message = z.object({
  category: z.string(),
  statuscode: z.number(),
  values: z.object({
    frame: frame.optional(),
    calibresult: z.object({ result: z.boolean(), deg: z.number() }).optional(),
    statusmessage: z.string().optional(),
  }).optional(),
});
export type EyeTribeFrame = z.infer<typeof frame>;
export type EyeTribeMessage = z.infer<typeof message>;

export class EyeTribeParser {
  readonly lines = new LineFramer([0x0a], MAX_LINE);

  push(bytes: Uint8Array): EyeTribeMessage[] {
    return this.lines.push(bytes).flatMap((line) => {
      try {
        return [message.parse(JSON.parse(line))];
      } catch {
        return [];
      }
    });
  }
}

export interface EyeTribeConnection {
  calibration(request: "start" | "pointstart" | "pointend" | "abort", values?: Record<string, number>): void;
  close(): Promise<void>;
}

export const eyeTribePeer = (endpoint: Endpoint): string => `the Eye Tribe server at ${endpointText(endpoint)}`;

/** One attempt for `keepConnected`. The server pushes frames from then on. */
export async function connectEyeTribe(
  endpoint: Endpoint,
  receive: (message: EyeTribeMessage) => void,
  drop: (reason: string) => void,
  signal: AbortSignal,
): Promise<EyeTribeConnection> {
  const absent = unreachable(eyeTribePeer(endpoint));
  const socket = await dial(endpoint, signal).catch(() => Promise.reject(new Refusal(absent)));
  const write = (request: object): void => void socket.write(`${JSON.stringify(request)}\n`);
  const parser = new EyeTribeParser();
  const heartbeat = setInterval(() => write({ category: "heartbeat" }), HEARTBEAT_MS);
  socket.on("data", (bytes: Uint8Array) => signal.aborted || parser.push(bytes).forEach((one) => receive(one)));
  socket.on("close", () => drop(absent));
  write({ category: "tracker", request: "set", values: { push: true, version: 1 } });
  return {
    calibration: (request, values) => write({ category: "calibration", request, values }),
    close(): Promise<void> {
      clearInterval(heartbeat);
      return hangUp(socket);
    },
  };
}
