import { sum } from "../../../models/numbers.ts";
import { LineFramer } from "../../drivers/framing.ts";
import { codeNames, codePath, isSameCode, loadCode, readTimings, timingsLine } from "../../drivers/irmicro/codes.ts";
import type { Conversation, Wire } from "../../drivers/link/conversation.ts";
import { Line } from "../../drivers/link/line.ts";
import { serialLink } from "../../drivers/link/serial_link.ts";
import { portChoices } from "../../drivers/serial/mod.ts";
import { ON_SERIAL, portName } from "../../drivers/serial/session.ts";
import { wait } from "../../drivers/wait.ts";
import { inOrder } from "../../sdk/in_order.ts";
import { definePlugin, quoted, Refusal, string, type Timer, whole } from "../../sdk/mod.ts";

const BAUD_RATE = 9600;

export default definePlugin({
  id: "asterics.IRMicro",
  category: "Home Control",
  summary: "Records, replays and recognises infrared codes with an Arduino that runs the IrMicro firmware.",
  details: "Each code is a file in `data/processor.IRMicro`. Most Arduinos need two seconds to start after connecting.",
  ...ON_SERIAL,
  acts: true,
  inputs: {
    sendName: string("Sends the code of this name"),
    recordName: string("Stores the next code that is received under this name"),
  },
  outputs: {
    receivedName: string("The name of a stored code that was received"),
    receivedHex: string("The value of a received code whose kind the firmware knows, such as 0xFF02FD"),
  },
  listeners: { clearAll: "Deletes every stored code", clearLast: "Deletes the code recorded last in this run" },
  triggers: { recordFinish: "A code was stored", recordTimeout: "No code came in time" },
  properties: { ComPort: portName("COM2"), Timeout: whole(10000, "Milliseconds to wait for a code to record") },
  create(context) {
    const { properties, send, raise, files, clock } = context;
    const line = new Line<Conversation & Wire>(context);
    const turn = inOrder();
    let recording: { name: string; timer: Timer } | undefined;
    let recorded: string | undefined;

    /** File work, in order. What is refused is logged. */
    const withFiles = (work: () => Promise<void>): unknown =>
      turn(() =>
        work().catch((error) => error instanceof Refusal ? line.complaints.say(error.message) : Promise.reject(error))
      );

    function endRecording(): string | undefined {
      const ended = recording;
      recording?.timer.cancel();
      recording = undefined;
      return ended?.name;
    }

    const [stored, recognised] = [line.hearing(raise.recordFinish), line.hearing(send.receivedName)];
    async function take(timings: number[], recordAs?: string): Promise<void> {
      if (recordAs !== undefined) {
        await files.write(codePath(recordAs), timingsLine(timings));
        recorded = recordAs;
        return stored();
      }
      for (const name of await codeNames(files)) {
        if (isSameCode(await loadCode(files, name).catch(() => []), timings)) return recognised(name);
      }
    }

    const onLine = line.hearing((text: string) => {
      // 0xFFFFFFFF says that a key is still held.
      if (/^0x[\dA-F]+$/.test(text) && text !== "0xFFFFFFFF") return send.receivedHex(text);
      const timings = readTimings(text);
      const name = timings && endRecording();
      return timings && withFiles(() => take(timings, name));
    });

    function open(): void {
      line.open(() =>
        serialLink(context, { device: "the IrMicro", port: properties.ComPort, baudRate: BAUD_RATE }, (wire) => {
          const lines = new LineFramer(undefined, 4096);
          return { ...wire, receive: (bytes) => lines.push(bytes).forEach((text) => onLine(text)) };
        })
      );
    }

    function sendName(name: string): void {
      line.send(`The code ${quoted(name)}`, async ({ write, over }) => {
        const timings = await loadCode(files, name).catch(({ message }) => {
          throw new Refusal(message.replace(/^There/, "there"));
        });
        const text = timingsLine(timings);
        write(text);
        // The firmware reads nothing while it emits, and does not say when it is done.
        await wait(text.length * 10_000 / BAUD_RATE + sum(timings) / 1000, over);
      });
    }

    function recordName(name: string): void {
      if (!line.complaints.attempt(() => codePath(name))) return;
      endRecording();
      const timer = clock.after(properties.Timeout, () => {
        endRecording();
        raise.recordTimeout();
      });
      recording = { name, timer };
    }

    const clear = (names: () => Promise<string[]> | string[]) => () =>
      withFiles(async () => {
        for (const name of await names()) await files.remove(codePath(name));
        recorded = undefined;
      });
    return {
      ...line.handlers(open, ["ComPort"]),
      stop(): Promise<void> {
        endRecording();
        return line.close();
      },
      choices: { ComPort: () => portChoices(context.host) },
      inputs: { sendName, recordName },
      listeners: { clearAll: clear(() => codeNames(files)), clearLast: clear(() => recorded ? [recorded] : []) },
    };
  },
});
