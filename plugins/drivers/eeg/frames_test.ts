import * as fc from "fast-check";
import { cytonFrame, p2Frame } from "../../../tests/fixtures/eeg.ts";
import { testStreamParser } from "../../../tests/fixtures/stream_parser.ts";
import { CYTON_BYTES, cytonFramer, P2_BYTES, p2Framer } from "./frames.ts";
import { MAX_TIC_BYTES, ticFramer } from "./tic.ts";

const row = (length: number, min: number, max: number) =>
  fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });

testStreamParser("OpenBCI", {
  create: cytonFramer,
  maxBuffered: 2 * CYTON_BYTES,
  frames: fc.tuple(fc.nat(255), row(8, -(2 ** 23), 2 ** 23 - 1), row(3, -32768, 32767), fc.constantFrom(0xc0, 0xc1))
    .map(([counter, channels, aux, end]) => ({
      bytes: cytonFrame(counter, channels, aux, end),
      packet: end === 0xc0 ? { channels, acceleration: aux } : { channels },
    })),
});

testStreamParser("OpenEEG", {
  create: p2Framer,
  maxBuffered: P2_BYTES,
  frames: fc.tuple(fc.nat(255), row(6, 0, 1023)).map(([counter, channels]) => ({
    bytes: p2Frame(counter, channels),
    packet: { channels: channels.map((value) => value - 512) },
  })),
});

const classes = fc.array(fc.tuple(fc.constantFrom("0x769", "Hände", "rest"), fc.nat(1000)), { maxLength: 3 });

testStreamParser("TiC", {
  create: ticFramer,
  maxBuffered: MAX_TIC_BYTES,
  frames: classes.map((all) => ({
    bytes: `<tobiic version="0.1.1.0" frame="-1"><classifier name="mi" vtype="prob" ltype="biosig">${
      all.map(([label, value]) => `<class label="${label}">${value / 1000}</class>`).join("")
    }</classifier></tobiic>`,
    packet: all.map(([label, value]) => ({ label, value: value / 1000 })),
  })),
});
