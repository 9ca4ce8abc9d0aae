import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { subjects } from "../../broker/subjects.ts";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import { temporaryFolder } from "../fixtures/folder.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { assertNear } from "../fixtures/near.ts";
import { inRoom, measure, spoken, toneFile, wavFile, writeFilm } from "../fixtures/sound.ts";
import { startSoundServer } from "../fixtures/sound_server.ts";
import { until } from "../fixtures/until.ts";

const colourOf = (page: Page) =>
  page.locator(".media-player canvas").evaluate((video: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(1, 1).getContext("2d")!;
    copy.drawImage(video, 0, 0, 1, 1);
    const [red, , blue] = copy.getImageData(0, 0, 1, 1).data;
    return red! > 200 ? "red" : blue! > 200 ? "blue" : "none";
  });

test("Sound and speech on the desktop page", async (t) => {
  using scratch = temporaryFolder();
  const talk = await Promise.all(
    ["do not open the door", "switch on the light"].map((one) => spoken(one)),
  );
  Deno.writeFileSync(
    `${scratch.path}/talk.wav`,
    wavFile(Int16Array.from(talk.flatMap((one) => [...inRoom(one).subarray(8000, -10_000)])), 16_000),
  );
  await writeFilm(`${scratch.path}/film.avi`);
  await using room = await startSoundServer();
  await using mesh = await startMesh({
    files: { "data/a.wav": toneFile(700, 1), "data/film.avi": Deno.readFileSync(`${scratch.path}/film.avi`) },
    env: { ABLEMESH_SOUND: "auto" },
  });
  await using browser = await startBrowser({
    isAudible: true,
    args: [
      "--autoplay-policy=document-user-activation-required",
      "--use-fake-ui-for-media-stream",
      "--use-fake-device-for-media-stream",
      `--use-file-for-fake-audio-capture=${scratch.path}/talk.wav`,
    ],
  });
  const players = sketch({
    components: {
      Wave: { type: "WavefilePlayer", properties: { filename: "data\\a.wav" } },
      Voice: { type: "SyntheticVoice" },
      Film: {
        type: "MediaPlayer",
        properties: { filename: "data/film.avi", autoplay: false },
        gui: { x: 0, y: 0, width: 5000, height: 4000 },
      },
      Midi: {
        type: "MidiPlayer",
        properties: { toneScale: "major", displayNoteNames: true },
        gui: { x: 0, y: 4000, width: 5000, height: 2000 },
      },
    },
  });
  await mesh.deploy(players);

  await t.test("with no page open, the host's speaker plays", async () => {
    await using tape = await room.record();
    await mesh.fire("Wave", "Start");
    await until(() => measure(tape.pieces).seconds > 0.98);
    assertNear(measure(tape.pieces).hertz, 700, 7);
  });

  const page = await browser.open("about:blank");
  await t.test("a page says that sound is blocked, while its model has sound and until it is touched", async () => {
    // Playwright's own looks at a page count as touches, so the page reports by itself.
    await page.addInitScript(() =>
      setInterval(() => console.log(document.body?.innerText.includes("blocks sound") ? "blocked" : "clear"), 100)
    );
    const reports = (state: string) => page.waitForEvent("console", (message) => message.text() === state);
    await Promise.all([reports("blocked"), page.goto(`${mesh.url}/are`)]);
    await mesh.deploy(sketch({ components: { Quiet: { type: "TextDisplay" } } }));
    await reports("clear");
    await mesh.deploy(players);
    await reports("blocked");
    await page.getByRole("group", { name: "Notes" }).click();
    await page.getByText("blocks sound").waitFor({ state: "detached" });
  });

  await t.test("then speech goes to the browser, and comes out of it", async () => {
    const streamed: unknown[] = [], beats: unknown[] = [];
    for (const [name, list] of [["sound", streamed], ["listener", beats]] as const) {
      mesh.nats.subscribe(subjects.stream("main", "Voice", name), {
        callback: (_, message) => void list.push(message),
      });
    }
    await until(() => beats.length > 0);
    await using tape = await room.record();
    await mesh.feed("Voice", "input", "Good morning to you");
    await until(() => measure(tape.pieces).seconds > 0.5 && measure(tape.pieces).peak > 0.1);
    assert.ok(streamed.length > 0);
  });

  await t.test("a paused film and the notes look the same after a reload, and axe finds nothing", async () => {
    await mesh.fire("Film", "play");
    await mesh.feed("Film", "position", 75);
    await mesh.feed("Midi", "pitch", 560);
    await eventually(() => colourOf(page), "blue");
    await page.reload();
    await eventually(() => colourOf(page), "blue");
    await page.getByRole("img", { name: "A4, sounding" }).waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
  });

  await t.test("a spoken command fires its event, and the talk before it does not", async () => {
    const commands = await mesh.watch("Ear", "command"), events = await mesh.watch("Ear", "recognizedCommand2");
    const properties = { command1: "open the door", command2: "switch on the light" };
    await mesh.deploy(sketch({ components: { Ear: { type: "SpeechProcessor", properties } } }));
    await page.locator(".stage").click();
    // The browser's microphone repeats the talk, so all of it lies between two commands.
    await until(() => events.length >= 2, { timeoutMs: 90_000 });
    assert.deepEqual([...new Set(commands)], ["switch on the light"]);
    assert.deepEqual(browser.errors, []);
  });
});
