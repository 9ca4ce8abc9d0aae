import { useEffect } from "preact/hooks";
import type {
  AreWindowCue,
  AreWindowView,
  Move,
} from "../../../plugins/actuators/graphical_user_interface/are_window.ts";
import { useCue, type WidgetProps } from "../desktop/widget.ts";
import "./overlays.css";

export default function AreWindow(props: WidgetProps<AreWindowView | undefined, "restore", AreWindowCue>) {
  const { minimized, focusable = true, home } = props.view ?? {};
  useCue(props, (cue) => {
    if (cue === "front") return focus();
    const place = ({ at, offset }: Move, now: number, room: number) => (at === undefined ? now : at * room) + offset;
    moveTo(
      place(cue.x, screenX, screen.availWidth - outerWidth),
      place(cue.y, screenY, screen.availHeight - outerHeight),
    );
  });
  useEffect(() => home && moveTo(home.x, home.y), [home?.x, home?.y]);
  useEffect(() => {
    if (focusable) return;
    const keepFocus = (event: Event) => (event.target as Element).closest(".place button") && event.preventDefault();
    addEventListener("mousedown", keepFocus);
    return () => removeEventListener("mousedown", keepFocus);
  }, [focusable]);
  if (!minimized) return null;
  return (
    <div class="minimized nothing">
      <button type="button" onClick={() => props.gesture("restore")}>Show the controls again</button>
    </div>
  );
}
