import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { udpListener } from "../../drivers/network/udp.ts";
import { definePlugin, double, flag, numbered, type Ports, text } from "../../sdk/mod.ts";

const PORT = 3005;

type Field = [label: string, output: string, description: string];
const axes = (id: string, sensor: string): Field[] =>
  [..."xyz"].map((axis) => [`${id}1${axis}`, id + axis.toUpperCase(), `The ${sensor}'s ${axis} axis`]);
const FIELDS: Field[] = [
  ...["red", "green", "blue", "white"].map((colour): Field => [`s1${colour[0]}`, colour, `How much ${colour} light`]),
  ...axes("acc", "accelerometer"),
  ...axes("mag", "compass"),
  ...axes("gyr", "gyroscope"),
  ["eul1z", "yaw", "The heading, in degrees"],
  ["eul1y", "pitch", "The tilt forward and back, in degrees"],
  ["eul1x", "roll", "The tilt to the side, in degrees"],
];
const OUTPUT_OF = new Map(FIELDS.map(([label, output]) => [label, output]));
const outputs: Ports = Object.fromEntries(FIELDS.map(([, output, about]) => [output, double(about)]));

/** The outputs and values in a datagram, where each number comes before its label: `0.5,s1r;-12,acc1x`. */
export function lightscoreReadings(datagram: Uint8Array): [output: string, value: number][] {
  const words = new TextDecoder().decode(datagram).split(/[,;\s?\0]+/);
  return words.flatMap((word, index) => {
    const [output, value] = [OUTPUT_OF.get(word), Number(words[index - 1] || NaN)];
    return output && Number.isFinite(value) ? [[output, value]] : [];
  });
}

export default definePlugin({
  id: "asterics.Lightscore",
  category: "Sensor Modules",
  summary: "Receives colour and movement from a Lightscores sensor over Wi-Fi.",
  details: `The sensor sends to UDP port ${PORT}. To let it in, set \`ABLEMESH_PLUGIN_LISTEN\` and
\`ABLEMESH_PLUGIN_PEERS\` on the host.`,
  support: "simulated",
  note: "Reads the sensor's datagrams, and has run only against a simulator of them.",
  ...ON_NETWORK,
  inputs: numbered("led", 1, 3, () => double("Has no effect: no command for the lights is known")),
  outputs,
  listeners: { start: "Starts sending again", stop: "Stops sending" },
  properties: {
    autostart: flag(false, "Has no effect: it always sends from the start", { whenMissing: true }),
    id: text("none", "Has no effect"),
  },
  create(context) {
    const line = new Line(context);
    let stopped = false;
    const receive = line.hearing((datagram: Uint8Array) => {
      if (stopped) return;
      for (const [output, value] of lightscoreReadings(datagram)) context.send[output]!(value);
    });
    function open(): void {
      stopped = false;
      line.open(() => udpListener(context, PORT, () => receive));
    }
    return { ...line.handlers(open, []), listeners: { start: () => stopped = false, stop: () => stopped = true } };
  },
});
