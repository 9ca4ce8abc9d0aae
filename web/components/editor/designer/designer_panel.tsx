import { Move, Scaling } from "lucide-preact";
import { readNumber } from "../../../../models/property_values.ts";
import { Refusal } from "../../../../models/refusal.ts";
import { changeWindow, DEFAULT_WINDOW, withNewBox } from "../../../editing/gui_boxes.ts";
import { edit } from "../actions/editing.ts";
import { ArrowButtons } from "../canvas/overlays.tsx";
import { Button } from "../controls/buttons.tsx";
import { Checkbox, Select, TextField } from "../controls/fields.tsx";
import { PanelHead } from "../inspector/panel_head.tsx";
import { plugins } from "../state/catalogue.ts";
import { model } from "../state/document.ts";
import { options, setOptions } from "../state/options.ts";
import { locked } from "../state/runtime.ts";
import { t } from "../texts/mod.ts";
import { changedBox, chosen, chosenComponent, cornerOf, elementName, elements, isFixed } from "./designing.ts";
import { nextClick, percent, placeBox, stepBox } from "./designing.ts";

const MEASURES = [
  ["x", "Left (%)", "move"],
  ["y", "Top (%)", "move"],
  ["width", "Width (%)", "resize"],
  ["height", "Height (%)", "resize"],
] as const;
const CHANGES = [["move", "Move", Move], ["resize", "Resize", Scaling]] as const;
const WINDOW_FLAGS = [
  ["showControlPanel", "Control panel"],
  ["fullscreen", "Full screen"],
  ["decoration", "Title bar and frame"],
  ["alwaysOnTop", "Always on top"],
  ["toSystemTray", "Start in the system tray"],
] as const;
const STEPS = [["small", "Small"], ["medium", "Medium"], ["large", "Large"], ["huge", "Huge"]] as const;

export function DesignerPanel() {
  const element = chosen.value;
  const disabled = locked.value || isFixed(element);
  const { showGrid, snapToGrid, gridStep } = options.value;
  const setMeasure = ([measure, , change]: typeof MEASURES[number], text: string): void => {
    const value = readNumber(text);
    if (value === undefined || !Number.isFinite(value)) throw new Refusal(t("Enter a number."));
    placeBox(element, changedBox(element, change, cornerOf({ ...element.box, [measure]: value * 100 }, change), 1));
  };
  const unplaced = model.value.components.flatMap(({ id, type, gui }) => {
    const widget = plugins.value.get(type)?.widget;
    return !gui && widget?.size ? [{ id, widget }] : [];
  });
  return (
    <>
      <PanelHead title={t("GUI designer")} />
      <div class="panel-body form">
        <Select
          label={t("Element")}
          value={String(elements.value.indexOf(element))}
          choices={elements.value.map((one, index) => [String(index), elementName(one)])}
          onChange={(index) => chosenComponent.value = elements.peek()[Number(index)]!.component}
        />
        <div key={element.component} class="pairs">
          {MEASURES.map((measure) => (
            <TextField
              key={measure[0]}
              kind="number"
              label={t(measure[1])}
              value={percent(element.box[measure[0]])}
              disabled={disabled}
              onCommit={(text) => setMeasure(measure, text)}
            />
          ))}
        </div>
        {!disabled && CHANGES.map(([change, label, icon]) => (
          <div key={change} class="row stretch" data-scan>
            <Button
              icon={icon}
              pressed={nextClick.value === change}
              onClick={() => nextClick.value = nextClick.value === change ? undefined : change}
            >
              {t(label)}
            </Button>
            <ArrowButtons action={t(label)} onStep={(direction) => stepBox(change, direction)} />
          </div>
        ))}
        {unplaced.map(({ id, widget }) => (
          <Button
            key={id}
            onClick={() => edit((model) => withNewBox(model, id, widget))}
          >
            {t("Give {name} a place", { name: id })}
          </Button>
        ))}
        <section aria-label={t("Window")} data-scan>
          <h3>{t("Window")}</h3>
          {WINDOW_FLAGS.map(([flag, label]) => (
            <Checkbox
              key={flag}
              label={t(label)}
              checked={(model.value.window ?? DEFAULT_WINDOW)[flag]}
              disabled={locked.value}
              onChange={(on) => edit((model) => changeWindow(model, { [flag]: on }))}
            />
          ))}
          <p class="hint">{t("These are kept for AsTeRICS. They have no effect in a browser.")}</p>
        </section>
        <section aria-label={t("Grid")} data-scan>
          <h3>{t("Grid")}</h3>
          <Checkbox label={t("Show the grid")} checked={showGrid} onChange={(showGrid) => setOptions({ showGrid })} />
          <Checkbox
            label={t("Snap to the grid")}
            checked={snapToGrid}
            onChange={(snapToGrid) => setOptions({ snapToGrid })}
          />
        </section>
        <Select
          label={t("Grid step")}
          value={gridStep}
          choices={STEPS.map(([step, label]) => [step, t(label)])}
          onChange={(gridStep) => setOptions({ gridStep })}
        />
      </div>
    </>
  );
}
