import type { OscilloscopeView } from "../../../plugins/actuators/graphical_user_interface/oscilloscope.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function Oscilloscope(props: WidgetProps<OscilloscopeView>) {
  const { caption, fontSize, colours, trace, capacity, min, max, latest } = props.view;
  // `h0` leaves a dot where a sample has no neighbour.
  const path = trace.map((height, x) =>
    height === null ? "" : typeof trace[x - 1] === "number" ? `L${x} ${1000 - height}` : `M${x} ${1000 - height}h0`
  ).join("");
  return (
    <Panel
      of={props}
      caption={caption}
      fontSize={fontSize}
      aside={latest}
      class="plot"
      style={painted(colours.grid, colours.background)}
    >
      <svg
        viewBox={`0 -15 ${capacity - 1} 1030`}
        preserveAspectRatio="none"
        role="img"
        aria-label="The signal over time"
      >
        <path class="grid" d={`M0 0H${capacity}M0 500H${capacity}M0 1000H${capacity}`} />
        <path class="trace" d={path} stroke={colours.trace} />
      </svg>
      <small class="top">{max !== undefined && Number(max.toFixed(2))}</small>
      <small class="bottom">{min !== undefined && Number(min.toFixed(2))}</small>
    </Panel>
  );
}
