import { CONTROL, select, usable } from "./controls.ts";

/** How far the pointer must move before a control that appeared under it counts as aimed at. */
export const MOVED_PX = 12;

/**
 * Selects the control that the pointer rests on, once: to select it again, leave it and come back. A control inside
 * `data-own-dwell` is left to its widget. Returns the function that ends this.
 */
export function startDwell(ms: number): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  let control: HTMLElement | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let selectedAt: { x: number; y: number } | undefined;
  let pointer = { x: 0, y: 0 };

  const cancel = (): void => {
    clearTimeout(timer);
    control?.removeAttribute("data-dwelling");
  };
  const aim = (next?: HTMLElement): void => {
    if (next === control) return;
    cancel();
    control = next;
    if (!next) return;
    next.style.setProperty("--dwell", `${ms}ms`);
    next.setAttribute("data-dwelling", "");
    timer = setTimeout(() => {
      cancel();
      selectedAt = pointer;
      if (usable(next) && next.contains(document.elementFromPoint(pointer.x, pointer.y))) select(next);
    }, ms);
  };

  document.addEventListener("pointermove", ({ target, clientX: x, clientY: y, pointerType, buttons }) => {
    pointer = { x, y };
    if (pointerType === "touch" || buttons !== 0) return;
    if (selectedAt && Math.hypot(x - selectedAt.x, y - selectedAt.y) < MOVED_PX) return;
    selectedAt = undefined;
    const found = (target as Element).closest<HTMLElement>(CONTROL);
    aim(found && usable(found) && !found.closest("[data-own-dwell]") ? found : undefined);
  }, { signal });
  document.addEventListener("pointerdown", cancel, { signal });
  document.documentElement.addEventListener("pointerleave", () => aim(), { signal });
  document.addEventListener("visibilitychange", () => aim(), { signal });
  return () => {
    aim();
    listening.abort();
  };
}
