/** Recording and playing infrared codes, which the universal remote control and the infrared lip mouse do alike. */
import { Turns } from "../../../models/turns.ts";
import { messageOf, type Services, string, type Timer } from "../../sdk/mod.ts";
import { CODE_BYTES, readIrCode, writeIrCode } from "./ir_codes.ts";
import type { CimLink } from "./link.ts";
import { type CimPacket, words } from "./packet.ts";

const FEATURE = { mode: 0x08, state: 0x09, upload: 0x0a, download: 0x0b };
const STATE = { idle: 0, sending: 1, recording: 2, recorded: 3, uploaded: 4 };
/** The module gives up a recording after 5 seconds. */
const RECORD_WITHIN_MS = 8000;
const UPLOAD_WITHIN_MS = 1000;

export const INFRARED = {
  inputs: {
    DeviceType: string("The kind of device, such as TV"),
    DeviceName: string("The device's name"),
    DeviceFunction: string("The button on its remote control"),
  },
  listeners: {
    SendIRCode: "Sends the code that is stored under the three names",
    RecordIRCode: "Records a code from a remote control, and stores it under the three names",
  },
  triggers: { StartRecord: "It is waiting for a code", StopRecord: "It is not, or no longer, waiting for a code" },
};

interface InfraredContext extends Services {
  properties: { IRCodeFilePath: string };
  raise: { StartRecord(): void; StopRecord(): void };
}

interface Infrared {
  inputs: Record<keyof typeof INFRARED.inputs, (name: string) => unknown>;
  listeners: Record<keyof typeof INFRARED.listeners, () => unknown>;
  release(): void;
  onPacket(packet: CimPacket): unknown;
}

/** The handlers for `INFRARED`, and what the link must call. */
export function infrared(context: InfraredContext, link: () => CimLink): Infrared {
  const { properties, raise, files, clock, log } = context;
  const names = ["", "", ""];
  let recording: { names: string[]; timer: Timer } | undefined;
  let uploadedAt: number | undefined;
  let releases = 0;
  // One at a time, so that a code can be sent right after it was recorded.
  const turns = new Turns();
  const withFile = (work: () => Promise<unknown>): Promise<unknown> =>
    turns.take(work).catch((error) => log.warn(messageOf(error)));

  function isReady(): boolean {
    if (names.every((name) => name.trim())) return link().accepts();
    log.warn("A code needs three names. Send DeviceType, DeviceName and DeviceFunction first.");
    return false;
  }

  function endRecording(): void {
    recording?.timer.cancel();
    recording = undefined;
    raise.StopRecord();
  }

  function giveUp(): void {
    log.warn("No code was received. Point the remote control at the module, and record again.");
    endRecording();
  }

  return {
    inputs: {
      DeviceType: (name: string) => names[0] = name,
      DeviceName: (name: string) => names[1] = name,
      DeviceFunction: (name: string) => names[2] = name,
    },
    listeners: {
      SendIRCode(): unknown {
        endRecording();
        if (!isReady()) return;
        const [wanted, asOf] = [[...names], releases];
        return withFile(async () => {
          const code = await readIrCode(files, properties.IRCodeFilePath, wanted);
          if (asOf === releases && link().write(FEATURE.upload, code)) uploadedAt = clock.now();
        });
      },
      RecordIRCode(): void {
        if (!isReady()) return;
        recording?.timer.cancel();
        recording = { names: [...names], timer: clock.after(RECORD_WITHIN_MS, giveUp) };
        link().write(FEATURE.mode, words(STATE.recording));
        raise.StartRecord();
      },
    },
    release(): void {
      releases++;
      uploadedAt = undefined;
    },
    onPacket({ feature, data }: CimPacket): unknown {
      if (feature === FEATURE.download && recording && data.length === CODE_BYTES) {
        const wanted = recording.names;
        const stored = withFile(() => writeIrCode(files, properties.IRCodeFilePath, wanted, data));
        endRecording();
        return stored;
      }
      if (feature !== FEATURE.mode && feature !== FEATURE.state) return;
      if (data[0] === STATE.idle && recording) giveUp();
      if (data[0] === STATE.recorded && recording) link().read(FEATURE.download);
      if (data[0] === STATE.uploaded && uploadedAt !== undefined && clock.now() - uploadedAt < UPLOAD_WITHIN_MS) {
        link().write(FEATURE.mode, words(STATE.sending));
      }
    },
  };
}
