import assert from "node:assert/strict";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { testInNamespace } from "../../../tests/fixtures/namespace.ts";
import { oscPeer } from "../../../tests/fixtures/osc_peer.ts";
import { bench } from "../../sdk/bench.ts";
import Tuio from "./tuio_reactivision.ts";

const int = (value: number) => ({ type: "integer", value }) as const;

/** Each marker is its session, its id, and then its floats. */
const frame = (number: number, ...markers: number[][]) =>
  [
    ["source", "reacTIVision"],
    ["alive", ...markers.map(([session]) => int(session!))],
    ...markers.map(([s, id, ...rest]) => ["set", int(s!), int(id!), ...rest, ...Array(8 - rest.length).fill(0)]),
    ["fseq", int(number)],
  ].map((args) => ({ address: "/tuio/2Dobj", args }));

testInNamespace(import.meta, "TuioReactivision", async (t) => {
  await using tracker = await oscPeer();
  using folder = temporaryFolder({
    "events.txt": "\ufeff3-12 1-7\r\n",
    "texts.txt": "12-Küche: T-shirt & <b>\n\n",
    "wrong.txt": "9-12",
  });
  const data = folder.path;

  await t.test("A marker fires once as it appears, moves, and is not moved back by a late frame", async () => {
    await using tuio = await connected(Tuio, { MarkerAllocation: true, TextFile: "events.txt" }, { data });
    await tracker.send(3333, frame(10, [1, 12, 0.5, 0.25, 2]));
    assert.deepEqual(await taken(tuio, 6), [
      "MarkerID=12",
      "SessionID=1",
      "Xpos=0.5",
      "Ypos=0.25",
      "Angle=2",
      "Event3",
    ]);
    await tracker.send(3333, frame(-1, [1, 12, 0.5, 0.25, 2]));
    await tracker.send(3333, frame(9, [1, 12, 0, 0, 0]));
    await tracker.send(3333, frame(11, [1, 12, 0.75, 0.25, 2, 3, 4, 6, 7, 8]));
    assert.deepEqual(await taken(tuio, 8), [
      ...["SessionID=1", "Xpos=0.75", "Ypos=0.25", "Angle=2"],
      ...["MotionSpeed=5", "MotionAccel=7", "RotationSpeed=6", "RotationAccel=8"],
    ]);
    await tracker.send(3333, frame(12));
    await tracker.send(3333, frame(13, [1, 12], [2, 7], [3, 99]));
    await tuio.until(() => tuio.outputs("Angle").length === 3);
    assert.deepEqual(tuio.triggers(), ["Event3", "Event1"]);
  });

  await t.test("A marker's text is sent whole", async () => {
    await using tuio = await connected(Tuio, { TextOutput: true, TextFile: "texts.txt" }, { data });
    await tracker.send(3333, frame(1, [1, 12], [2, 5]));
    await tuio.until(() => tuio.outputs("Text").length === 2);
    assert.deepEqual(tuio.outputs("Text"), ["Küche: T-shirt & <b>", " "]);
  });

  await t.test("A wrong pair is named, and markers are reported all the same", async () => {
    await using tuio = bench(Tuio, { MarkerAllocation: true, TextFile: "wrong.txt" }, { data, realTime: true });
    await tuio.until(async () => (await tracker.send(3333, frame(1, [1, 12])), tuio.sent.length > 0));
    assert.match(tuio.status.message, /"9-12" is not an event from 1 to 6/);
  });
});
