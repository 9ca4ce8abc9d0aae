import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { readEndpoint } from "../../drivers/network/endpoint.ts";
import {
  oscListener,
  type OscMessage,
  type OscSender,
  oscSender,
  type OutgoingOsc,
} from "../../drivers/osc/sockets.ts";
import { definePlugin, double, numbered, numbers, text, whole } from "../../sdk/mod.ts";

const CHANNELS = numbers(1, 4);
const phrase = (value: number) => ({ type: "integer", value }) as const;

export default definePlugin({
  id: "asterics.OscGestureFollower",
  category: "DSP and Feature Detection",
  summary: "Has IRCAM's Gesture Follower learn up to five movements, and tell which is being made.",
  details: "Start the Gesture Follower (gfOSC) on the same machine yourself, or with ApplicationLauncher.",
  ...ON_NETWORK,
  support: "simulated",
  note:
    "Speaks the Gesture Follower's OSC messages, and has run only against a simulator. That program is not included.",
  inputs: numbered("CH", 1, 4, (n) => double(`Signal ${n} of the movement`)),
  outputs: { likeliest: double("The number of the movement that fits best") },
  listeners: {
    ...numbered("learn", 1, 5, (n) => `Begins learning movement ${n}`),
    stoplearn: "Ends learning",
    follow: "Begins recognizing",
    stop: "Ends recognizing",
    clear: "Forgets all movements",
    load: "Reads the movements from the file",
    save: "Writes them to the file",
  },
  properties: {
    InPort: whole(8000, "The UDP port on which results come"),
    OutPort: whole(9000, "The Gesture Follower's UDP port"),
    filename: text("nodding.mubu", "The file of movements, in the Gesture Follower's own folder"),
  },
  create(context) {
    const { properties, send, status } = context;
    const incoming = new Line(context);
    // Sending over UDP always seems to work, and that must not hide a port that cannot be listened on.
    const outgoing = new Line<OscSender>({ ...context, status: { ...status, ok() {} } });
    let values = [0, 0, 0, 0];
    let paused = false;

    const post = (message: OutgoingOsc): void => outgoing.send("A message", (sender) => sender.send([message]));
    const command = (...args: NonNullable<OutgoingOsc["args"]>): void => post({ address: "/parameters", args });
    const postValues = (): void => post({ address: "/data", args: [...values] });

    function receive({ address, args: [value] }: OscMessage): void {
      if (!paused && address === "/likeliest" && typeof value === "number") send.likeliest(value);
    }

    function open(): void {
      incoming.open(() => oscListener(context, properties.InPort, (messages) => messages.forEach(receive)));
      outgoing.open(() => oscSender(readEndpoint("127.0.0.1", properties.OutPort)));
    }

    return {
      start: () => ([values, paused] = [[0, 0, 0, 0], false], open()),
      changed: (property) => property === "filename" || open(),
      stop: () => Promise.all([incoming.close(), outgoing.close()]),
      pause: () => paused = true,
      resume: () => paused = false,
      inputs: numbered("CH", 1, 4, (n) => (value: number) => (values[n - 1] = value, postValues())),
      row(row): void {
        values = CHANNELS.map((n) => row[`CH${n}`] ?? values[n - 1]!);
        postValues();
      },
      listeners: {
        ...numbered("learn", 1, 5, (n) => () => command("learn", phrase(n))),
        stoplearn: () => command("learn", phrase(0)),
        follow: () => command("follow"),
        stop: () => command("stop"),
        clear: () => numbers(0, 5).forEach((n) => command("clear", phrase(n))),
        load: () => command("readall", properties.filename),
        save: () => command("writeall", properties.filename),
      },
    };
  },
});
