import { signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { FlickerGesture, FlickerView, Picture } from "../../../plugins/drivers/ssvep/flicker.ts";
import { fileUrl } from "../../client/api.ts";
import type { WidgetProps } from "../desktop/widget.ts";
import "./flicker.css";

type Props = WidgetProps<FlickerView | undefined, FlickerGesture>;

/** All stimulators of the model, which share one warning and one button to stop. */
const stimulators = signal<ReadonlyMap<string, { allowed: boolean; gesture: Props["gesture"] }>>(new Map());
/** Stopping takes effect on this page at once, whether or not the plugins can be reached. */
const stoppedHere = signal(false);

function answer(allow: boolean): void {
  stoppedHere.value = !allow;
  for (const { gesture } of stimulators.value.values()) gesture({ allow });
}

export default function Flicker({ component, view, gesture, state }: Props) {
  const allowed = view?.allowed ?? false;
  useEffect(() => {
    stimulators.value = new Map(stimulators.peek()).set(component, { allowed, gesture });
    return () => stimulators.value = new Map([...stimulators.peek()].filter(([id]) => id !== component));
  }, [component, allowed, gesture]);
  if (state === "stopped") return null;
  const leads = [...stimulators.value.keys()].sort()[0] === component;
  return (
    <>
      {leads && <Warning />}
      {view?.stimulus && state === "started" && !stoppedHere.value && <Stimulus {...view.stimulus} />}
    </>
  );
}

function Warning() {
  const answers = [...stimulators.value.values()].map(({ allowed }) => allowed && !stoppedHere.value);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === "Escape" && answer(false);
    addEventListener("keydown", onKey, { capture: true });
    return () => removeEventListener("keydown", onKey, { capture: true });
  }, []);
  return (
    <div class="flicker-warning" role="group" aria-label="Flickering light">
      <p role="alert">
        <b>Flickering light can cause an epileptic seizure</b>, also in someone who has never had one. Do not use it
        alone, or with anyone who is sensitive to light. Stop at once if they feel unwell.
      </p>
      {answers.includes(false) && <button type="button" key="allow" onClick={() => answer(true)}>Allow flicker</button>}
      {answers.includes(true) && (
        <button type="button" key="stop" class="stop" onClick={() => answer(false)}>Stop flicker (Esc)</button>
      )}
    </div>
  );
}

function Stimulus({ x, y, hertz, on, off }: NonNullable<FlickerView["stimulus"]>) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let frame = requestAnimationFrame(function draw(ms) {
      element.current?.classList.toggle("lit", ms * hertz / 1000 % 1 < 0.5);
      frame = requestAnimationFrame(draw);
    });
    return () => cancelAnimationFrame(frame);
  }, [hertz]);
  const place = { left: `clamp(0px, ${x}px, 100vw - 150px)`, top: `clamp(0px, ${y}px, 100vh - 150px)` };
  return (
    <div class="stimulus" ref={element} style={place} role="img" aria-label={`Flicker at ${hertz} Hz`}>
      <Phase picture={off} plain="#000" />
      <Phase picture={on} plain="#fff" />
    </div>
  );
}

const ARROWS = ["arrow_up", "arrow_right", "arrow_down", "arrow_left"];

function Phase({ picture: { name, path }, plain }: { picture: Picture; plain: string }) {
  if (path) return <img src={fileUrl(path)} alt="" />;
  const turns = ARROWS.indexOf(name);
  return (
    <svg viewBox="-5 -5 10 10" style={{ background: turns < 0 ? plain : "#000" }}>
      {turns >= 0 && <path d="M0-4.5 4.5 0H2V4.5H-2V0H-4.5Z" fill="#fff" transform={`rotate(${90 * turns})`} />}
    </svg>
  );
}
