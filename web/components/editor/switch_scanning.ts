/**
 * Working the editor with one switch, which sends Space or Enter. A frame steps through the parts of the page, then
 * through the chosen part, and so on down to one control. A round without a press goes back up.
 */
import { computed, effect } from "@preact/signals";
import { clamp } from "../../editing/geometry.ts";
import { closeMenu } from "./menus.tsx";
import { announce } from "./state/notices.ts";
import { options, setOptions } from "./state/options.ts";

/** Controls, or a part of the page with the controls in it. */
type Step = HTMLElement[];

/** What to do with a node of the canvas, which is neither scrolled to nor clicked as other controls are. */
export interface NodeActions {
  reveal(key: string): void;
  select(key: string): void;
}

const CONTROLS = "button:enabled:not([aria-disabled]), :is(select, [type=checkbox]):enabled, [href^='/'], [data-node]";
const PARTS = "[data-scan], #canvas, .click-keyboard";
/** More steps than this are taken in bundles. */
const LONGEST_ROUND = 9;

/** What is directly within an element: its parts that hold something to choose, and its controls outside those. */
function stepsIn(root: HTMLElement): HTMLElement[] {
  if (root instanceof HTMLSelectElement) return [...root.options];
  const usable = (element: Element): boolean => element.matches(CONTROLS) && element.checkVisibility();
  return [...root.querySelectorAll<HTMLElement>(`${CONTROLS}, ${PARTS}`)].filter((element) => {
    const part = element.parentElement!.closest(PARTS);
    if (part && part !== root && root.contains(part)) return false;
    return usable(element) || [...element.querySelectorAll(CONTROLS)].some(usable);
  });
}

function bundled(elements: HTMLElement[]): Step[] {
  const size = elements.length > LONGEST_ROUND ? Math.ceil(Math.sqrt(elements.length)) : 1;
  return Array.from(
    { length: Math.ceil(elements.length / size) },
    (_, at) => elements.slice(at * size, (at + 1) * size),
  );
}

function topmost(): HTMLElement {
  return document.querySelector<HTMLElement>(".menu") ?? [...document.querySelectorAll("dialog")].at(-1) ??
    document.body;
}

function scan(stepMs: number, nodes?: NodeActions): () => void {
  /** The way down: each a part of the page, or a bundle. */
  const path: Step[] = [];
  let [root, at] = [topmost(), -1];
  let framed: Step = [];
  let timer: ReturnType<typeof setTimeout>;

  const steps = (): Step[] => {
    const within = path.at(-1) ?? [root];
    if (!within.every((element) => element.isConnected)) return [];
    return within.length > 1 ? bundled(within) : bundled(stepsIn(within[0]!));
  };
  const frame = (step: Step): void => {
    for (const element of framed) delete element.dataset.scanned;
    for (const element of framed = step) element.dataset.scanned = "";
    const [first] = step;
    if (first?.dataset.node) nodes?.reveal(first.dataset.node);
    else first?.scrollIntoView({ block: "nearest" });
    if (first) announce(first.ariaLabel ?? first.innerText.slice(0, 60));
  };
  const leave = (): void => {
    const [left] = path.pop() ?? [];
    if (left instanceof HTMLSelectElement) left.removeAttribute("size");
    if (!left && root.matches(".menu")) closeMenu();
  };
  const advance = (): void => {
    if (++at >= steps().length) at = 0, leave();
    if (root !== topmost()) {
      while (path.length > 0) leave();
      [root, at] = [topmost(), 0];
    }
    while (path.length > 0 && steps().length === 0) leave();
    frame(steps()[at] ?? []);
    timer = setTimeout(advance, stepMs);
  };
  const press = (): void => {
    const [element, ...more] = framed;
    if (!element) return;
    if (more.length > 0 || element.matches(`${PARTS}, select`)) {
      // A list box shows its choices without the browser's own popup, which would take the switch's key.
      if (more.length === 0 && element instanceof HTMLSelectElement) {
        element.size = Math.max(2, Math.min(element.length, 8));
      }
      path.push(framed);
    } else {
      if (element.dataset.node) nodes?.select(element.dataset.node);
      else activate(element);
      const keyboard = path.findIndex(([part]) => part!.matches(".click-keyboard"));
      const stays = element.closest("[data-repeats]") ? path.length : keyboard + 1;
      // Typing and stepping go on where they are. After anything else, the round starts again from the top.
      while (path.length > stays) leave();
    }
    at = -1;
    frame([]);
    clearTimeout(timer);
    timer = setTimeout(advance, 50);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (![" ", "Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type !== "keydown" || event.repeat) return;
    if (event.key === "Escape") setOptions({ scanning: false });
    else press();
  };

  const ended = new AbortController();
  for (const type of ["keydown", "keyup"] as const) {
    addEventListener(type, onKey, { capture: true, signal: ended.signal });
  }
  timer = setTimeout(advance);
  return () => {
    ended.abort();
    clearTimeout(timer);
    while (path.length > 0) leave();
    frame([]);
  };
}

function activate(element: HTMLElement): void {
  if (!(element instanceof HTMLOptionElement)) return element.focus(), element.click();
  element.selected = true;
  element.closest("select")!.dispatchEvent(new Event("change", { bubbles: true }));
}

/** Scans whenever the option is on. An address can switch it on, as on the desktop page: `/acs?scan=1500`. */
export function followSwitch(nodes?: NodeActions): void {
  const asked = Number(new URLSearchParams(location.search).get("scan"));
  if (asked > 0) setOptions({ scanning: true, scanMs: clamp(asked, 200, 10_000) });
  const stepMs = computed(() => options.value.scanning ? options.value.scanMs : 0);
  effect(() => stepMs.value > 0 ? scan(stepMs.value, nodes) : undefined);
}
