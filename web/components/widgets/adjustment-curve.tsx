import { useRef, useState } from "preact/hooks";
import { clamp } from "../../../models/numbers.ts";
import type {
  AdjustmentCurveGesture,
  AdjustmentCurveView,
} from "../../../plugins/processors/signal_shaping/adjustment_curve.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import type { Size, WidgetProps } from "../desktop/widget.ts";
import "./adjustment-curve.css";

type Point = AdjustmentCurveView["points"][number];

const MARGIN = 16;
/** A button or an arrow key moves a point by this share of an axis. */
const STEP = 0.02;
const NUDGES = [
  { key: "ArrowLeft", sign: "←", name: "left", x: -1, y: 0 },
  { key: "ArrowRight", sign: "→", name: "right", x: 1, y: 0 },
  { key: "ArrowUp", sign: "↑", name: "up", x: 0, y: 1 },
  { key: "ArrowDown", sign: "↓", name: "down", x: 0, y: -1 },
];

/** Points can be dragged. Everything can also be done with the buttons, or with the keyboard. */
export default function AdjustmentCurve(props: WidgetProps<AdjustmentCurveView, AdjustmentCurveGesture>) {
  const { view, gesture } = props;
  const { points, inMin, inMax, outMin, outMax } = view;
  const [wanted, choose] = useState(0);
  const dragging = useRef(false);
  const chosen = Math.min(wanted, points.length - 1);
  const point = points[chosen];

  const within = ({ x, y }: Point): Point => ({
    x: clamp(Number(x.toPrecision(5)), inMin, inMax),
    y: clamp(Number(y.toPrecision(5)), outMin, outMax),
  });
  const nudge = ({ x, y }: Point): void => {
    if (!point) return;
    gesture({
      move: chosen,
      to: within({ x: point.x + x * STEP * (inMax - inMin), y: point.y + y * STEP * (outMax - outMin) }),
    });
  };
  const add = (at: Point): void => {
    gesture({ add: at });
    choose(points.findLastIndex(({ x }) => x < at.x) + 1);
  };
  const addBeside = (): void => {
    const other = points[chosen + 1] ?? points[chosen - 1] ?? { x: inMax, y: outMax };
    add(point ? { x: (point.x + other.x) / 2, y: (point.y + other.y) / 2 } : { x: inMin, y: outMin });
  };

  const draw = (room: Size) => {
    const rows = room.width < 8 * 36 ? 2 : 1;
    const button = clamp(room.height / 7, 26, 48);
    const bar = rows * (button + 3) - 3;
    const [width, height] = [room.width, Math.max(0, room.height - bar - 4)];
    const left = (x: number) => MARGIN + (x - inMin) / (inMax - inMin || 1) * (width - 2 * MARGIN);
    const top = (y: number) => height - MARGIN - (y - outMin) / (outMax - outMin || 1) * (height - 2 * MARGIN);
    const pointAt = ({ clientX, clientY, currentTarget }: MouseEvent): Point => {
      const box = (currentTarget as Element).getBoundingClientRect();
      return within({
        x: inMin + (clientX - box.left - MARGIN) / (width - 2 * MARGIN) * (inMax - inMin),
        y: outMax - (clientY - box.top - MARGIN) / (height - 2 * MARGIN) * (outMax - outMin),
      });
    };
    const grab = (event: PointerEvent): void => {
      const at = pointAt(event);
      const distances = points.map(({ x, y }) => Math.hypot(left(x) - left(at.x), top(y) - top(at.y)));
      const nearest = Math.min(...distances);
      if (nearest > 24) return;
      choose(distances.indexOf(nearest));
      dragging.current = true;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    };
    const line = points.length < 2 ? [] : [{ x: inMin, y: points[0]!.y }, ...points, { x: inMax, y: points.at(-1)!.y }];
    return (
      <div
        class="curve-editor"
        onKeyDown={(event) => {
          const direction = NUDGES.find(({ key }) => key === event.key);
          if (!direction) return;
          event.preventDefault();
          nudge(direction);
        }}
      >
        <svg
          width={width}
          height={height}
          role="img"
          aria-label={`The curve ${view.name}, with ${points.length} points`}
          onPointerDown={grab}
          onPointerMove={(event) => dragging.current && gesture({ move: chosen, to: pointAt(event) })}
          onLostPointerCapture={() => dragging.current = false}
          onDblClick={(event) => add(pointAt(event))}
        >
          <path class="axes" d={`M${MARGIN} ${MARGIN}V${height - MARGIN}H${width - MARGIN}`} />
          <text x={MARGIN + 4} y={12}>{rounded(outMax)}</text>
          <text x={MARGIN + 12} y={height - 3}>{rounded(inMin)} / {rounded(outMin)}</text>
          <text x={width - MARGIN} y={height - 3} text-anchor="end">{rounded(inMax)}</text>
          <path class="sample" d={`M${left(view.input)} ${height - MARGIN}V${top(view.output)}H${MARGIN}`} />
          <polyline points={line.map(({ x, y }) => `${left(x)},${top(y)}`).join(" ")} />
          {points.map(({ x, y }, index) => (
            <circle
              key={index}
              class={index === chosen ? "chosen" : ""}
              cx={left(x)}
              cy={top(y)}
              r={index === chosen ? 10 : 7}
            />
          ))}
        </svg>
        <div
          class="tools"
          style={{
            ...pixels({ height: bar, fontSize: Math.min(button / 2.2, width * rows / 26) }),
            "--columns": 8 / rows,
          }}
        >
          <button type="button" aria-label="Next point" onClick={() => choose((chosen + 1) % points.length || 0)}>
            Next
          </button>
          {NUDGES.map((direction) => (
            <button
              type="button"
              key={direction.key}
              aria-label={`Move the point ${direction.name}`}
              onClick={() => nudge(direction)}
            >
              {direction.sign}
            </button>
          ))}
          <button type="button" aria-label="Add a point" onClick={addBeside}>+</button>
          <button
            type="button"
            aria-label="Remove the point"
            disabled={points.length < 2}
            onClick={() => gesture({ remove: chosen })}
          >
            −
          </button>
          <button type="button" aria-disabled={!view.unsaved} onClick={() => gesture({ save: true })}>Save</button>
        </div>
      </div>
    );
  };
  const aside = point && `${chosen + 1}: ${rounded(point.x)} → ${rounded(point.y)}`;
  return <Panel of={props} caption={view.caption} fontSize={view.fontSize} aside={aside}>{draw}</Panel>;
}

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}
