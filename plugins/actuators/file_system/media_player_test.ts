import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { temporaryFolder } from "../../../tests/fixtures/folder.ts";
import { assertNear } from "../../../tests/fixtures/near.ts";
import { benchWithPage, measure, nextSound, takeSound, toneFile, writeFilm } from "../../../tests/fixtures/sound.ts";
import type { Bench } from "../../sdk/bench.ts";
import MediaPlayer, { type MediaView } from "./media_player.ts";

const view = (player: Bench) => player.view() as MediaView;

async function nextColour(player: Bench): Promise<string> {
  const picture = () => player.streamed.findLast(({ name, bytes }) => name === "picture" && bytes.length > 0);
  await player.until(() => (player.advance(50), picture()));
  const { r, b } = (await sharp(picture()!.bytes).stats()).dominant;
  player.streamed.length = 0;
  return r > b ? "red" : "blue";
}

test("A film plays with its sound, pauses at a position, and goes on from there to its end", async () => {
  using data = temporaryFolder();
  await writeFilm(`${data.path}/film.avi`);
  await using player = await benchWithPage(MediaPlayer, { filename: "film.avi" }, { data: data.path });
  assert.equal(await nextColour(player), "red");
  assertNear(measure(await nextSound(player, 100)).hertz, 500, 5);

  player.feed("position", 10, 75).advance(300);
  assert.deepEqual([view(player).state, view(player).length], ["paused", 4]);
  await player.until(async () => await nextColour(player) === "blue");
  assertNear(player.outputs("actPos").at(-1), 75, 0.01);

  assertNear(measure(await nextSound(player.feed("rate", 200).fire("play"), 100)).hertz, 1000, 10);
  await player.until(() => view(player.advance(50)).state === "stopped");
  assert.equal(player.outputs("actPos").at(-1), 100);
});

test("A folder plays in order, past what is no sound, and a missing file is named", async () => {
  using data = temporaryFolder({ "m/1.wav": toneFile(300, 0.3), "m/2.txt": "notes", "m/3.wav": toneFile(900, 30) });
  await using player = await benchWithPage(MediaPlayer, { filename: "gone.mp3" }, { data: data.path });
  await player.until(() => player.status.message.includes('"gone.mp3" is missing'));
  assertNear(measure(await nextSound(player.feed("filename", "m"), 600)).hertz, 300, 5);
  await player.until(() => view(player.advance(20)).title === "3.wav");
  takeSound(player);
  assertNear(measure(await nextSound(player, 100)).hertz, 900, 9);
  assert.deepEqual([view(player).title, player.status.level], ["3.wav", "ok"]);
  assert.deepEqual([view(player.pause()).state, view(player.resume()).state], ["paused", "playing"]);
  await player.fire("previous").until(() => view(player).title === "1.wav");
  assert.equal(view(player.fire("stop")).state, "stopped");
});
