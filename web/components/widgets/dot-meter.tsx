import type { DotMeterView } from "../../../plugins/actuators/graphical_user_interface/dot_meter.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function DotMeter(props: WidgetProps<DotMeterView>) {
  const { fontSize, colours, x, y, dotSize, filled, centreLine, labels } = props.view;
  const [cx, cy] = [`${x * 100}%`, `${y * 100}%`];
  const radius = Math.max(dotSize / 2, Math.min(props.size.width, props.size.height) / 40);
  return (
    <Panel
      of={props}
      caption={labels?.caption}
      aside={labels?.value}
      fontSize={fontSize}
      class="plot"
      style={painted(colours.grid, colours.background)}
    >
      <svg role="img" aria-label="The position of the dot" overflow="visible">
        <line class="grid" x1="50%" x2="50%" y2="100%" />
        <line class="grid" y1="50%" y2="50%" x2="100%" />
        {centreLine && <line x1="50%" y1="50%" x2={cx} y2={cy} stroke="currentColor" stroke-width="2" />}
        <circle cx={cx} cy={cy} r={radius} fill={filled ? colours.dot : "none"} stroke="currentColor" />
      </svg>
      <small class="top">{labels?.min}</small>
      <small class="bottom far">{labels?.max}</small>
    </Panel>
  );
}
