import assert from "node:assert/strict";
import { test } from "node:test";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { runProgram } from "../../../tests/fixtures/program.ts";
import { referenceFiles, withReference } from "../../../tests/fixtures/reference.ts";
import { benchWithPage, measure, nextSound, takeSound, toneFile } from "../../../tests/fixtures/sound.ts";
import { readScale } from "../../drivers/sound/scales.ts";
import { LISTENER } from "../../drivers/sound/sound.ts";
import type { Bench } from "../../sdk/bench.ts";
import MidiPlayer, { type MidiView } from "./midi_player.ts";
import ToneGenerator from "./tone_generator.ts";
import { PicoTts, SyntheticVoice } from "./voices.ts";
import WavefilePlayer from "./wavefile_player.ts";

const heard = async (component: Bench, ms: number) => measure(takeSound(await component.pass(ms)));

test("WavefilePlayer plays a file in full and at its pitch, quieter on request, until it is stopped", async () => {
  using data = temporaryFolder({ "data/sounds/a.WAV": toneFile(500, 1), "data/music/b.wav": toneFile(800, 0.2) });
  await using player = await benchWithPage(WavefilePlayer, { filename: "data\\sounds\\A.wav" }, { data: data.path });
  const whole = await heard(player.fire("Start"), 1500);
  assertNear(whole.hertz, 500, 2);
  assertNear(whole.seconds, 1, 0.002);
  assertNear(whole.peak, 0.5, 0.01);
  assertNear((await heard(player.fire("VolumeUp").fire("VolumeDown").fire("Start"), 1500)).peak, 0.158, 0.01);

  await heard(player.fire("Start"), 100);
  assert.deepEqual(takeSound(player.fire("Stop").advance(1000)), [new Uint8Array(0)]);
  assert.deepEqual(takeSound((await player.pause().fire("Start").pass()).resume().advance(1000)), []);
  assertNear((await heard(player.feed("wavefileName", "data/sounds/a.wav", "data/music/b.wav"), 1500)).hertz, 800, 3);
  assert.deepEqual(await player.instance.choices("filename"), ["data/music/b.wav", "data/sounds/a.WAV"]);
});

test("WavefilePlayer plays compressed files, and names those that are missing or are no sound", async () => {
  using data = temporaryFolder({
    "a.wav": toneFile(500, 0.5),
    "text.wav": "not a sound",
    "list.wav": "ffconcat version 1.0\nfile a.wav\n",
  });
  await runProgram("ffmpeg", ["-i", "a.wav", "-c:a", "adpcm_ms", "small.wav"], { cwd: data.path });
  await using player = await benchWithPage(WavefilePlayer, { filename: "data\\7.wav" }, { data: data.path });
  assert.equal(player.status.level, "warning");
  assert.match(player.status.message, /7\.wav" is missing/);
  for (const name of ["text.wav", "list.wav"]) {
    await player.feed("wavefileName", name).until(() => player.status.message.includes(`${name}" cannot be played`));
  }
  assertNear(measure(await nextSound(player.feed("wavefileName", "small.wav"), 1000)).hertz, 500, 3);
  assert.equal(player.status.level, "ok");
});

test("Sound that nobody can hear is a warning, until a page listens", async () => {
  await using tones = await benchWithPage(ToneGenerator);
  tones.stream("listener", Uint8Array.of(LISTENER.gone)).advance(3000);
  assert.equal(tones.status.level, "ok");
  assert.match(tones.fire("play").advance(100).status.message, /cannot be heard: open the desktop page/);
  assert.equal(tones.stream("listener", Uint8Array.of(LISTENER.shown)).status.level, "ok");
});

test("ToneGenerator gives each ear its tone, and is silent in a pause and after stop", async () => {
  await using tones = await benchWithPage(ToneGenerator, { waveform: "square" });
  assert.deepEqual(takeSound(tones.feed("frequencyLeft", 300, NaN).feed("frequencyRight", 2).advance(100)), []);
  const sound = takeSound(tones.fire("play").advance(1000));
  assertNear(measure(sound, 0).hertz, 300, 1);
  assertNear(measure(sound, 1).hertz, 50, 1);
  assert.deepEqual(takeSound(tones.pause()), [new Uint8Array(0)]);
  assertNear((await heard(tones.resume(), 500)).hertz, 300, 1);
  assert.ok((await heard(tones.fire("stop"), 1000)).seconds < 0.05);
  const mixed = takeSound(tones.set("separate channels", false).fire("play").advance(200));
  assert.deepEqual(measure(mixed, 0), measure(mixed, 1));
});

test("MidiPlayer picks notes from a scale file, and sounds them while the trigger is high", async () => {
  const file = new Int32Array(282);
  file[0] = 3;
  file.set([57, 69, 81], 26);
  using data = temporaryFolder({ "data/actuator.midi/Three.sc": new Uint8Array(file.buffer) });
  const properties = { toneScale: "three", instrument: "Piccolo     ", pitchMax: 30 };
  await using midi = await benchWithPage(MidiPlayer, properties, { data: data.path });
  assertNear((await heard(midi.feed("pitch", 15), 1000)).hertz, 440, 3);
  const loud = await heard(midi.feed("pitch", 30), 2000);
  assertNear(loud.hertz, 880, 8);
  await heard(midi.feed("trigger", 49), 1000);
  assert.deepEqual(takeSound(midi.feed("pitch", -5).advance(500)), []);
  const soft = await heard(midi.feed("trigger", 50), 1000);
  assertNear(soft.hertz, 220, 2);
  assert.ok(soft.peak < loud.peak * 0.7);

  await midi.feed("scale", "gone.sc").pass();
  assert.match(midi.status.message, /actuator\.midi\/gone\.sc" is missing/);
  await midi.feed("scale", "pentatonic").pass();
  assert.deepEqual([midi.status.level, (midi.view() as MidiView).scale.slice(0, 3)], ["ok", [48, 50, 52]]);
  assert.match(midi.set("midiDevice", "LoopBe").status.message, /cannot drive the MIDI port "LoopBe"/);
});

test("MidiPlayer strikes a held note again only if told to", async () => {
  for (const playOnlyChangingNotes of [true, false]) {
    await using midi = await benchWithPage(MidiPlayer, { instrument: "Marimba", playOnlyChangingNotes });
    await heard(midi.feed("pitch", 500), 3000);
    assert.equal((await heard(midi.feed("pitch", 500), 100)).peak > 0.1, !playOnlyChangingNotes);
  }
});

test("Every scale of the reference is read, and none that is cut short", withReference, () => {
  const files = referenceFiles("ARE/data/actuator.midi", /\.sc$/).map((path) => Deno.readFileSync(path));
  assert.deepEqual(files.map((file) => !!readScale(file) && !readScale(file.subarray(0, 110))), Array(15).fill(true));
});

test("SyntheticVoice speaks at its volume and speed, and takes text as text", async () => {
  await using voice = await benchWithPage(SyntheticVoice, { voice: "en" });
  const say = async (text: string) => measure(await nextSound(voice.feed("input", text), 9000));
  const usual = await say("Good morning");
  assert.ok(usual.peak > 0.2 && usual.seconds > 0.4);
  assertNear((await (voice.set("volume", 50), say("Good morning"))).peak, usual.peak / 2, 0.02);
  assert.ok((await (voice.set("speed", 10), say("Good morning"))).seconds < usual.seconds * 0.7);
  assert.ok((await say("--version")).peak > 0.1);
  voice.set("speed", 0).set("xmlTags", true);
  assert.ok((await say('Good <break time="2s"/> morning')).seconds > 2);
  voice.set("voice", "Microsoft Anna");
  assert.ok((await say("Hello")).peak > 0.1);
  assert.match(voice.status.message, /no voice "microsoft anna"/);
});

test("PicoTTS speaks each of its languages differently", async () => {
  await using voice = await benchWithPage(PicoTts);
  const lengths = new Set<number>();
  for (let language = 0; language < 6; language++) {
    lengths.add(measure(await nextSound(voice.set("language", language).feed("input", "47"), 5000)).seconds);
  }
  assert.deepEqual([lengths.size, lengths.has(0)], [6, false]);
});
