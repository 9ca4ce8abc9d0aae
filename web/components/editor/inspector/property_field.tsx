/** The field for one property, chosen by the plugin's definition of it. */
import { FolderOpen, List, Minus, Plus } from "lucide-preact";
import type { Component } from "../../../../models/model.ts";
import type { PropertyDescription } from "../../../../models/plugin_description.ts";
import { readNumber, readProperty } from "../../../../models/property_values.ts";
import { api } from "../../../client/api.ts";
import { meaning } from "../../../editing/comparison.ts";
import { setProperty } from "../../../editing/components.ts";
import { clamp } from "../../../editing/geometry.ts";
import { edit } from "../actions/editing.ts";
import { IconButton } from "../controls/buttons.tsx";
import { ChoiceList } from "../controls/choice_list.tsx";
import { Checkbox, Select, TextField } from "../controls/fields.tsx";
import { useLoaded } from "../controls/use_loaded.ts";
import { showDataFiles } from "../dialogs/data_files.tsx";
import { type Close, Dialog, show } from "../dialogs/dialog.tsx";
import { findings } from "../state/findings.ts";
import { announce } from "../state/notices.ts";
import { connected, slot, synchronized } from "../state/runtime.ts";
import { t } from "../texts/mod.ts";

export function PropertyField({ component, property }: { component: Component; property: PropertyDescription }) {
  const { id: name, type, choices, format } = property;
  const value = meaning(property, component.properties.findLast((one) => one.name === name)?.value);
  const problem = findings.value.find((one) => one.component === component.id && one.property === name)?.message;
  const hint = property.description.replaceAll("`", "");
  const shared = { label: name, hint, problem };
  const set = (text: string): void => {
    const meant = String(readProperty(property, text));
    edit((model) => setProperty(model, component.id, name, meant));
  };

  if (type === "boolean") return <Checkbox {...shared} checked={value === "true"} onChange={(on) => set(String(on))} />;
  if (choices && type !== "string") {
    const offered = choices.map((label, index) => [String(index), label] as const);
    const stray = offered.some(([index]) => index === value) ? [] : [[value, value] as const];
    return <Select {...shared} value={value} choices={[...stray, ...offered]} onChange={set} />;
  }

  const step = (sign: number): void => {
    const now = readNumber(value) ?? Number(property.default);
    const size = type === "integer" || (Number.isInteger(now) && Math.abs(now + sign / 2) > 1) ? 1 : 0.1;
    const next = clamp(
      Number((now + sign * size).toPrecision(12)),
      property.min ?? -Infinity,
      property.max ?? Infinity,
    );
    set(String(next));
    announce(String(next));
  };
  const take = (chosen: string | undefined): void => void (chosen !== undefined && set(chosen));
  const list = property.dynamic && synchronized.value
    ? async () =>
      (await api("properties/choices", { slot: slot.peek(), component: component.id, property: name })).choices
    : format === "model" && connected.value
    ? async () => (await api("models/list", {})).files
    : choices && (() => Promise.resolve(choices));
  const waits = property.dynamic && !synchronized.value ? `\n${t("Upload the model to choose from a list.")}` : "";
  const kind = type !== "string" ? "number" : property.secret ? "secret" : format === "multiline" ? format : undefined;
  return (
    <TextField {...shared} hint={hint + waits} kind={kind} value={value} onCommit={set}>
      {kind === "number" && (
        <>
          <IconButton icon={Minus} label={t("Decrease {name}", { name })} onClick={() => step(-1)} />
          <IconButton icon={Plus} label={t("Increase {name}", { name })} onClick={() => step(1)} />
        </>
      )}
      {list && (
        <IconButton
          icon={List}
          label={t("Choose {name} from a list", { name })}
          onClick={async () => take(await show<string>((close) => <ValueList {...{ name, list, close }} />))}
        />
      )}
      {format === "file" && connected.value && (
        <IconButton
          icon={FolderOpen}
          label={t("Choose or upload a file for {name}", { name })}
          onClick={async () => take(await showDataFiles({ choosing: true }))}
        />
      )}
    </TextField>
  );
}

function ValueList({ name, list, close }: { name: string; list: () => Promise<string[]>; close: Close<string> }) {
  const { value, error } = useLoaded(list);
  return (
    <Dialog title={name} close={close}>
      <ChoiceList
        error={error}
        empty={t("There is nothing to choose from.")}
        choices={value?.map((text) => ({ label: text.trim() ? text : t("None"), choose: () => close(text) }))}
      />
    </Dialog>
  );
}
