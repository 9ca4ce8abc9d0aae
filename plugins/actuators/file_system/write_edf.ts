import {
  digitalValue,
  type EdfSignal,
  field,
  RECORD_COUNT_OFFSET,
  writeHeader,
  writeRecord,
} from "../../drivers/edf/format.ts";
import { inOrder } from "../../sdk/in_order.ts";
import { definePlugin, double, flag, messageOf, numbered, numbers, text, whole } from "../../sdk/mod.ts";

const CHANNELS = numbers(1, 8);
/** How many seconds one channel may run ahead before those that lag are filled up. */
const MAX_LEAD = 10;
const SAMPLE = { min: -32768, max: 32767 };
/** What fits a header field of eight characters. */
const PHYSICAL = { min: -9_999_999, max: 99_999_999 };

interface Track extends EdfSignal {
  channel: number;
  waiting: number[];
  latest: number;
}

export default definePlugin({
  id: "asterics.WriteEDF",
  category: "File System",
  summary: "Records up to eight signals in an EDF file, which EEG software and ReadEDF can open.",
  details: "Each start replaces `data/edf/FileName.edf`. The file grows by one record a second and is valid after " +
    "each. The last second is filled up with each channel's latest value, as is a channel that falls ten seconds " +
    "behind the others. A value beyond the physical range is stored as the nearest end of it.",
  inputs: numbered("CH", 1, 8, (n) => double(`Signal ${n}`)),
  properties: {
    patientID: text("undefined", "Whose recording it is", { whenMissing: "unknown" }),
    FileName: text("record", "The file's name, without .edf"),
    reSampling: flag(
      false,
      "Whether each channel's latest value is taken at its rate, instead of each value that comes",
    ),
    ...numbered(
      "SamplingRateCH",
      1,
      8,
      (n) => whole(n === 1 ? 100 : 0, `Samples a second of channel ${n}. 0 leaves it out`, { max: 50_000 }),
    ),
    ...numbered("PhysicalMinimumCH", 1, 8, (n) => whole(SAMPLE.min, `The lowest value of channel ${n}`, PHYSICAL)),
    ...numbered("PhysicalMaximumCH", 1, 8, (n) => whole(SAMPLE.max, `The highest value of channel ${n}`, PHYSICAL)),
    ...numbered(
      "DigitalMinimumCH",
      1,
      8,
      (n) => whole(SAMPLE.min, `What channel ${n}'s lowest value is stored as`, SAMPLE),
    ),
    ...numbered(
      "DigitalMaximumCH",
      1,
      8,
      (n) => whole(SAMPLE.max, `What channel ${n}'s highest value is stored as`, SAMPLE),
    ),
  },
  create({ properties, files, clock, status }) {
    const turn = inOrder();
    let tracks: Track[] = [];
    let file = { path: "", bytes: 0, records: 0 };
    let [began, resampling, paused] = [0, false, false];

    const isFull = ({ waiting, samples }: Track): boolean => waiting.length >= samples;

    function fill(track: Track, length: number): void {
      while (track.waiting.length < length) track.waiting.push(track.latest);
    }

    function flush(): void | Promise<void> {
      for (const track of tracks) fill(track, track.samples);
      const [into, record] = [file, writeRecord(tracks.map(({ waiting, samples }) => waiting.splice(0, samples)))];
      began = clock.now();
      return turn(async () => {
        try {
          // By offset, so that a write that failed half way cannot shift the records after it.
          await files.append(into.path, record, { offset: into.bytes });
          into.bytes += record.length;
          await files.append(into.path, field(++into.records, 8), { offset: RECORD_COUNT_OFFSET });
        } catch (error) {
          status.error(`A second of the recording is lost. ${messageOf(error)}`);
        }
      });
    }

    /** Brings a resampled track up to the present, with the value that it has held since the last. */
    function catchUp(track: Track): void {
      fill(track, Math.min(Math.ceil((clock.now() - began) / 1000 * track.samples - 1e-6), track.samples));
    }

    function take(channel: number, value: number): void {
      const track = tracks.find((track) => track.channel === channel);
      if (!track || paused) return;
      if (resampling) catchUp(track);
      track.latest = digitalValue(track, value);
      if (resampling) return;
      track.waiting.push(track.latest);
      if (track.waiting.length > MAX_LEAD * track.samples) {
        const slow = tracks.filter((other) => !isFull(other)).map(({ label }) => label).join(", ");
        status.warning(`Too few samples come on ${slow}, so the gaps are filled. Correct the rate, or set reSampling.`);
        flush();
      } else if (tracks.every(isFull)) flush();
    }

    return {
      inputs: numbered("CH", 1, 8, (n) => (value: number) => take(n, value)),
      async start() {
        const wanted = CHANNELS.filter((n) => properties[`SamplingRateCH${n}`] > 0).map((n) => ({
          channel: n,
          label: `CH${n}`,
          samples: properties[`SamplingRateCH${n}`],
          physicalMin: properties[`PhysicalMinimumCH${n}`],
          physicalMax: properties[`PhysicalMaximumCH${n}`],
          digitalMin: properties[`DigitalMinimumCH${n}`],
          digitalMax: properties[`DigitalMaximumCH${n}`],
        }));
        if (wanted.length === 0) return status.error("Every sampling rate is 0. Set one for each channel to record.");
        const flat = wanted.find((signal) =>
          signal.physicalMin === signal.physicalMax || signal.digitalMin >= signal.digitalMax
        );
        if (flat) return status.error(`${flat.label} has no range. Set each maximum above its minimum.`);

        const header = writeHeader(
          { records: 0, recordSeconds: 1, signals: wanted },
          properties.patientID,
          clock.date(),
        );
        file = { path: `data/edf/${properties.FileName}.edf`, bytes: header.length, records: 0 };
        try {
          await turn(() => files.write(file.path, header));
        } catch (error) {
          return status.error(messageOf(error));
        }
        tracks = wanted.map((signal) => ({ ...signal, waiting: [], latest: digitalValue(signal, 0) }));
        [began, resampling, paused] = [clock.now(), properties.reSampling, false];
        if (resampling) clock.every(1000, flush);
      },
      pause: () => paused = true,
      resume: () => paused = false,
      stop() {
        if (resampling) tracks.forEach(catchUp);
        while (tracks.some(({ waiting }) => waiting.length > 0)) flush();
        tracks = [];
        return turn(() => {});
      },
    };
  },
});
