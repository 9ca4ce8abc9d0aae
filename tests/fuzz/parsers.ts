/**
 * Our own parsers of whole files and texts, each with well-formed samples. Whatever they are given, they must return
 * or throw a `Refusal`. Parsers of byte streams have `testStreamParser` instead.
 */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { readInvitation } from "../../broker/invitation.ts";
import { readModel } from "../../models/acs_reader.ts";
import { writeModel } from "../../models/acs_writer.ts";
import { readBoard } from "../../models/boards/board_file.ts";
import { datePattern, formatDate, parseDate } from "../../models/java_dates.ts";
import { javaFormat } from "../../models/java_format.ts";
import { JavaRegex } from "../../models/java_regex.ts";
import { Refusal } from "../../models/refusal.ts";
import { decodeText } from "../../models/text_decoding.ts";
import { validateModel } from "../../models/validation.ts";
import { descriptionsOf, loadCatalogue } from "../../plugins/catalogue.ts";
import { keySteps } from "../../plugins/drivers/desktop/key_strings.ts";
import { writeHeader, writeRecord } from "../../plugins/drivers/edf/format.ts";
import { readRecording } from "../../plugins/drivers/eeg/recording.ts";
import { inputFields, readField } from "../../plugins/drivers/gamepad/report_descriptor.ts";
import { readDatapoint } from "../../plugins/drivers/knx/datapoints.ts";
import { readEtsExport } from "../../plugins/drivers/knx/ets_export.ts";
import { readFrame } from "../../plugins/drivers/knx/frames.ts";
import { readScale } from "../../plugins/drivers/sound/scales.ts";
import { readWav } from "../../plugins/drivers/sound/wav.ts";
import { readConfig } from "../../plugins/drivers/ssvep/training.ts";
import { compileExpression } from "../../plugins/processors/basic_math/expression.ts";
import { readEncog } from "../../plugins/processors/dsp_and_feature_detection/encog.ts";
import { readGames } from "../../plugins/processors/microcontroller_interface/game_modes.ts";
import { readCurve, readSerializedCurve } from "../../plugins/processors/signal_shaping/curve.ts";
import { readScript } from "../../services/host/mod.ts";
import { bytesOf, PAD_DESCRIPTOR } from "../fixtures/gamepad.ts";
import { ROOT } from "../fixtures/reference.ts";
import { serialized } from "../fixtures/serialized_curve.ts";
import { toneFile } from "../fixtures/sound.ts";
import { mutated, picker } from "./mutation.ts";

interface Target {
  samples: (Uint8Array | string)[];
  parse(bytes: Uint8Array): unknown;
}

const plugins = descriptionsOf(await loadCatalogue());
const example = (path: string) => Deno.readFileSync(join(ROOT, "models/examples", path));
const ofText = (samples: string[], parse: (text: string) => unknown): Target => ({
  samples,
  parse: (bytes) => parse(decodeText(bytes)),
});
const signal = { label: "Fp1", physicalMin: -9, physicalMax: 9, digitalMin: -99, digitalMax: 99, samples: 4 };
const DATE = "yyyy-MM-dd'T'hh:mm:ss.SSS a EEE MMM Z";

export const PARSERS: Record<string, Target> = {
  wav: { samples: [toneFile(500, 0.002)], parse: readWav },
  scale: { samples: [new Uint8Array(Int32Array.of(2, ...Array(25).fill(0), 60, 62).buffer)], parse: readScale },
  model: {
    samples: ["models/tutorial/1_signal.acs", "models/tutorial/3_dwell_click.acs"].map(example),
    parse(bytes) {
      const model = readModel(bytes);
      validateModel(model, plugins);
      const saved = writeModel(model);
      assert.equal(writeModel(readModel(saved)), saved);
    },
  },
  board: {
    samples: [
      example("data/oska/keyboards/ablemesh/home.xml"),
      '<keyboard rows="1" columns="2" scanning="1"><button><text>a</text><action>b</action></button></keyboard>',
    ],
    parse: readBoard,
  },
  script: ofText(
    ['{"at":0,"component":"A","input":"in","value":3.5}\n{"at":9,"component":"A","trigger":"x"}'],
    readScript,
  ),
  expression: ofText(
    ["-a^2+sin(b)*(c>=1.5e3&&!d)%mod(a,b)"],
    (text) => compileExpression(text, { variables: new Float64Array(4), random: () => 0 })(),
  ),
  "regular expression": ofText(["^(?i)(a|b+?)[^\\d\\p{L}x-z&&[y]]{1,3}(?<n>\\s*)\\1(?=c)\\Q.\\E$"], (text) => {
    const regex = new JavaRegex(text);
    return [regex.split("aab1 ab c."), regex.replaceAll("aab1 ab c.", "$0")];
  }),
  "format string": ofText(["%2$-10.3f %1$s %3$05d %3$x %2$+e %% %n"], (text) => javaFormat(text, ["a", 1.5, 7n])),
  "date pattern": ofText([DATE], (text) => parseDate(datePattern(text), formatDate(datePattern(text), 1e12), 0)),
  date: ofText([formatDate(datePattern(DATE), 1e12)], (text) => parseDate(datePattern(DATE), text, 0)),
  keys: ofText(["a{CTRL}{ALT}t{WAIT}€{F12}"], (text) => [...keySteps(text)]),
  curve: ofText(["(0, 0), (10, 2.5)", "0;0,5\r\n1;2"], readCurve),
  "serialized curve": { samples: [serialized([[0, 0], [10, 20]])], parse: readSerializedCurve },
  EDF: {
    samples: [Buffer.concat([
      Buffer.from(writeHeader({ records: 1, recordSeconds: 1, signals: [signal, signal] }, "X", 0)),
      writeRecord([[1, 2, 3, 4], [4, 3, 2, 1]]),
    ])],
    parse: (bytes) => readRecording(bytes, [], 4).row(0),
  },
  "HID report descriptor": {
    samples: [PAD_DESCRIPTOR],
    parse: (bytes) => inputFields(bytes).map((field) => readField(field, new Uint8Array(8))),
  },
  "ETS export": {
    samples: [
      '"Group name";"Address";"DatapointType"\r\n"Lights";"1/-/-";""\r\n"Hall";"1/2/3";"DPST-1-1"',
      '<GroupAddress-Export><GroupRange Name="A"><GroupAddress Name="B" Address="1/2/3" DPTs="DPT-9"/></GroupRange>' +
      "</GroupAddress-Export>",
    ],
    parse: (bytes) => readEtsExport(bytes),
  },
  "KNX value": ofText(
    ["9.001 21,5", "3.007 +1", "232 #ff8000", "16 Hall", "5.001 50", "boolean on", "14 1e9"],
    (text) => {
      const datapoint = readDatapoint(text.split(" ")[0]!);
      return datapoint.decode(datapoint.encode(text.slice(text.indexOf(" ") + 1)));
    },
  ),
  "KNX frame": {
    samples: [bytesOf("0610 0420 0015 04 01 00 00 29 00 bc e0 1101 0a03 01 00 81")],
    parse: (bytes) => readFrame(Buffer.from(bytes)),
  },
  "Encog network": ofText([
    "encog,BasicNetwork,java,3\n[BASIC:NETWORK]\ncontextTargetOffset=0,0\ncontextTargetSize=0,0\ninputCount=2\n" +
    "layerCounts=1,3\nlayerFeedCounts=1,2\nlayerIndex=0,1\noutput=0,0,0,1\noutputCount=1\nweightIndex=0,3\n" +
    'weights=1,2,3\n[BASIC:ACTIVATION]\n"ActivationSoftMax"\n"ActivationLinear"',
  ], (text) => readEncog(text).run([1, 2])),
  "game modes": { samples: ["PS3,Racing,Mode,KEY_A,KEY_B\nPS3,Golf,Mode,KEY_A"], parse: readGames },
  "SSVEP training": ofText(["12 3.5 1 0.5 0.2 0.1\n15 2.5 2 1 0 0\n"], readConfig),
  invitation: ofText([`${"ab".repeat(16)}.${"cd".repeat(16)}@home.example:4222`], readInvitation),
};

/** The first input for each kind of fault. Fails at once if a sample itself is not taken. */
export function fuzzParser({ samples, parse }: Target, seed: number, runs: number): string[] {
  const wellFormed = samples.map((sample) => new Uint8Array(Buffer.from(sample as string)));
  wellFormed.forEach((sample) => parse(sample));
  const chance = picker(seed);
  const faults = new Map<string, string>();
  for (let run = 0; run < runs; run++) {
    const bytes = mutated(wellFormed, chance);
    try {
      parse(bytes);
    } catch (error) {
      if (error instanceof Refusal) continue;
      const { name, message, stack = "" } = error as Error;
      const input = JSON.stringify(Buffer.from(bytes).toString("latin1").slice(0, 300));
      faults.getOrInsert(
        `${name} ${/\n\s+at .*file:.*/.exec(stack)}`,
        `${message.slice(0, 600)}, in run ${run}: ${input}`,
      );
    }
  }
  return [...faults].map((fault) => fault.join(": "));
}
