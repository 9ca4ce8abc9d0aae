import type { BarDisplayView } from "../../../plugins/actuators/graphical_user_interface/bar_display.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function BarDisplay(props: WidgetProps<BarDisplayView>) {
  const { caption, fontSize, colours, level, value, min, max, threshold } = props.view;
  const look = painted(colours.grid, colours.background);
  return (
    <Panel of={props} caption={caption} fontSize={fontSize} class="plot bar-display" style={look}>
      <div
        class="tube"
        role="meter"
        aria-label={caption || props.component}
        aria-valuenow={Math.round(level * 100)}
        aria-valuetext={value}
      >
        <div class="level" style={{ height: `${level * 100}%`, backgroundColor: colours.bar }} />
        {threshold && (
          <div class="mark" style={{ bottom: `${threshold.level * 100}%` }}>
            <small style={look}>{threshold.value}</small>
          </div>
        )}
        <small class="top" style={look}>{max}</small>
        <small class="bottom" style={look}>{min}</small>
      </div>
      <b>{value}</b>
    </Panel>
  );
}
