import { useLayoutEffect, useRef } from "preact/hooks";
import { soundWanted } from "../../client/audio.ts";
import { asDesigned, fillStage } from "./layout.ts";
import { pixels } from "./pixels.ts";
import { preferences } from "./preferences.ts";
import type { Desktop, Session } from "./session.ts";
import { useSize } from "./use_size.ts";
import { WidgetHost } from "./widget_host.tsx";

const UNBOXED = { width: 360, height: 200 };

/** The model's widgets, each in its place. */
export function Stage({ session, desktop }: { session: Session; desktop: Desktop }) {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  // Each model has a stage of its own, and this runs before its widgets can ask.
  useLayoutEffect(() => void (soundWanted.value = false), []);
  const hidden = session.hidden.value;
  const inert = session.state.value === "stopped";
  const corner = desktop.window?.box ?? { x: 0, y: 0 };

  // Those that had a window of their own come last, and so give way to the others.
  const shown = desktop.widgets.filter(({ box, component }) => box && !hidden.has(component))
    .sort((a, b) => Number(a.external) - Number(b.external));
  const onScreen = shown.map(({ box, external }) =>
    external ? box! : { ...box!, x: box!.x + corner.x, y: box!.y + corner.y }
  );
  const places = (preferences.value.layout === "fill" ? fillStage : asDesigned)(onScreen, size);
  // Where boxes overlap as designed, the smaller lies on top, so that none is lost behind another.
  const areas = places.map(({ width, height }) => width * height);
  const placeOf = new Map(shown.map(({ component }, index) => {
    const { x, y, width, height } = places[index]!;
    const zIndex = areas.filter((area) => area > areas[index]!).length;
    return [component, { size: { width, height }, style: { ...pixels({ left: x, top: y, width, height }), zIndex } }];
  }));
  // The order of the elements is the order of Tab and of scanning.
  const boxed = desktop.widgets.filter(({ box }) => box).sort((a, b) => a.box!.y - b.box!.y || a.box!.x - b.box!.x);

  return (
    <>
      <div class="stage" ref={element} inert={inert}>
        {shown.length === 0 && (
          <div class="nothing">
            <p>{desktop.description?.short || "This model shows nothing here."}</p>
            {desktop.description?.short && <p class="muted">It has no controls on this page.</p>}
          </div>
        )}
        {boxed.map(({ component, kind }) => {
          const place = placeOf.get(component);
          return (
            <div
              key={component}
              class="place"
              data-component={component}
              data-scan-group
              hidden={!place}
              style={place?.style}
            >
              <WidgetHost session={session} component={component} kind={kind} size={place?.size ?? UNBOXED} boxed />
            </div>
          );
        })}
      </div>
      <div class="strip" inert={inert}>
        {desktop.widgets.filter(({ box }) => !box).map(({ component, kind }) => (
          <div key={component} data-component={component} hidden={hidden.has(component)}>
            <WidgetHost session={session} component={component} kind={kind} size={UNBOXED} boxed={false} />
          </div>
        ))}
      </div>
    </>
  );
}
