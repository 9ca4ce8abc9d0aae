import assert from "node:assert/strict";
import { test } from "node:test";
import { benchWithPage, inRoom, measure, nextSound, speakInto, spoken } from "../../../tests/fixtures/sound.ts";
import { readWav } from "../../drivers/sound/wav.ts";
import type { Bench } from "../../sdk/bench.ts";
import SpeechProcessor from "./speech_processor.ts";

/** Recordings of people, from Debian's pocketsphinx-testdata. */
const recorded = (name: string) => readWav(Deno.readFileSync(`/usr/share/pocketsphinx/test/data/${name}.wav`))!.samples;
const COMMANDS = { command1: "Open the door!", command2: "ten of clubs", command3: "Asterics radio", command5: "stop" };

const ready = (processor: Bench) => processor.until(() => speakInto(processor, [0]).status.level === "ok");

async function listener(properties: Record<string, string | number>): Promise<Bench> {
  const processor = await benchWithPage(SpeechProcessor, properties, { settings: { microphone: "browser" } });
  return ready(processor);
}

async function say(processor: Bench, speech: string | Int16Array, noise?: number): Promise<void> {
  const samples = inRoom(typeof speech === "string" ? await spoken(speech) : speech, noise);
  speakInto(processor, Int16Array.from({ length: 3 * samples.length }, (_, at) => samples[Math.floor(at / 3)]!));
}

/** Says some things, of which the last has an effect, and gives all that they caused. Order is kept. */
async function effectOf(processor: Bench, ...speeches: (string | Int16Array)[]): Promise<string[]> {
  for (const speech of speeches) await say(processor, speech);
  return (await processor.until(() => processor.sent.length > 0)).take();
}

test("Commands fire their events, and other speech does not", async (t) => {
  await using processor = await listener(COMMANDS);
  const stop = await spoken("stop"), stopped = ["command=stop", "recognizedCommand5"];

  await t.test("from a synthetic voice and from a person, also with a word that no dictionary has", async () => {
    assert.deepEqual(await effectOf(processor, "open the door"), ["command=Open the door!", "recognizedCommand1"]);
    assert.deepEqual(await effectOf(processor, recorded("cards/001")), ["command=ten of clubs", "recognizedCommand2"]);
    assert.deepEqual(await effectOf(processor, "asterics radio"), ["command=Asterics radio", "recognizedCommand3"]);
  });

  await t.test("not from talk, from a part of a command, or from a command within a sentence", async () => {
    const reading = recorded("librivox/sense_and_sensibility_01_austen_64kb-0880");
    for (
      const talk of [["what time is it", "do not open the door"], ["open the window", "open"], [
        reading,
        recorded("cards/003"),
      ]]
    ) {
      assert.deepEqual(await effectOf(processor, ...talk, stop), stopped);
    }
  });

  await t.test("not while it speaks, nor just after", async () => {
    const door = await spoken("open the door");
    await say(processor.feed("speak", "open the door"), door);
    assert.ok(measure(await nextSound(processor, 1500)).peak > 0.1);
    await say(processor, door);
    assert.deepEqual(await effectOf(processor.advance(3000), stop), stopped);
  });
});

test("By voice, commands count between activation and deactivation, or once", async () => {
  await using processor = await listener({ ...COMMANDS, mode: 1 });
  assert.deepEqual(await effectOf(processor, "open the door", "computer listen"), ["activated"]);
  assert.deepEqual(await effectOf(processor, "computer stop"), ["deActivated"]);
  await ready(processor.set("mode", 2));
  assert.deepEqual(processor.fire("activation").fire("activation").take(), ["activated"]);
  assert.deepEqual(await effectOf(processor, "stop"), ["command=stop", "recognizedCommand5", "deActivated"]);
});

test("With recognition off it asks for no microphone, and reads out its commands", async () => {
  await using processor = await listener({ ...COMMANDS, mode: 3 });
  assert.deepEqual(processor.view(), { onPage: true, fromPage: false });
  assert.ok(measure(await nextSound(processor.fire("help"), 15_000)).seconds > 5);
});
