import type { PongView } from "../../../plugins/actuators/others/pong_game.ts";
import { playFile } from "../../client/audio.ts";
import { Panel } from "../desktop/panel.tsx";
import { useCue, type WidgetProps } from "../desktop/widget.ts";
import "./pong.css";

const NAMES = ["Left", "Right"];

export default function Pong(props: WidgetProps<PongView, "start", string>) {
  const { field, paddle, playing, winner, ball, players } = props.view;
  const [width, height] = [field.right - field.left, field.top - field.bottom];
  // The game is as good without a sound whose file is missing.
  useCue(props, (path) => playFile(path).catch(() => {}));
  return (
    <Panel of={props} class="pong">
      <svg viewBox={`${field.left} ${-field.top} ${width} ${height}`} role="img" aria-label="The field">
        <rect class="court" x={field.left} y={-field.top} width={width} height={height} />
        <path class="net" d={`M${field.left + width / 2} ${-field.top}v${height}`} />
        {players.map(({ y }, side) => (
          <rect
            key={side}
            x={paddle.x[side]! - paddle.halfWidth - (side === 0 ? 2 * paddle.halfWidth : 0)}
            y={-y - paddle.halfHeight}
            width={4 * paddle.halfWidth}
            height={2 * paddle.halfHeight}
          />
        ))}
        {playing && <circle cx={ball.x} cy={-ball.y} r={1.5 * ball.radius} />}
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
