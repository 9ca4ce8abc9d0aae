/** The protocol of NetConnection and of the AsTeRICS Net Connection library. A frame names a kind and a port. */
import { Buffer } from "node:buffer";
import { viewOf } from "../bytes.ts";
import { type Conversation, heartbeat, type Wire } from "../link/conversation.ts";
import { type Frame, frame, frameReader, textBytes, textOf } from "./asterics_frames.ts";

export type NetMessage =
  | { kind: "event"; port: number }
  | { kind: "integer" | "double"; port: number; value: number }
  | { kind: "string"; port: number; value: string };

/** The original cuts text here, and its library has no room for more. */
export const MAX_TEXT_LENGTH = 300;
const HEARTBEAT_MS = 2000;
/** How many of our beats may pass with no sign of life: from Ablemesh, and from the original. */
const PATIENCE = { steady: 3, whenIdle: 6 };
/** The original ignores the port of a sign of life. With 1 we promise that they come steadily, which its own do not. */
const STEADY_BEAT = "A\x01";
/** The original sends this once nothing has gone either way for nine seconds. */
const IDLE_BEAT = "A\x00";

export class NetPeer implements Conversation {
  readonly #frames = frameReader("N", 65_535);
  /** How the peer shows that it is there. Undefined until it has. */
  #beats?: keyof typeof PATIENCE;
  #missed = 0;

  /** A silent peer is given up, which throws away what was written into the silence. */
  constructor(private readonly wire: Wire, private readonly onMessage: (message: NetMessage) => void) {
    wire.write(frame("N", STEADY_BEAT));
    heartbeat(wire, HEARTBEAT_MS, () => {
      if (this.#beats && ++this.#missed > PATIENCE[this.#beats]) wire.drop();
      // Our beats would keep the original from ever sending its own.
      else if (this.#beats === "steady") wire.write(frame("N", STEADY_BEAT));
    });
  }

  receive(bytes: Uint8Array): void {
    for (const frame of this.#frames.push(bytes)) {
      this.#missed = 0;
      if (frame.code === STEADY_BEAT) this.#beats = "steady";
      if (frame.code === IDLE_BEAT) this.#beats ??= "whenIdle";
      const message = readMessage(frame);
      if (message) this.onMessage(message);
    }
  }

  send(message: NetMessage): void {
    if (this.#beats === "whenIdle") this.#missed = 0;
    const data = message.kind === "string"
      ? textBytes(message.value.slice(0, MAX_TEXT_LENGTH).toWellFormed())
      : Buffer.alloc({ event: 0, integer: 4, double: 8 }[message.kind]);
    if (message.kind === "integer") viewOf(data).setInt32(0, message.value);
    if (message.kind === "double") viewOf(data).setFloat64(0, message.value);
    this.wire.write(frame("N", message.kind[0]!.toUpperCase() + String.fromCharCode(message.port), data));
  }
}

function readMessage({ code, data }: Frame): NetMessage | undefined {
  const [letter, port] = [code[0]!.toUpperCase(), code.charCodeAt(1)];
  if (letter === "E") return { kind: "event", port };
  if (letter === "S") return { kind: "string", port, value: textOf(data) };
  if (letter === "I" && data.length === 4) return { kind: "integer", port, value: viewOf(data).getInt32(0) };
  if (letter === "D" && data.length === 8) return { kind: "double", port, value: viewOf(data).getFloat64(0) };
}
