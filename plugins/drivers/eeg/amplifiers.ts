/** An EEG amplifier on a serial port. */
import type { Services } from "../../sdk/mod.ts";
import type { Framer } from "../framing.ts";
import { SerialSession } from "../serial/session.ts";
import { cytonFramer, type EegFrame, p2Framer } from "./frames.ts";

export interface Amplifier {
  name: string;
  baudRate: number;
  sampleRate: number;
  microvoltsPerCount: number;
  framer(): Framer<EegFrame>;
  /** What makes it begin and end streaming. */
  commands?: { begin: string; end: string };
}

export const CYTON: Amplifier = {
  name: "the OpenBCI board",
  baudRate: 115200,
  sampleRate: 250,
  // A reference of 4.5 V, and the gain of 24 that it starts with.
  microvoltsPerCount: 4.5e6 / 24 / (2 ** 23 - 1),
  framer: cytonFramer,
  commands: { begin: "b", end: "s" },
};

export const OPEN_EEG: Amplifier = {
  name: "the OpenEEG amplifier",
  baudRate: 57600,
  sampleRate: 256,
  // When it is trimmed to its nominal range of ±256 µV.
  microvoltsPerCount: 0.5,
  framer: p2Framer,
};

const SILENCE_MS = 500;

export interface AmplifierOptions {
  line(): { port: string; baudRate: number };
  onFrame(frame: EegFrame): void;
  /** The frames that follow do not continue those before. */
  onGap?(): void;
}

export type AmplifierHandlers = SerialSession["handlers"] & { ports(): Promise<string[]> };

/** The port of a radio dongle stays when its board is switched off, so silence counts as loss too. */
export function amplifierSession(
  context: Services,
  amplifier: Amplifier,
  options: AmplifierOptions,
): AmplifierHandlers {
  const { status, clock, lost } = context;
  const { name, commands } = amplifier;
  let state: "new" | "streaming" | "silent" = "new";
  let heard = false;

  function fallSilent(): void {
    if (state === "streaming") lost(true);
    state = "silent";
    options.onGap?.();
  }

  const session = new SerialSession<EegFrame>(context, {
    device: name,
    line: options.line,
    parser: amplifier.framer,
    onOpen(): void {
      heard = true;
      if (commands) session.write(commands.begin);
    },
    onDown: fallSilent,
    onPacket(frame): void {
      if (state === "silent") {
        status.ok(`Connected to ${options.line().port}.`);
        lost(false);
      }
      [state, heard] = ["streaming", true];
      options.onFrame(frame);
    },
  });

  function check(): void {
    if (!heard && session.isOpen) {
      status.waiting(`No data from ${name} on ${options.line().port}. Switch it on, and check the baud rate.`);
      fallSilent();
      if (commands) session.write(commands.begin);
    }
    heard = false;
  }

  return {
    ...session.handlers,
    ports: session.ports,
    start(): Promise<void> {
      state = "new";
      clock.every(SILENCE_MS, check);
      return session.handlers.start();
    },
    changed(): unknown {
      const reopening = session.handlers.changed();
      if (reopening) fallSilent();
      return reopening;
    },
    resume(): boolean {
      heard = true;
      options.onGap?.();
      return session.handlers.resume();
    },
    stop(): Promise<void> {
      if (commands && session.isOpen) session.write(commands.end);
      return session.handlers.stop();
    },
  };
}
