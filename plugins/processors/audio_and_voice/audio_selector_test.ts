import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { bench } from "../../sdk/bench.ts";
import AudioSelector from "./audio_selector.ts";

test("AudioSelector steps through the music, and a new track counts as playing", async () => {
  using data = temporaryFolder({ "data/music/a.wav": "", "data/music/b/c.wav": "" });
  const selector = await bench(AudioSelector, {}, { data: data.path }).pass();
  selector.fire("NextTrack").fire("NextTrack").fire("StartStop").fire("StartStop").fire("VolumeUp");
  assert.deepEqual(selector.outputs("TrackName"), ["data/music/b/c.wav", "data/music/a.wav"]);
  assert.deepEqual(selector.triggers(), ["NextTrack", "NextTrack", "Pause", "Play", "VolumeUp"]);
});
