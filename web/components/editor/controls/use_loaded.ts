import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { messageOf } from "../../../../models/refusal.ts";

export interface Loaded<T> {
  value?: T;
  error?: string;
  reload: () => void;
}

/** What `load` gives. It is loaded again when `inputs` change, and with `everyMs` again and again. */
export function useLoaded<T>(load: () => Promise<T>, inputs: unknown[] = [], everyMs?: number): Loaded<T> {
  const [result, round] = [useSignal<{ value?: T; error?: string }>({}), useSignal(0)];
  const reload = (): void => void round.value++;
  useEffect(() => {
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    load().then((value) => ({ value }), (error) => ({ error: messageOf(error) })).then((outcome) => {
      if (!wanted) return;
      if (JSON.stringify(outcome) !== JSON.stringify(result.peek())) result.value = outcome;
      if (everyMs) timer = setTimeout(reload, everyMs);
    });
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [...inputs, round.value]);
  return { ...result.value, reload };
}
