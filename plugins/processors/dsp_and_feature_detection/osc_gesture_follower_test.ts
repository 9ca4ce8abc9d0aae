import assert from "node:assert/strict";
import { test } from "node:test";
import { connected, taken } from "../../../tests/fixtures/connected.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import { oscPeer } from "../../../tests/fixtures/osc_peer.ts";
import { freePort } from "../../../tests/fixtures/ports.ts";
import Follower from "./osc_gesture_follower.ts";

test("It sends commands and the movement to the Gesture Follower, and passes on its result", async () => {
  await using program = await oscPeer();
  const InPort = freePort();
  await using follower = await connected(Follower, { InPort, OutPort: program.port, filename: "my nods.mubu" });
  follower.fire("learn2").feed("CH2", 0.5).feedRow({ CH1: 1, CH4: -4 }).fire("stoplearn").fire("save").fire("follow");
  await eventually(() => program.received.map(({ address, args }) => [address, ...args]), [
    ["/parameters", "learn", 2],
    ["/data", 0, 0.5, 0, 0],
    ["/data", 1, 0.5, 0, -4],
    ["/parameters", "learn", 0],
    ["/parameters", "writeall", "my nods.mubu"],
    ["/parameters", "follow"],
  ]);
  await program.send(InPort, [{ address: "/speed", args: [9] }, { address: "/likeliest", args: [2] }]);
  assert.deepEqual(await taken(follower, 1), ["likeliest=2"]);
});
