import assert from "node:assert/strict";
import { test } from "node:test";
import { type Bench, bench } from "../../sdk/bench.ts";
import Pong, { type PongView } from "./pong_game.ts";

const viewOf = (pong: Bench) => pong.view() as PongView;

/** The given players keep their paddles at the ball, and the others away from it. */
function play(pong: Bench, seconds: number, ...good: string[]) {
  for (let tick = 0; tick < 50 * seconds; tick++) {
    const position = (viewOf(pong.advance(20)).ball.y - 130) / 2;
    for (const name of ["One", "Two"]) {
      pong.feed(`player${name}Pos`, good.includes(name) ? position : position > 150 ? 0 : 300);
    }
  }
}

test("Paddles that follow the ball keep it in the field, however fast it is", () => {
  const pong = bench(Pong, { controlMode: "Position", maxSpeed: 40, minXSpeed: 5, reflectionYImpulse: 1.5 });
  assert.deepEqual(pong.advance(5000).take(), []);
  play(pong.fire("startGame"), 30, "One", "Two");
  assert.deepEqual(pong.triggers(), []);
  assert.ok(pong.outputs("ballY").every((y) => Number(y) >= 80 && Number(y) <= 780));
  assert.ok(viewOf(pong).players.every(({ points }) => points >= 100));
});

test("The player who scores often enough wins, and a new game starts from nothing", () => {
  const pong = bench(Pong, { controlMode: "Position", goalsToWin: 2, goalTouchBase: 0, soundFileEndGame: "end.wav" });
  play(pong.fire("startGame"), 40, "Two");
  assert.deepEqual(pong.triggers(), ["goalPlayerTwo", "goalPlayerTwo", "gameOver"]);
  assert.partialDeepStrictEqual(viewOf(pong), {
    playing: false,
    winner: 1,
    players: [{ points: 0 }, { points: 3000 }],
  });
  assert.equal(pong.cues.at(-1), "end.wav");
  assert.deepEqual(viewOf(pong.gesture("start")).players.map(({ goals }) => goals), [0, 0]);
});

test("A paddle moves by speed or by events, in the direction that was chosen, and stays in the field", () => {
  const heights = (pong: Bench) => viewOf(pong).players.map(({ y }) => y);
  const bySpeed = bench(Pong).feed("playerOneSpeed", 5).feed("playerTwoSpeed", 10).fire("playerTwoToggleDirection");
  assert.deepEqual(heights(bySpeed.advance(2005)), [230, 730]);
  const byEvent = bench(Pong, { controlMode: "Event", eventsToCaloryMultiplier: 2.5 });
  assert.deepEqual(heights(byEvent.fire("playerOneMovement").fire("playerOneMovement")), [390, 430]);
  assert.equal(viewOf(byEvent).players[0]!.calories, 5);
});
