/** The rules of Pong. Places are the original's, in which models steer by the ball: y counts upwards. */
import { clamp } from "../../../models/numbers.ts";

export const FIELD = { left: 50, right: 900, bottom: 80, top: 780 };
export const PADDLE = { x: [125, 825], halfHeight: 50, halfWidth: 5 } as const;
export const BALL_RADIUS = 8;
export const LOWEST = FIELD.bottom + PADDLE.halfHeight;
export const HIGHEST = FIELD.top - PADDLE.halfHeight;
const MIDDLE = { x: (FIELD.left + FIELD.right) / 2, y: (FIELD.bottom + FIELD.top) / 2 };
/** Speeds in properties are in hundreds a second. */
export const UNIT = 100;
const [KICK, SLOWING_A_SECOND] = [1.25, 0.2];

export type Side = 0 | 1;

export interface BallSettings {
  maxSpeed: number;
  minXSpeed: number;
  reflectionYImpulse: number;
}

export type Contact = { with: "wall" } | { with: "paddle" | "goal"; side: Side };

export class Court {
  ball = { ...MIDDLE };
  readonly paddles: [number, number] = [MIDDLE.y, MIDDLE.y];
  #velocity = { x: 0, y: 0 };

  constructor(private readonly settings: BallSettings) {}

  place(side: Side, y: number): void {
    this.paddles[side] = clamp(y, LOWEST, HIGHEST);
  }

  /** Puts the ball in the middle, bound for a side. `slant` is from -1 to 1. */
  serve(towards: Side, slant: number): void {
    this.ball = { ...MIDDLE };
    this.#velocity = { x: (towards === 0 ? -1 : 1) * this.#cruise, y: slant * this.#cruise / 2 };
    this.#limit(this.#cruise);
  }

  /** Moves the ball. A goal's side is the one whose paddle has missed. */
  step(seconds: number): Contact | undefined {
    const { ball } = this;
    const [from, velocity] = [ball.x, this.#velocity];
    this.#limit(Math.max(this.#cruise, Math.hypot(velocity.x, velocity.y) * (1 - SLOWING_A_SECOND * seconds)));
    ball.x += velocity.x * seconds;
    ball.y += velocity.y * seconds;
    const [side, direction] = velocity.x < 0 ? [0, -1] as const : [1, 1] as const;
    const face = PADDLE.x[side] - direction * (PADDLE.halfWidth + BALL_RADIUS);
    const offCentre = (ball.y - this.paddles[side]) / (PADDLE.halfHeight + BALL_RADIUS);
    if ((face - from) * direction >= 0 && (ball.x - face) * direction > 0 && Math.abs(offCentre) <= 1) {
      ball.x = face;
      this.#rebound(offCentre);
      return { with: "paddle", side };
    }
    if (ball.x < FIELD.left + BALL_RADIUS || ball.x > FIELD.right - BALL_RADIUS) return { with: "goal", side };
    const within = clamp(ball.y, FIELD.bottom + BALL_RADIUS, FIELD.top - BALL_RADIUS);
    if (within === ball.y) return undefined;
    [ball.y, velocity.y] = [within, -velocity.y];
    return { with: "wall" };
  }

  /** As in the original, `maxSpeed` is the square of the speed that the ball settles at. */
  get #cruise(): number {
    return Math.sqrt(Math.max(0.1, this.settings.maxSpeed)) * UNIT;
  }

  #rebound(offCentre: number): void {
    const velocity = this.#velocity;
    velocity.x *= -KICK;
    velocity.y += offCentre * this.settings.reflectionYImpulse * 2 * UNIT;
    this.#limit(2 * this.#cruise);
  }

  /** It also keeps the ball from bouncing between the walls for ever. */
  #limit(most: number): void {
    const velocity = this.#velocity;
    const speed = Math.min(Math.hypot(velocity.x, velocity.y), most);
    const least = clamp(this.settings.minXSpeed * UNIT, 0.2 * speed, 0.8 * speed);
    const across = Math.max(least, Math.abs(velocity.x) * speed / Math.hypot(velocity.x, velocity.y));
    velocity.x = Math.sign(velocity.x) * across;
    velocity.y = Math.sign(velocity.y) * Math.sqrt(Math.max(0, speed ** 2 - across ** 2));
  }
}
