import { BALL_RADIUS, FIELD, PADDLE } from "../../../plugins/actuators/others/pong.ts";
import type { PongView } from "../../../plugins/actuators/others/pong_game.ts";
import { playFile } from "../../client/audio.ts";
import { Panel } from "../desktop/panel.tsx";
import { useCue, type WidgetProps } from "../desktop/widget.ts";
import "./pong.css";

const NAMES = ["Left", "Right"];
const [WIDTH, HEIGHT] = [FIELD.right - FIELD.left, FIELD.top - FIELD.bottom];

export default function Pong(props: WidgetProps<PongView, "start", string>) {
  const { playing, winner, ball, players } = props.view;
  // The game is as good without a sound whose file is missing.
  useCue(props, (path) => playFile(path).catch(() => {}));
  return (
    <Panel of={props} class="pong">
      <svg viewBox={`${FIELD.left} ${-FIELD.top} ${WIDTH} ${HEIGHT}`} role="img" aria-label="The field">
        <rect class="court" x={FIELD.left} y={-FIELD.top} width={WIDTH} height={HEIGHT} />
        <path class="net" d={`M${FIELD.left + WIDTH / 2} ${-FIELD.top}v${HEIGHT}`} />
        {players.map(({ y }, side) => (
          <rect
            key={side}
            x={PADDLE.x[side]! - PADDLE.halfWidth - (side === 0 ? 2 * PADDLE.halfWidth : 0)}
            y={-y - PADDLE.halfHeight}
            width={4 * PADDLE.halfWidth}
            height={2 * PADDLE.halfHeight}
          />
        ))}
        {playing && <circle cx={ball.x} cy={-ball.y} r={1.5 * BALL_RADIUS} />}
      </svg>
      <div class="scores">
        {players.map(({ goals, points, calories }, side) => (
          <p key={side}>
            <b role="status" aria-label={`${NAMES[side]}: goals`}>{goals}</b>
            {points} points{calories !== undefined && `, ${calories} calories`}
          </p>
        ))}
      </div>
      {!playing && (
        <button type="button" onClick={() => props.gesture("start")}>
          {winner === undefined ? "Play" : `${NAMES[winner]} wins. Play again`}
        </button>
      )}
    </Panel>
  );
}
