import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { measure, toneFile, toneSamples } from "../../../tests/fixtures/sound.ts";
import { startSoundServer } from "../../../tests/fixtures/sound_server.ts";
import { until } from "../../../tests/fixtures/until.ts";
import { SyntheticVoice } from "../../actuators/audio_and_voice/voices.ts";
import WavefilePlayer from "../../actuators/audio_and_voice/wavefile_player.ts";
import { bench } from "../../sdk/bench.ts";
import MicGpi from "../../sensors/generic_control_input/mic_gpi.ts";
import { microphonesInListing } from "./microphone_devices.ts";

test("A host's own speaker and microphone", async (t) => {
  await using room = await startSoundServer();
  using data = temporaryFolder({ "a.wav": toneFile(600, 0.4) });
  const options = { realTime: true, data: data.path, settings: { sound: "speaker" } };
  await using player = bench(WavefilePlayer, { filename: "a.wav" }, options);
  await using microphone = bench(MicGpi, { calculateFrequency: true }, options);

  await t.test("a file is played to its end, and no page is asked", async () => {
    await using tape = await room.record();
    await player.fire("Start").until(() => measure(tape.pieces).seconds > 0.39);
    assertNear(measure(tape.pieces).hertz, 600, 5);
    assert.deepEqual([player.view(), player.streamed], [{ onPage: false }, []]);
  });

  await t.test("speech is not silent", async () => {
    await using tape = await room.record();
    await using voice = bench(SyntheticVoice, { voice: "en" }, options);
    await voice.feed("input", "Hello").until(() => measure(tape.pieces).seconds > 0.2);
    assert.ok(measure(tape.pieces).peak > 0.1);
  });

  await t.test("MicGPI hears a whistle, and offers the microphone by name", async () => {
    await microphone.until(() => microphone.outputs("pressure").at(-1) === 0);
    microphone.take();
    await room.play(toneSamples(1000, 0.3, 16_000));
    await microphone.until(() => microphone.triggers().includes("inHigh"));
    await microphone.until(() => microphone.outputs("frequency").includes(1000));
    assert.deepEqual((await microphone.instance.choices("captureDevice")).slice(2, 3), ["Monitor of Null Output"]);
  });

  await t.test("both say when they are gone, and are picked up again", async () => {
    microphone.set("captureDevice", "null output").take();
    await microphone.until(() => microphone.sent.length > 0);
    await room.unplug();
    await microphone.until(() => microphone.lost && /"null output".*gives no sound/.test(microphone.status.message));
    await player.until(() => (player.status.level === "ok" && player.fire("Start"), player.status.level === "warning"));
    await room.plugIn();
    await microphone.until(() => !microphone.lost && microphone.status.level === "ok");
    microphone.take();
    await until(async () => {
      await player.fire("Start").pass();
      await room.play(new Int16Array(1600));
      return microphone.triggers().includes("inHigh");
    });
    assert.equal(player.status.level, "ok");
  });
});

test("Microphones are found in what ffmpeg prints on Windows, macOS and plain ALSA", () => {
  const listings = [
    '[dshow @ 01] "Camera" (video)\r\n[dshow @ 01] "Headset (USB)" (audio)\r\n',
    "[a] AVFoundation video devices:\n[a] [0] Camera\n[a] AVFoundation audio devices:\n[a] [0] Built-in\n",
    "Auto-detected sources for alsa:\n  null [Discard]\n  plughw:CARD=USB,DEV=0 [With conversions]\n",
  ];
  assert.deepEqual(listings.flatMap(microphonesInListing).map(({ name, input }) => [name, input.at(-1)]), [
    ["Headset (USB)", "audio=Headset (USB)"],
    ["Built-in", "none:0"],
    ["plughw:CARD=USB,DEV=0", "plughw:CARD=USB,DEV=0"],
  ]);
});
