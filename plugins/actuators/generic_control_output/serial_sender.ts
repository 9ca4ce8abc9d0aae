import { javaInt } from "../../../models/java_numbers.ts";
import { baudRate, ON_SERIAL, portName, SerialSession } from "../../drivers/serial/session.ts";
import { definePlugin, double, flag, numbered, numbers, type Timer, whole } from "../../sdk/mod.ts";

const SLOTS = numbers(0, 15);
/** More than this, and a byte would leave long after the event that it stands for. */
const MAX_WAITING_BYTES = 64;

export default definePlugin({
  id: "asterics.serialSender",
  category: "Generic Control Output",
  summary: "Sends up to sixteen bytes on a serial port when an event comes.",
  ...ON_SERIAL,
  acts: true,
  inputs: {
    Slot0: double("A new value for slot 0"),
    ...numbered("slot", 1, 15, (n) => double(`A new value for slot ${n}`)),
  },
  listeners: { send: "Sends the low byte of each active slot, in order" },
  properties: {
    COMPort: portName("COM0", "COM8"),
    debug: flag(false, "Whether to log what is sent and received"),
    BaudRate: baudRate(600, 9600),
    ...numbered("slot", 0, 15, (n) => whole(0, `The value of slot ${n} at the start`)),
    ...numbered("slot#Active", 0, 15, (n) => flag(false, `Whether slot ${n} is sent`)),
    ...numbered("slot#Delay", 0, 15, (n) => whole(0, `The wait before slot ${n}, in milliseconds`)),
  },
  create(context) {
    const { properties, clock, log } = context;
    const fed = new Map<number, number>();
    let waiting: { delay: number; byte: number }[] = [];
    let timer: Timer | undefined;

    function release(): void {
      timer?.cancel();
      [timer, waiting] = [undefined, []];
    }

    const session = new SerialSession<string>(context, {
      device: "the device",
      line: () => ({ port: properties.COMPort, baudRate: properties.BaudRate }),
      parser: () => ({ push: (bytes) => properties.debug ? [bytes.join(" ")] : [] }),
      onPacket: (bytes) => log.info(`Received ${bytes}`),
      // The rest of a message must not reach a device that missed its start.
      onOpen: release,
    });

    function sendDue(): void {
      timer = undefined;
      const due: number[] = [];
      while (waiting[0] && waiting[0].delay <= 0) due.push(waiting.shift()!.byte);
      if (due.length > 0 && session.write(due) && properties.debug) log.info(`Sent ${due.join(" ")}`);
      if (!waiting[0]) return;
      timer = clock.after(waiting[0].delay, sendDue);
      waiting[0].delay = 0;
    }

    const feed = (slot: number) => (value: number): unknown => fed.set(slot, javaInt(value));
    return {
      ...session.handlers,
      start(): Promise<void> {
        fed.clear();
        return session.handlers.start();
      },
      release,
      choices: { COMPort: session.ports },
      inputs: { Slot0: feed(0), ...numbered("slot", 1, 15, feed) },
      listeners: {
        send(): void {
          if (waiting.length > MAX_WAITING_BYTES) return log.warn("A message was dropped. Send less often.");
          for (const n of SLOTS.filter((n) => properties[`slot${n}Active`])) {
            waiting.push({ delay: properties[`slot${n}Delay`], byte: (fed.get(n) ?? properties[`slot${n}`]) & 0xff });
          }
          if (!timer) sendDue();
        },
      },
    };
  },
});
