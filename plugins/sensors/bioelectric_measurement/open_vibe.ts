import { Line, ON_NETWORK } from "../../drivers/link/line.ts";
import { oscListener, type OscMessage } from "../../drivers/osc/sockets.ts";
import { definePlugin, double, type Events, numbered, numbers, whole } from "../../sdk/mod.ts";

const PREFIX = "OVTK_StimulationId_";
/** The six rows of the P300 speller. Labels 1 to 6 name a row, and 7 to 12 a column. */
const SPELLER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890";
const LABELS = [..."0123456789ABC"].map((digit) => `Label_0${digit}`);

const triggers: Events = {
  TriggerOut: "Any stimulation has come",
  ...Object.fromEntries([
    ...LABELS.map((label) => [PREFIX + label, `The stimulation ${label} has come`]),
    ...["Target", "NonTarget"].map((name) => [`${PREFIX}Label_${name}`, `The stimulation ${name} has come`]),
    ...[...SPELLER].map((letter) => [`${PREFIX}Letter_${letter}`, `The speller has chosen ${letter}`]),
  ]),
};

export default definePlugin({
  id: "asterics.OpenViBE",
  category: "Bioelectric Measurement",
  summary: "Receives signals and stimulations from the OpenViBE brain-computer interface, as OSC over UDP.",
  details: `| Address | Arguments |
|---|---|
| \`/Signal1\` to \`/Signal16\` | Any number of samples |
| \`/Stimulation\` | A name such as \`${PREFIX}Label_01\` |
| \`/Stimulation\` with \`P300\` in it | The label of a row and then that of a column, which together choose a letter |`,
  ...ON_NETWORK,
  support: "simulated",
  note: "Reads the OSC messages of OpenViBE's AsTeRICS box, and has run only against a simulator of that box.",
  outputs: numbered("CH", 1, 16, (n) => double(`Signal ${n}`)),
  triggers,
  properties: { Port: whole(57110, "The UDP port to listen on") },
  create(context) {
    const { properties, send, raise } = context;
    const line = new Line(context);
    let chosen: { row?: number; column?: number } = {};

    function spell(label: number): void {
      if (label >= 1) chosen[label <= 6 ? "row" : "column"] = (label - 1) % 6;
      const { row, column } = chosen;
      if (row === undefined || column === undefined) return;
      chosen = {};
      raise[`${PREFIX}Letter_${SPELLER[6 * row + column]}`]!();
    }

    function stimulate(address: string, text: string): void {
      const name = /^OVTK_StimulationId_(?:(Label_0[\dA-C])|(?:Label_)?((?:Non)?Target))$/.exec(text.trim());
      if (name && address.includes("P300")) spell(LABELS.indexOf(name[1]!));
      else if (name) raise[PREFIX + (name[1] ?? `Label_${name[2]}`)]!();
      raise.TriggerOut!();
    }

    function receive({ address, args }: OscMessage): void {
      if (address.includes("/Stimulation")) return stimulate(address, String(args[0]));
      const channel = numbers(1, 16)[Number(/^\/Signal\D*(\d+)$/.exec(address)?.[1]) - 1];
      if (channel) args.forEach((value) => typeof value === "number" && send[`CH${channel}`](value));
    }

    function open(): void {
      chosen = {};
      line.open(() => oscListener(context, properties.Port, line.hearing((messages) => messages.forEach(receive))));
    }

    return line.handlers(open, ["Port"]);
  },
});
