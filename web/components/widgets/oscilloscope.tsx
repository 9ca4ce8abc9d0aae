import type { OscilloscopeView } from "../../../plugins/actuators/graphical_user_interface/oscilloscope.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import { Plot } from "../desktop/plot.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function Oscilloscope(props: WidgetProps<OscilloscopeView>) {
  const { caption, fontSize, colours, trace, capacity, min, max, latest } = props.view;
  return (
    <Panel
      of={props}
      caption={caption}
      fontSize={fontSize}
      aside={latest}
      class="plot"
      style={painted(colours.grid, colours.background)}
    >
      <Plot heights={trace} capacity={capacity} colour={colours.trace} name="The signal" />
      <small class="top">{max}</small>
      <small class="bottom">{min}</small>
    </Panel>
  );
}
