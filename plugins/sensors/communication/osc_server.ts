import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { oscListener, type OscMessage } from "../../drivers/osc/sockets.ts";
import { definePlugin, double, numbered, numbers, quoted, string, text, whole } from "../../sdk/mod.ts";

export default definePlugin({
  id: "asterics.OscServer",
  category: "Communication",
  summary: "Receives Open Sound Control messages over UDP, and picks up to twelve values out of them.",
  details: "Arguments count from 0. Other machines are let in by the host's `ABLEMESH_PLUGIN_LISTEN` and `_PEERS`.",
  ...ON_NETWORK,
  outputs: {
    ...numbered("CH", 1, 8, (n) => double(`The number that AddressCH${n} and ArgNrCH${n} pick`)),
    ...numbered("CH", 9, 12, (n) => string(`The text that AddressCH${n} and ArgNrCH${n} pick`)),
  },
  properties: {
    Port: whole(57000, "The UDP port to listen on"),
    ...numbered("AddressCH", 1, 12, (n) => text(`/Channel${n}`, `The OSC address for CH${n}`)),
    ...numbered("ArgNrCH", 1, 12, (n) => whole(1, `The argument for CH${n}. The first is 0`, { whenMissing: n })),
  },
  create(context) {
    const { properties, send } = context;
    const line = new Line(context);

    function receive({ address, args }: OscMessage): void {
      const picked = (n: ReturnType<typeof numbers<1, 12>>[number], kind: string): number | string | undefined => {
        if (properties[`AddressCH${n}`] !== address) return;
        const index = properties[`ArgNrCH${n}`];
        const value = args[index];
        if (typeof value === "number" || (typeof value === "string" && kind === "text")) return value;
        line.complaints.say(
          `Argument ${index} of ${quoted(address)} is no ${kind}. Check ArgNrCH${n}: the first is 0.`,
        );
      };
      for (const n of numbers(1, 8)) {
        const value = picked(n, "number");
        if (value !== undefined) send[`CH${n}`](Number(value));
      }
      for (const n of numbers(9, 12)) {
        const value = picked(n, "text");
        if (value !== undefined) send[`CH${n}`](String(value));
      }
    }

    const hear = line.hearing((messages: OscMessage[]) => messages.forEach(receive));
    return line.handlers(() => line.open(() => oscListener(context, properties.Port, hear)), ["Port"]);
  },
});
