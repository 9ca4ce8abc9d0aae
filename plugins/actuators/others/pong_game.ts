import { z } from "zod";
import { choice, definePlugin, integer, number, text, whole } from "../../sdk/mod.ts";
import { BALL_RADIUS, Court, FIELD, HIGHEST, LOWEST, PADDLE, type Side, UNIT } from "./pong.ts";

const TICK_MS = 1000 / 60;
const POSITIONS = 300;

export interface PongView {
  field: typeof FIELD;
  paddle: typeof PADDLE;
  playing: boolean;
  winner?: number;
  ball: { x: number; y: number; radius: number };
  players: { y: number; goals: number; points: number; calories?: number }[];
}

const sound = (file: string, when: string) => text(`data/sounds/${file}`, `Played ${when}`, { format: "file" });
const newPlayer = () => ({ goals: 0, points: 0, movements: 0, speed: 0, direction: -1 });

export default definePlugin({
  id: "asterics.PongGame",
  category: "Others",
  summary: "A game of Pong for two, in which any sensor or switch can move a paddle.",
  details: "The ball is served from the middle, and there is no list of high scores. Sounds play on the desktop page.",
  inputs: {
    playerOnePos: integer(`The left paddle's height, from 0 to ${POSITIONS}`),
    playerTwoPos: integer(`The right paddle's height, from 0 to ${POSITIONS}`),
    playerOneSpeed: integer("The left paddle's speed, from -10 to 10"),
    playerTwoSpeed: integer("The right paddle's speed, from -10 to 10"),
  },
  outputs: {
    ballX: integer("The ball's place, from 50 on the left to 900"),
    ballY: integer("The ball's height, from 80 at the bottom to 780"),
  },
  listeners: {
    startGame: "Begins a game, unless one is on",
    playerOneToggleDirection: "Turns the left paddle's direction round",
    playerTwoToggleDirection: "Turns the right paddle's direction round",
    playerOneMovement: "Counts calories for the left player, and in Event mode moves the paddle a step",
    playerTwoMovement: "Counts calories for the right player, and in Event mode moves the paddle a step",
  },
  triggers: {
    gameOver: "A player has won",
    goalPlayerOne: "The left player has scored",
    goalPlayerTwo: "The right player has scored",
  },
  properties: {
    controlMode: choice(["Position", "Speed", "Event"], "Speed", "What moves the paddles"),
    speedStep: number(0.2, "Paddle heights for each step, or for each second at speed 1"),
    goalsToWin: whole(3, "The goals that win a game", { whenMissing: 5 }),
    eventsToCaloryMultiplier: number(0, "Calories for each movement event. 0 hides them", { whenMissing: 5 }),
    goalScoreBase: whole(1000, "Points for a first goal. The second gives twice as many, and so on"),
    goalTouchBase: whole(10, "Points for hitting the ball"),
    resetWaitTime: whole(2000, "Milliseconds before each serve"),
    maxSpeed: number(5, "How fast the ball flies. Four times the number is twice the speed"),
    minXSpeed: number(1, "The least speed across the field"),
    reflectionYImpulse: number(0.5, "How much the ends of a paddle deflect the ball"),
    soundFilePaddleTouch: sound("pong_2.wav", "when the ball hits a paddle"),
    soundFileBoundsTouch: sound("pong_1.wav", "when it hits a wall"),
    soundFileGoal: sound("pong_3.wav", "at a goal"),
    soundFileEndGame: sound("pong_3.wav", "at the end"),
  },
  widget: { kind: "pong", size: { width: 3000, height: 2000 }, gestures: z.literal("start") },
  create({ properties, send, raise, clock, random, redraw, cue }) {
    let court = new Court(properties);
    let players = [newPlayer(), newPlayer()] as const;
    let servedAt: number | undefined;
    let winner: Side | undefined;

    const play = (path: string): unknown => path.trim() && cue(path);

    function serve(towards: Side): void {
      court.serve(towards, 2 * random() - 1);
      servedAt = clock.now() + properties.resetWaitTime;
    }

    function goal(scorer: Side): void {
      const player = players[scorer];
      player.points += ++player.goals * properties.goalScoreBase;
      const hasWon = player.goals >= properties.goalsToWin;
      if (hasWon) [winner, servedAt] = [scorer, undefined];
      else serve(scorer === 0 ? 1 : 0);
      play(hasWon ? properties.soundFileEndGame : properties.soundFileGoal);
      raise[scorer === 0 ? "goalPlayerOne" : "goalPlayerTwo"]();
      if (hasWon) raise.gameOver();
    }

    function shift(side: Side, steps: number): void {
      const before = court.paddles[side];
      court.place(side, before + steps * players[side].direction * properties.speedStep * UNIT);
      if (court.paddles[side] !== before) redraw();
    }

    function tick(): void {
      if (properties.controlMode === "Speed") {
        for (const side of [0, 1] as const) shift(side, players[side].speed * TICK_MS / 1000);
      }
      if (servedAt === undefined) return;
      const contact = clock.now() >= servedAt ? court.step(TICK_MS / 1000) : undefined;
      send.ballX(court.ball.x);
      send.ballY(court.ball.y);
      redraw();
      if (contact?.with === "wall") play(properties.soundFileBoundsTouch);
      if (contact?.with === "goal") goal(contact.side === 0 ? 1 : 0);
      if (contact?.with !== "paddle") return;
      players[contact.side].points += properties.goalTouchBase;
      play(properties.soundFilePaddleTouch);
    }

    function startGame(): void {
      if (servedAt !== undefined) return;
      for (const player of players) player.goals = player.points = player.movements = 0;
      winner = undefined;
      serve(random() < 0.5 ? 0 : 1);
    }

    const position = (side: Side) => (value: number): void => {
      if (properties.controlMode === "Position") court.place(side, LOWEST + (HIGHEST - LOWEST) * value / POSITIONS);
      redraw();
    };
    const movement = (side: Side) => (): void => {
      players[side].movements++;
      if (properties.controlMode === "Event") shift(side, 1);
      redraw();
    };

    return {
      start(): void {
        [court, players] = [new Court(properties), [newPlayer(), newPlayer()]];
        servedAt = winner = undefined;
        clock.every(TICK_MS, tick);
        redraw();
      },
      gesture: startGame,
      inputs: {
        playerOnePos: position(0),
        playerTwoPos: position(1),
        playerOneSpeed: (speed) => players[0].speed = speed,
        playerTwoSpeed: (speed) => players[1].speed = speed,
      },
      listeners: {
        startGame,
        playerOneToggleDirection: () => players[0].direction *= -1,
        playerTwoToggleDirection: () => players[1].direction *= -1,
        playerOneMovement: movement(0),
        playerTwoMovement: movement(1),
      },
      view: (): PongView => ({
        field: FIELD,
        paddle: PADDLE,
        playing: servedAt !== undefined,
        winner,
        ball: { x: Math.round(court.ball.x), y: Math.round(court.ball.y), radius: BALL_RADIUS },
        players: players.map(({ goals, points, movements }, side) => ({
          y: Math.round(court.paddles[side]!),
          goals,
          points,
          calories: properties.eventsToCaloryMultiplier > 0
            ? Math.round(movements * properties.eventsToCaloryMultiplier)
            : undefined,
        })),
      }),
    };
  },
});
