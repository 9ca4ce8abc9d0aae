/**
 * What a widget is given. `components/widgets/KIND.tsx` draws the plugins whose `widget.kind` is KIND: its default
 * export takes these props. It is mounted once its first view has come. Without a box, the kinds that
 * `widget_host.tsx` lists are mounted at once.
 *
 * - With a box, it fills `size`. Without one, it goes in a strip below the others, and may well draw nothing.
 * - A view with `hidden: true` stays mounted, unseen, and takes no place.
 * - Dwell and switch scanning call `click()` on buttons and fields, so whatever can be done must have a button.
 *   `data-scan-group` on an element makes what it holds one step of the scan.
 */
import { useEffect, useRef } from "preact/hooks";
import type { RunState } from "../../../broker/schemas.ts";

export interface Size {
  width: number;
  height: number;
}

export interface WidgetProps<View, Gesture = never, Cue = never> {
  /** The component's id. */
  component: string;
  /** What the plugin's `view` returned. Undefined only for a widget that is mounted at once, until one comes. */
  view: View;
  /** In pixels. */
  size: Size;
  /** `stopped` also while the mesh cannot be reached. */
  state: RunState;
  /** Reaches the plugin's `gesture`. False if it was dropped for want of a connection. */
  gesture(gesture: Gesture): boolean;
  /** Names the gesture that is sent for this page if it closes or falls silent, such as letting go. */
  will(gesture: Gesture | undefined): void;
  /** Hears the plugin's `cue`. Returns the function that ends this. `useCue` does both. */
  onCue(receive: (cue: Cue) => void): () => void;
  /** Hears the plugin's `stream(name)`. Returns the function that ends this. `useStream` does both. */
  onStream(name: string, receive: (bytes: Uint8Array<ArrayBuffer>) => void): () => void;
  /** False, and nothing is sent, while the connection is down or behind. */
  sendStream(name: string, bytes: Uint8Array): boolean;
}

/** Hears cues while the widget is mounted. */
export function useCue<Cue>(
  { onCue }: Pick<WidgetProps<unknown, never, Cue>, "onCue">,
  receive: (cue: Cue) => void,
): void {
  const latest = useRef(receive);
  latest.current = receive;
  useEffect(() => onCue((cue) => latest.current(cue)), [onCue]);
}

/** Hears a stream while the widget is mounted. */
export function useStream(
  { onStream }: Pick<WidgetProps<unknown>, "onStream">,
  name: string,
  receive: (bytes: Uint8Array<ArrayBuffer>) => void,
): void {
  const latest = useRef(receive);
  latest.current = receive;
  useEffect(() => onStream(name, (bytes) => latest.current(bytes)), [onStream, name]);
}
