import type { ComponentType } from "preact";
import { useEffect, useErrorBoundary, useMemo } from "preact/hooks";
import type { Session } from "./session.ts";
import type { Size, WidgetProps } from "./widget.ts";

type AnyProps = WidgetProps<unknown, unknown, unknown>;

declare global {
  interface ImportMeta {
    /** Vite replaces a call with the modules that match. */
    glob<Module>(patterns: string[], options: { eager: true }): Record<string, Module>;
  }
}

// Eager, so that a widget can be drawn, and hear its first cue, without another request.
const MODULES = import.meta.glob<{ default?: ComponentType<AnyProps> }>(
  ["../widgets/*.tsx", "!../widgets/*_test.tsx"],
  { eager: true },
);

/** The kinds that can do without a view. Any other may lack its box too, in a model that was written by hand. */
const AT_ONCE = [
  "are-window",
  "camera",
  "dialog-box",
  "flicker",
  "gamepad",
  "media-player",
  "midi-player",
  "sound",
  "textfield-reader",
];

/** Connects one widget to its component. A widget that fails takes no other with it. */
export function WidgetHost(
  { session, component, kind, size, boxed }: {
    session: Session;
    component: string;
    kind: string;
    size: Size;
    boxed: boolean;
  },
) {
  const { live } = session;
  const [error, retry] = useErrorBoundary((error) => reportError(error));
  const link = useMemo((): Omit<AnyProps, "view" | "size" | "state"> => ({
    component,
    gesture: (gesture) => live.gesture(component, gesture),
    will: (gesture) => live.will(component, gesture),
    onCue: (receive) => live.on("cue", (message) => message.component === component && receive(message.cue)),
    onStream: (name, receive) => live.onStream(component, name, receive),
    sendStream: (name, bytes) => live.sendStream(component, name, bytes),
  }), [live, component]);
  useEffect(() => () => link.will(undefined), [link]);

  const view = session.view(component).value;
  useEffect(() => void (error && retry()), [view]);
  const Widget = MODULES[`../widgets/${kind}.tsx`]?.default;
  if (!Widget) return <p class="panel undrawn">{component}: this page cannot draw a “{kind}”.</p>;
  if (error) return <p class="panel undrawn">{component} could not be drawn.</p>;
  if (view === undefined && (boxed || !AT_ONCE.includes(kind))) return null;
  return <Widget {...link} view={view} size={size} state={session.state.value} />;
}
