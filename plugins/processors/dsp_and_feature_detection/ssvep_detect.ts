import { decodeText } from "../../../models/text_decoding.ts";
import { EEG_RATE } from "../../drivers/eeg/conditioning.ts";
import { rowsOf } from "../../drivers/rows.ts";
import { MIN_RATIO, type Panel, type Triple, watchedPanel } from "../../drivers/ssvep/response.ts";
import {
  CONFIG_FILE,
  readConfig,
  stimulationPeriods,
  type TrainedPanel,
  TRAINING_FOLDER,
  trainPanel,
  trialName,
  writeConfig,
} from "../../drivers/ssvep/training.ts";
import {
  definePlugin,
  double,
  integer,
  number,
  numbered,
  numbers,
  quoted,
  Refusal,
  string,
  whole,
} from "../../sdk/mod.ts";

const PANELS = numbers(1, 4);
const ELECTRODES = ["O1", "Oz", "O2"] as const;
const MAX_SAMPLES = 30 * EEG_RATE;

const weight = (electrode: string) => (n: number) => number(1, `The weight of ${electrode} for panel ${n}`);

export default definePlugin({
  id: "asterics.SSVEPDetect",
  category: "DSP and Feature Detection",
  summary: "Tells from the EEG which of up to four flickering panels someone has looked at.",
  details:
    `It needs ${EEG_RATE} samples a second, and at least one second between \`StartStim\` and \`StopStim\`. A panel
is reported if the power at its frequency is ${MIN_RATIO} times that around it, and clearly above the other panels'.`,
  support: "substitute",
  note: "The original's detection and training are closed programs. This is another method behind the same ports, " +
    "and it has run only on recorded and synthetic EEG.",
  inputs: {
    O1: double("The EEG at the back of the head, on the left"),
    Oz: double("The EEG in the middle"),
    O2: double("The EEG on the right"),
    UserName: string("The name that the person's training files start with"),
    NumberOfPanels: string("How many frequencies to choose, from 1 to 4"),
  },
  outputs: {
    ...numbered("FreqP", 1, 4, (n) => integer(`The frequency for panel ${n}`)),
    TrainProcessReport: string("What has come of training or loading"),
  },
  listeners: {
    StartStim: "The flicker has begun",
    StopStim: "The flicker has ended, and the result is due",
    CalculateConfigFile: `Chooses the person's best frequencies from the training, and writes ${CONFIG_FILE}`,
    UpdateFromConfigFile: "Takes the properties from that file, and sends the frequencies",
  },
  triggers: {
    UpdatePanelsConfig: "New frequencies have been sent",
    NonStimFreqD: "No panel stood out",
    ...numbered("StimFreq#D", 1, 4, (n) => `The person has looked at panel ${n}`),
  },
  properties: {
    ...numbered("SF#GO1", 1, 4, weight("O1")),
    ...numbered("SF#GOz", 1, 4, weight("Oz")),
    ...numbered("SF#GO2", 1, 4, weight("O2")),
    ...numbered("StimFreq", 1, 4, (n) => whole(20, `The frequency of panel ${n} in hertz. 0 leaves it out`)),
    ...numbered("BestHarm", 1, 4, (n) => whole(20, `A multiple of StimFreq${n} to look at too, in hertz`)),
  },
  create({ properties, send, raise, files, isConnected }) {
    let samples: Triple[] | undefined;
    let [user, count] = ["", "4"];

    const rows = rowsOf(ELECTRODES, isConnected, (row) => {
      if (samples && samples.length < MAX_SAMPLES) samples.push(row as Triple);
    });

    const panels = (): Panel[] =>
      PANELS.map((n) => ({
        hertz: properties[`StimFreq${n}`],
        harmonic: properties[`BestHarm${n}`],
        weights: ELECTRODES.map((electrode) => properties[`SF${n}G${electrode}`]) as Triple,
      }));

    async function read<T>(path: string, parse: (text: string) => T): Promise<T> {
      const text = decodeText(await files.read(path));
      try {
        return parse(text);
      } catch (error) {
        throw error instanceof Refusal ? new Refusal(`${quoted(path)} cannot be read. ${error.message}`) : error;
      }
    }

    async function train(): Promise<string> {
      if (!/^[1-4]$/.test(count.trim())) throw new Refusal(`${quoted(count)} is not a number of panels from 1 to 4.`);
      const { stem } = trialName(user);
      const isTheirs = (name: string): boolean =>
        /^(.*)_\d+\.\w+$/.exec(name)?.[1]?.toLowerCase() === stem.toLowerCase();
      const trained = new Map<number, TrainedPanel>();
      for (const { name } of (await files.list(TRAINING_FOLDER)).filter(({ name }) => isTheirs(name))) {
        const periods = await read(`${TRAINING_FOLDER}/${name}`, stimulationPeriods);
        for (const [hertz, same] of Map.groupBy(periods, ({ hertz }) => hertz)) {
          trained.set(hertz, trainPanel(hertz, same.map(({ rows }) => rows)));
        }
      }
      if (trained.size < Number(count)) {
        throw new Refusal(`${quoted(stem)} has trained ${trained.size} frequencies, and ${count} are needed.`);
      }
      const best = [...trained.values()].sort((a, b) => b.score - a.score).slice(0, Number(count));
      await files.write(CONFIG_FILE, writeConfig(best));
      const weak = best.filter(({ score }) => score < MIN_RATIO).map(({ hertz }) => hertz);
      return `Chosen: ${best.map(({ hertz }) => hertz).join(", ")} Hz.` +
        (weak.length > 0 ? ` The response to ${weak.join(", ")} Hz is too weak to rely on.` : "");
    }

    async function load(): Promise<string> {
      const loaded = await read(CONFIG_FILE, readConfig);
      for (const n of PANELS) {
        const { hertz = 0, harmonic = 0, weights = [1, 1, 1] } = loaded[n - 1] ?? {};
        [properties[`StimFreq${n}`], properties[`BestHarm${n}`]] = [hertz, harmonic];
        ELECTRODES.forEach((electrode, index) => properties[`SF${n}G${electrode}`] = weights[index]!);
        send[`FreqP${n}`](hertz);
      }
      raise.UpdatePanelsConfig();
      return "The configuration is loaded.";
    }

    const reporting = (work: () => Promise<string>) => async (): Promise<void> =>
      send.TrainProcessReport(await work().catch((e) => e instanceof Refusal ? e.message : Promise.reject(e)));

    return {
      start: () => (samples = undefined, rows.clear()),
      pause: () => samples = undefined,
      inputs: { ...rows.inputs, UserName: (name) => user = name, NumberOfPanels: (text) => count = text },
      listeners: {
        StartStim: () => samples = [],
        StopStim(): void {
          const index = watchedPanel(samples ?? [], panels());
          samples = undefined;
          raise[index === undefined ? "NonStimFreqD" : `StimFreq${PANELS[index]!}D` as const]();
        },
        CalculateConfigFile: reporting(train),
        UpdateFromConfigFile: reporting(load),
      },
    };
  },
});
