import type { ExerciseView } from "../../../plugins/processors/dsp_and_feature_detection/motion_analysis.ts";
import { painted } from "../desktop/contrast.ts";
import { Panel } from "../desktop/panel.tsx";
import { Plot } from "../desktop/plot.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function Exercise(props: WidgetProps<ExerciseView>) {
  const { caption, fontSize, colours, state, capacity, wanted, made } = props.view;
  return (
    <Panel
      of={props}
      caption={caption}
      fontSize={fontSize}
      aside={state}
      class="plot"
      style={painted(colours.grid, colours.background)}
    >
      <Plot heights={wanted} capacity={capacity} colour={colours.wanted} name="The recorded movement" />
      <div style={{ position: "absolute", inset: 0 }}>
        <Plot heights={made} capacity={capacity} colour={colours.made} name="Your movement" />
      </div>
    </Panel>
  );
}
