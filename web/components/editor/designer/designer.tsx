/** The GUI designer: a picture of the screen, with the model's window and its widgets. */
import { signal } from "@preact/signals";
import type { Box } from "../../../../models/model.ts";
import { shortTypeName } from "../../../../models/plugin_description.ts";
import type { Point } from "../../../editing/geometry.ts";
import { DEFAULT_WINDOW, GRID_STEPS, type GuiElement, SCREEN } from "../../../editing/gui_boxes.ts";
import { ARROWS, showProperties } from "../canvas/keys.ts";
import { model } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { options } from "../state/options.ts";
import { locked } from "../state/runtime.ts";
import { t } from "../texts/mod.ts";
import { type Change, changedBox, chosen, chosenComponent, cornerOf, elementName, elements } from "./designing.ts";
import { isFixed, nextClick, percent, placeBox, stepBox } from "./designing.ts";

/** The chosen element's box while it is being dragged. */
const draggedBox = signal<Box | undefined>(undefined);

export function Designer() {
  const { showGrid, gridStep } = options.value;
  const step = `${percent(GRID_STEPS[gridStep])}%`;
  const hints = {
    move: t("Click where its top left corner goes."),
    resize: t("Click where its bottom right corner goes."),
    none: t("Drag a box or its corner. Arrow keys move it, and with Shift they resize it."),
  };
  return (
    <div class="designer">
      <p class="hint" id="designer-hint" role="status">{locked.value ? "" : hints[nextClick.value ?? "none"]}</p>
      <div class="screen-frame">
        <div
          class={`screen ${showGrid ? "grid" : ""} ${nextClick.value ? "placing" : ""}`}
          role="application"
          aria-label={t("Screen")}
          aria-describedby="designer-hint"
          style={{ "--step": step }}
          onPointerDown={onPointerDown}
        >
          {elements.value.map((element, index) => <Element key={index} element={element} index={index} />)}
        </div>
      </div>
    </div>
  );
}

function Element({ element, index }: { element: GuiElement; index: number }) {
  const isChosen = chosen.value === element;
  const box = isChosen && draggedBox.value || element.box;
  const inWindow = element.component !== undefined && !element.external;
  const origin = inWindow && chosen.value.component === undefined && draggedBox.value || element.origin;
  const kind = element.component === undefined ? "window" : element.external ? "external" : "widget";
  const type = model.value.components.find(({ id }) => id === element.component)?.type;
  const { decoration, showControlPanel } = model.value.window ?? DEFAULT_WINDOW;
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    if (direction) attempt(() => stepBox(event.shiftKey ? "resize" : "move", direction));
    else if (event.key === "Enter" && !event.ctrlKey) showProperties();
    else if (event.key === "Escape") nextClick.value = undefined;
    else return;
    event.preventDefault();
  };
  return (
    <div
      class={`gui-box ${kind} ${isChosen ? "selected" : ""} ${kind === "window" && decoration ? "decorated" : ""}`}
      role="group"
      aria-label={elementName(element)}
      tabIndex={0}
      data-element={index}
      style={{
        left: `${percent(origin.x + box.x)}%`,
        top: `${percent(origin.y + box.y)}%`,
        width: `${percent(box.width)}%`,
        height: `${percent(box.height)}%`,
      }}
      onFocus={() => chosenComponent.value = element.component}
      onKeyDown={onKeyDown}
    >
      <span>
        {elementName(element)}
        {type && !element.component!.startsWith(shortTypeName(type)) && <small>{shortTypeName(type)}</small>}
      </span>
      {kind === "window" && showControlPanel && <div class="control-panel" />}
      {isChosen && !isFixed(element) && !locked.value && <div class="handle" />}
    </div>
  );
}

function onPointerDown(down: PointerEvent): void {
  if (down.button !== 0) return;
  const screen = (down.currentTarget as HTMLElement).getBoundingClientRect();
  const at = ({ clientX, clientY }: PointerEvent): Point => ({
    x: (clientX - screen.left) / screen.width * SCREEN,
    y: (clientY - screen.top) / screen.height * SCREEN,
  });
  const asked = nextClick.peek();
  if (asked) {
    const element = chosen.peek();
    const corner = { x: at(down).x - element.origin.x, y: at(down).y - element.origin.y };
    // Otherwise the click would choose whatever lies under it.
    down.preventDefault();
    nextClick.value = undefined;
    return void attempt(() => placeBox(element, changedBox(element, asked, corner)));
  }
  const target = down.target as HTMLElement;
  const element = elements.peek()[Number(target.closest<HTMLElement>("[data-element]")?.dataset.element)];
  chosenComponent.value = element?.component;
  if (!element || isFixed(element) || locked.peek()) return;
  const change: Change = target.matches(".handle") ? "resize" : "move";
  const [corner, ended] = [cornerOf(element.box, change), new AbortController()];
  const { signal } = ended;
  addEventListener("pointermove", (event) => {
    if (!draggedBox.peek() && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < 6) return;
    const to = { x: corner.x + at(event).x - at(down).x, y: corner.y + at(event).y - at(down).y };
    draggedBox.value = changedBox(element, change, to);
  }, { signal });
  const end = ({ type }: Event): void => {
    const box = draggedBox.peek();
    ended.abort();
    draggedBox.value = undefined;
    if (box && type === "pointerup") attempt(() => placeBox(element, box));
  };
  addEventListener("pointerup", end, { signal });
  addEventListener("pointercancel", end, { signal });
}
