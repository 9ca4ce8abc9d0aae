import { viewOf } from "../../drivers/bytes.ts";
import {
  ANNOTATIONS,
  BLOCK_BYTES,
  type EdfHeader,
  headerBytes,
  physicalValue,
  readHeader,
} from "../../drivers/edf/format.ts";
import { definePlugin, double, numbered, numbers, quoted, Refusal, text } from "../../sdk/mod.ts";

const FOLDER = "data/edf";
const CHANNELS = numbers(1, 16);
/** How much of the recording is read ahead of what is playing. */
const BATCH_MS = 2000;
const MAX_RATE_HZ = 50_000;

export default definePlugin({
  id: "asterics.ReadEDF",
  category: "File System",
  summary: "Plays a recording of biosignals from an EDF file, each signal at its own rate.",
  details: "The first sixteen signals play once, from the start of the model. The annotations of an EDF+ file are " +
    "not sent, and its gaps are not kept.",
  outputs: numbered("CH", 1, 16, (n) => double(`Signal ${n}, in its physical unit`)),
  properties: { filename: text("", `The file, such as ${FOLDER}/night.edf`, { dynamic: true, format: "file" }) },
  create(context) {
    const { properties, send, files, clock, status } = context;

    /** Plays whole records, the first of which is due at `began`. */
    function playBatch(header: EdfHeader, bytes: Uint8Array, records: number, began: number): Promise<void> {
      const view = viewOf(bytes);
      let recordSamples = 0;
      const cursors = header.signals.flatMap((signal, index) => {
        const first = (recordSamples += signal.samples) - signal.samples;
        const channel = CHANNELS[index];
        return channel && signal.label !== ANNOTATIONS ? [{ signal, first, send: send[`CH${channel}`], sent: 0 }] : [];
      });
      // In records since the batch began.
      const position = ({ sent, signal }: typeof cursors[number]): number => sent / signal.samples;
      return new Promise((resolve) => {
        const plan = (): void => {
          const next = Math.min(...cursors.map(position));
          if (next >= records) return resolve();
          clock.after(began + next * header.recordSeconds * 1000 - clock.now(), () => {
            for (const cursor of cursors.filter((cursor) => position(cursor) === next)) {
              const index = Math.floor(next) * recordSamples + cursor.first + cursor.sent++ % cursor.signal.samples;
              cursor.send(physicalValue(cursor.signal, view.getInt16(2 * index, true)));
            }
            plan();
          });
        };
        plan();
      });
    }

    async function play(path: string, signal: AbortSignal): Promise<void> {
      let offset = headerBytes(await files.read(path, { offset: 0, length: BLOCK_BYTES }));
      const header = readHeader(await files.read(path, { offset: 0, length: offset }));
      if (header.signals.some(({ samples }) => samples / header.recordSeconds > MAX_RATE_HZ)) {
        throw new Refusal(`It has more than ${MAX_RATE_HZ} samples a second.`);
      }
      const recordMs = header.recordSeconds * 1000;
      const recordBytes = 2 * header.signals.reduce((sum, { samples }) => sum + samples, 0);
      const length = Math.ceil(BATCH_MS / recordMs) * recordBytes;
      const total = header.records < 0 ? Infinity : header.records;
      let [played, began, playing] = [0, NaN, Promise.resolve()];
      for (; played < total; offset += length) {
        const bytes = await files.read(path, { offset, length });
        await playing;
        if (signal.aborted) return;
        const records = Math.min(Math.floor(bytes.length / recordBytes), total - played);
        if (records === 0) break;
        // After a freeze it goes on from where it was, instead of racing to catch up.
        if (!(began + played * recordMs > clock.now() - BATCH_MS)) began = clock.now() - played * recordMs;
        playing = playBatch(header, bytes, records, began + played * recordMs);
        played += records;
      }
      await playing;
      if (played < header.records) status.warning(`${quoted(path)} is cut short after ${played} of ${total} records.`);
      else status.ok("The recording has ended.");
    }

    return {
      choices: {
        filename: async () => (await files.list(FOLDER, { recursive: true })).map(({ name }) => `${FOLDER}/${name}`),
      },
      start() {
        const path = properties.filename;
        if (path.trim() === "") return status.error("No file is named. Choose one as filename.");
        context.guard(() =>
          play(path, context.signal).catch((error) => {
            if (!(error instanceof Refusal)) throw error;
            status.error(`${quoted(path)} cannot be played. ${error.message}`);
          })
        )();
      },
    };
  },
});
