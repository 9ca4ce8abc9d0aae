import { useState } from "preact/hooks";
import type { SliderGesture, SliderView } from "../../../plugins/sensors/graphical_user_interface/slider.ts";
import { Panel } from "../desktop/panel.tsx";
import type { Size, WidgetProps } from "../desktop/widget.ts";
import "./inputs.css";

const KEY_STEPS: Record<string, 1 | -1> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

export default function Slider(props: WidgetProps<SliderView, SliderGesture>) {
  const { caption, fontSize, vertical, min, max, value, labelEvery } = props.view;
  // While it is dragged, the thumb follows the hand and not the views, which lag behind.
  const [dragged, setDragged] = useState<number>();
  const name = caption.trim() || props.component;

  const draw = (room: Size) => {
    const [along, across] = vertical ? [room.height, room.width] : [room.width, room.height];
    const button = Math.max(24, Math.min(64, across, along / 6));
    const ticks = labelEvery > 0 && across >= 56 ? Math.floor((max - min) / labelEvery) : -1;
    const skip = Math.ceil(ticks * (vertical ? 24 : 12 * String(max).length + 16) / Math.max(1, along - 2 * button)) ||
      1;
    const labels = Array.from({ length: Math.floor(ticks / skip) + 1 }, (_, index) => min + index * skip * labelEvery);
    return (
      <div class={vertical ? "slider vertical" : "slider"} style={{ "--button": `${button}px` }}>
        <button type="button" aria-label={`${name}: less`} onClick={() => props.gesture({ step: -1 })}>−</button>
        <div class="track">
          <input
            type="range"
            aria-label={name}
            min={min}
            max={max}
            value={dragged ?? value}
            onInput={({ currentTarget }) => {
              setDragged(currentTarget.valueAsNumber);
              props.gesture({ moveTo: currentTarget.valueAsNumber });
            }}
            onPointerUp={() => setDragged(undefined)}
            onPointerCancel={() => setDragged(undefined)}
            onKeyUp={() => setDragged(undefined)}
            onBlur={() => setDragged(undefined)}
            onKeyDown={(event) => {
              const step = KEY_STEPS[event.key];
              if (!step) return;
              event.preventDefault();
              props.gesture({ step });
            }}
          />
          {ticks > 0 && (
            <div class="labels" aria-hidden="true">
              {labels.map((label) => (
                <span key={label} style={{ "--at": `${100 * (label - min) / (max - min)}%` }}>{label}</span>
              ))}
            </div>
          )}
        </div>
        <button type="button" aria-label={`${name}: more`} onClick={() => props.gesture({ step: 1 })}>+</button>
      </div>
    );
  };
  return <Panel of={props} caption={caption} fontSize={fontSize} aside={String(value)}>{draw}</Panel>;
}
