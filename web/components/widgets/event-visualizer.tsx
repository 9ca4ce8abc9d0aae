import type { EventVisualizerView } from "../../../plugins/actuators/graphical_user_interface/event_visualizer.ts";
import { Panel } from "../desktop/panel.tsx";
import type { WidgetProps } from "../desktop/widget.ts";
import "./displays.css";

export default function EventVisualizer(props: WidgetProps<EventVisualizerView>) {
  const { events } = props.view;
  return (
    <Panel of={props} caption="Events" aside={String(events.at(-1)?.number ?? "")}>
      <ol class="event-list" tabIndex={0} aria-label="Events, newest first">
        {events.toReversed().map(({ number, at, name }) => (
          <li key={number}>
            <span class="muted">{new Date(at).toISOString().slice(11, 23)}</span> {name}
          </li>
        ))}
      </ol>
    </Panel>
  );
}
