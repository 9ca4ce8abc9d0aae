/** Switch scanning of the whole page: first its groups, then what the chosen group holds. */
import { CONTROL, select, TEXT_FIELD, usable } from "./controls.ts";

const GROUP = "[data-scan-group]";
/** Rounds without a selection after which the scan leaves a group. */
const ROUNDS = 2;

/** Space and Enter are the switches. Returns the function that ends the scan. */
export function startPageScan({ ms, twoSwitches }: { ms: number; twoSwitches: boolean }): () => void {
  const listening = new AbortController();
  let within: Element = document.body;
  let current: HTMLElement | undefined;
  let rounds = 0;
  let fieldChosen = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const mark = (step?: HTMLElement): void => {
    current?.removeAttribute("data-scanned");
    current = step;
    step?.setAttribute("data-scanned", "");
    step?.scrollIntoView({ block: "nearest" });
    clearTimeout(timer);
    if (!twoSwitches) timer = setTimeout(advance, ms);
  };
  const enter = (group: Element): void => {
    within = group;
    rounds = 0;
    mark(stepsOf(group)[0]);
  };
  const leave = (): void => enter(within.parentElement?.closest(".place, [data-scan-home]") ?? document.body);
  function advance(): void {
    const steps = stepsOf(within);
    const next = steps[steps.indexOf(current!) + 1];
    if (next) mark(next);
    else if (within !== document.body && (steps.length === 0 || ++rounds >= (twoSwitches ? 1 : ROUNDS))) leave();
    else mark(steps[0]);
  }
  const choose = (): void => {
    const chosen = current;
    if (!chosen || !usable(chosen)) return advance();
    if (!chosen.matches(CONTROL)) return enter(chosen);
    select(chosen);
    fieldChosen = chosen.matches(TEXT_FIELD);
    // The scan stays in the widget, as the next choice is most likely there too.
    const home = chosen.closest(".place, [data-scan-home]");
    enter(home && stepsOf(home).length > 1 ? home : document.body);
  };

  const onKey = (event: KeyboardEvent): void => {
    if ((event.key !== " " && event.key !== "Enter") || event.ctrlKey || event.altKey || event.metaKey) return;
    // A field that the scan did not choose is being typed in by someone else.
    if (document.activeElement?.matches(TEXT_FIELD) && event.key === " " && !twoSwitches && !fieldChosen) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "keyup" || event.repeat) return;
    if (twoSwitches && event.key === " ") advance();
    else choose();
  };
  for (const type of ["keydown", "keyup"] as const) {
    document.addEventListener(type, onKey, { capture: true, signal: listening.signal });
  }
  enter(document.body);
  return () => {
    mark();
    clearTimeout(timer);
    listening.abort();
  };
}

/** A group's controls and inner groups. A group with only one step stands for that step. */
function stepsOf(group: Element): HTMLElement[] {
  const steps = [...group.querySelectorAll<HTMLElement>(`${GROUP}, ${CONTROL}`)]
    .filter((element) => (element.parentElement!.closest(GROUP) ?? document.body) === group && usable(element))
    .flatMap((element) => {
      if (element.matches(CONTROL)) return [element];
      const inner = stepsOf(element);
      return inner.length > 1 ? [element] : inner;
    });
  return steps.length === 1 && !steps[0]!.matches(CONTROL) ? stepsOf(steps[0]!) : steps;
}
