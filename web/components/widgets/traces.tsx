import type { TracesView } from "../../../plugins/actuators/graphical_user_interface/trace.ts";
import { Panel } from "../desktop/panel.tsx";
import { Plot } from "../desktop/plot.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function Traces(props: WidgetProps<TracesView>) {
  const { caption, capacity, traces } = props.view;
  return (
    <Panel of={props} caption={caption} class="plot traces">
      {traces.map((trace, index) => (
        <div key={index}>
          <Plot {...trace} capacity={capacity} />
          <small class="top">{trace.name}</small>
        </div>
      ))}
    </Panel>
  );
}
