import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { coloursOn } from "../../../tests/fixtures/desktop.ts";
import { startDisplay } from "../../../tests/fixtures/display.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { lineServer } from "../../../tests/fixtures/line_server.ts";
import { testStreamParser } from "../../../tests/fixtures/stream_parser.ts";
import { EyeTribeParser, MAX_LINE } from "../../drivers/gaze/eye_tribe.ts";
import { bench } from "../../sdk/bench.ts";
import EyeTribe from "./eye_tribe.ts";

const [TRACKED, PRESENT, LOST] = [0b111, 0b100, 0b10000];

function message(x: number, y: number, { fix = false, state = TRACKED } = {}) {
  const eye = (across: number) => ({ pcenter: state === TRACKED ? { x: across, y: 0.5 } : { x: 0, y: 0 } });
  const frame = { state, fix, avg: { x, y }, lefteye: eye(0.25), righteye: eye(0.5) };
  return { category: "tracker", statuscode: 200, values: { frame } };
}

testStreamParser("Eye Tribe", {
  create: () => new EyeTribeParser(),
  maxBuffered: MAX_LINE,
  buffered: (parser) => (parser as EyeTribeParser).lines.pending.length,
  frames: fc.tuple(fc.nat(2000), fc.nat(2000), fc.boolean()).map(([x, y, fix]) => ({
    bytes: `${JSON.stringify({ ...message(x, y, { fix }), request: "get" })}\n`,
    packet: message(x, y, { fix }),
  })),
});

async function tracker(properties = {}, settings = {}) {
  const server = await lineServer();
  const tribe = bench(EyeTribe, properties, { settings: { eyeTribe: `127.0.0.1:${server.port}`, ...settings } });
  await tribe.until(() => server.lines.length > 0 && tribe.status.message.startsWith("Connected"));
  const say = (reply: object) => server.send(`${JSON.stringify(reply)}\n`);
  let marks = 0;
  /** Sends a frame after some milliseconds, and waits until it has been read. */
  async function frame(ms: number, ...args: Parameters<typeof message>) {
    tribe.advance(ms);
    say(message(...args));
    say({ category: "tracker", statuscode: 400, values: { statusmessage: `mark ${++marks}` } });
    await tribe.until(() => tribe.status.message.includes(`mark ${marks}"`));
  }
  return {
    ...{ server, tribe, say, frame },
    requests: () => server.lines.map((line) => JSON.parse(line)).filter(({ category }) => category !== "heartbeat"),
    [Symbol.asyncDispose]: () => tribe.stop().then(() => server.stop()),
  };
}

test("It asks for frames, keeps its heart beating, and reports gaze, fixations and blinks", async () => {
  await using rig = await tracker({ pupilPositionMode: "average of left and right eye" });
  const { tribe, frame } = rig;
  assert.deepEqual(rig.requests(), [{ category: "tracker", request: "set", values: { push: true, version: 1 } }]);
  await frame(0, 300.7, 200, { fix: true });
  assert.deepEqual(tribe.take(), ["gazeX=300", "gazeY=200", "posX=375", "posY=500", "fixationTime=0"]);
  for (const ms of [400, 400, 400]) await frame(ms, 300, 200, { fix: true });
  await frame(30, 900, 200);
  for (const ms of [40, 100, 300]) {
    await frame(30, 0, 0, { state: PRESENT });
    await frame(ms, 900, 200);
  }
  assert.deepEqual(tribe.triggers(), ["fixation", "fixationEnd", "blink", "longblink"]);
  await tribe.until(() => rig.server.lines.includes('{"category":"heartbeat"}'));
});

test("Turning away, dozing, a silent tracker and a lost server are no blinks", async () => {
  await using rig = await tracker();
  const { tribe, frame, server } = rig;
  const gaps = [
    () => frame(100, 0, 0, { state: LOST }).then(() => frame(30, 0, 0, { state: PRESENT })),
    async () => {
      for (let count = 0; count < 6; count++) await frame(400, 0, 0, { state: PRESENT });
    },
    () => tribe.advance(600),
  ];
  for (const gap of gaps) {
    await frame(100, 5, 5);
    assert.ok(!tribe.lost);
    await frame(30, 0, 0, { state: PRESENT });
    await gap();
    assert.ok(tribe.lost);
  }
  await frame(100, 5, 5);
  await server.stop();
  await tribe.until(() => tribe.lost && tribe.status.message.startsWith("No connection to the Eye Tribe server"));
  await using again = await lineServer(server.port);
  await tribe.until(() => again.lines.length > 0);
  assert.deepEqual(tribe.triggers(), []);
});

test("An automatic correction shifts the gaze fully at its spot, less nearby, and can be removed", async () => {
  await using rig = await tracker({ offsetCorrectionMode: 1, offsetCorrectionRadius: 100 });
  const { tribe, frame } = rig;
  tribe.fire("offsetCorrection");
  for (const x of [500, 500, 500, 530, 530, 540]) await frame(350, x, 300);
  for (const x of [500, 550, 700]) await frame(30, x, 300);
  tribe.fire("removeLastOffsetCorrection");
  await frame(30, 500, 300);
  assert.deepEqual(tribe.outputs("gazeX").slice(3), [500, 500, 500, 460, 530, 700, 500]);
});

test("Calibration shows nine targets, tells the server of each, and is given up on a stop", async () => {
  await using display = await startDisplay();
  await using rig = await tracker({}, { display: display.name });
  const { tribe, requests } = rig;
  const all = (request: string) => requests().filter((one) => one.request === request);
  const isShown = async () => "#ffc800" in await coloursOn(display, { x: 20, y: 20, width: 40, height: 40 });
  tribe.fire("startCalibration");
  await tribe.until(isShown);
  await tribe.until(() => tribe.advance(400) && all("pointend").length === 9);
  assert.deepEqual(all("start").map(({ values }) => values), [{ pointcount: 9 }]);
  assert.deepEqual(
    all("pointstart").map(({ values }) => values),
    [40, 400, 760].flatMap((y) => [40, 640, 1240].map((x) => ({ x, y }))),
  );
  rig.say({ category: "calibration", statuscode: 200, values: { calibresult: { result: true, deg: 0.62 } } });
  await eventually(() => tribe.status.message, "Calibrated to 0.6 degrees.");

  await tribe.fire("startCalibration").until(isShown);
  await tribe.stop();
  await eventually(() => all("abort").length, 1);
  await eventually(isShown, false);
});
