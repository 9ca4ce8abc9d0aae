import { type Amplifier, amplifierSession, CYTON, OPEN_EEG } from "../../drivers/eeg/amplifiers.ts";
import { channelFilter, EEG_RATE, OffsetRemover, resampler } from "../../drivers/eeg/conditioning.ts";
import { readRecording, type Recording } from "../../drivers/eeg/recording.ts";
import { ON_SERIAL } from "../../drivers/serial/session.ts";
import { definePlugin, flag, integer, numbered, numbers, quoted, Refusal } from "../../sdk/mod.ts";

const CHANNELS = numbers(1, 4);
const AMPLIFIERS: Record<string, Amplifier> = { openbci: CYTON, openeeg: OPEN_EEG };
const HOW = "Set ABLEMESH_ENOBIO to openbci:PORT, openeeg:PORT, or an EDF file in the data folder.";
const RETRY_MS = 1000;
const NEVER = "Is never raised: no source has an external signal";

export default definePlugin({
  id: "asterics.Enobio",
  category: "Bioelectric Measurement",
  summary: "Gives four channels of EEG, 250 times a second, from an open amplifier or a recording.",
  details: `The host chooses the source, so that a model for the Enobio runs unchanged.

| \`ABLEMESH_ENOBIO\` | Source |
|---|---|
| \`openbci:/dev/ttyUSB0\` | Channels 1 to 4 of an OpenBCI Cyton |
| \`openeeg:COM4\` | Channels 1 to 4 of an OpenEEG amplifier |
| \`data/edf/blinks.edf\` | The first four signals of a recording, played once |
| \`data/edf/blinks.edf#Fp1,Fp2\` | The signals with those labels |`,
  ...ON_SERIAL,
  support: "substitute",
  note:
    "The Enobio's own link is proprietary. Its ports are fed from an OpenBCI or OpenEEG amplifier, or from an EDF " +
    "recording, as ABLEMESH_ENOBIO says.",
  outputs: {
    ...numbered("Channel", 1, 4, (n) => integer(`Channel ${n} in microvolts, without the electrode's offset`)),
    Status: integer("0 with each sample: no source reports its calibration"),
  },
  triggers: { externalSignalPosEdgeEvent: NEVER, externalSignalNegEdgeEvent: NEVER },
  properties: {
    ...numbered("IsChannel#Activated", 1, 4, (n) => flag(true, `Whether channel ${n} is used. If not, it sends 0`)),
    ...numbered("HighPassFilterInChannel", 1, 4, (n) => flag(false, `Takes drift below 1 Hz out of channel ${n}`)),
    LineNoiseFilter: flag(false, "Takes 50 Hz mains hum out of all channels"),
  },
  create(context) {
    const { properties, send, host, status, files, clock, lost } = context;
    let offsets: OffsetRemover[] = [];
    let filters: ReturnType<typeof channelFilter>[] = [];
    let session: ReturnType<typeof amplifierSession> | undefined;

    const centred = (row: number[]): number[] => offsets.map((offset, index) => offset.push(row[index] ?? 0));

    function emit(row: number[]): void {
      send.Status(0);
      for (const n of CHANNELS) {
        const wanted = { highPass: properties[`HighPassFilterInChannel${n}`], lineNoise: properties.LineNoiseFilter };
        const value = filters[n - 1]!(row[n - 1]!, wanted);
        send[`Channel${n}`](properties[`IsChannel${n}Activated`] ? Math.round(value) : 0);
      }
    }

    function listen(amplifier: Amplifier, port: string): Promise<void> {
      const resample = resampler(amplifier.sampleRate);
      session = amplifierSession(context, amplifier, {
        line: () => ({ port, baudRate: amplifier.baudRate }),
        onGap: () => offsets.forEach((offset) => offset.gap()),
        onFrame: ({ channels }) =>
          resample(centred(channels.map((count) => count * amplifier.microvoltsPerCount))).forEach(emit),
      });
      return session.start();
    }

    function play(recording: Recording, path: string): void {
      status.ok(`Playing ${quoted(path)}.`);
      let index = 0;
      const ticks = clock.every(1000 / EEG_RATE, () => {
        if (index < recording.length) return emit(centred(recording.row(index++)));
        ticks.cancel();
        status.ok("The recording has ended.");
        lost(true);
      });
    }

    async function load(path: string, labels: string[]): Promise<void> {
      const { signal } = context;
      try {
        const recording = readRecording(await files.read(path), labels, CHANNELS.length);
        if (!signal.aborted) play(recording, path);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (signal.aborted) return;
        status.waiting(`The recording ${quoted(path)} cannot be played. ${error.message}`);
        const size = (): Promise<number | undefined> => files.stat(path).then((entry) => entry?.size, () => undefined);
        // A large file is read again only once it has changed.
        const refused = await size();
        if (refused === undefined) return void clock.after(RETRY_MS, () => load(path, labels));
        do await clock.sleep(RETRY_MS); while (await size() === refused);
        clock.after(0, () => load(path, labels));
      }
    }

    return {
      start(): unknown {
        offsets = CHANNELS.map(() => new OffsetRemover());
        filters = CHANNELS.map(channelFilter);
        session = undefined;
        const source = host.setting("enobio")?.trim();
        if (!source) return status.error(`Host "${host.name}" has no source in place of the Enobio. ${HOW}`);
        const [, kind, port] = /^(openbci|openeeg):(.*)$/i.exec(source) ?? [];
        if (kind) return listen(AMPLIFIERS[kind.toLowerCase()]!, port!.trim());
        const [, path, labels] = /^(.*\.(?:edf|rec))(?:#(.+))?$/i.exec(source) ?? [];
        if (!path) return status.error(`${quoted(source)} is no source of EEG. ${HOW}`);
        context.guard(load)(path, labels?.split(",") ?? []);
      },
      pause: () => session?.pause(),
      resume: () => session?.resume(),
      stop: () => session?.stop(),
    };
  },
});
