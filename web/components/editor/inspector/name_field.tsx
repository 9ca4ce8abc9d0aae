import { batch } from "@preact/signals";
import type { Model } from "../../../../models/model.ts";
import { Refusal } from "../../../../models/refusal.ts";
import { takenIds } from "../../../editing/names.ts";
import { edit } from "../actions/editing.ts";
import { TextField } from "../controls/fields.tsx";
import { model, selection } from "../state/document.ts";
import { t } from "../texts/mod.ts";

interface Props {
  id: string;
  disabled?: boolean;
  rename: (model: Model, to: string) => Model;
  /** The key that its node has under an id. */
  keyOf: (id: string) => string;
}

/** The name of a component or a group. The selection follows a change. */
export function NameField({ id, disabled, rename, keyOf }: Props) {
  const commit = (text: string): void => {
    const to = text.trim();
    if (to === id) return;
    if (to === "") throw new Refusal(t("Enter a name."));
    if (takenIds(model.peek()).has(to)) throw new Refusal(t("{name} exists already.", { name: to }));
    const { nodes, wires, member } = selection.peek();
    batch(() => {
      edit((model) => rename(model, to));
      const followed = nodes.map((key) => key === keyOf(id) ? keyOf(to) : key);
      selection.value = { nodes: followed, wires, member: member === id ? to : member };
    });
  };
  return <TextField key={id} label={t("Name")} value={id} disabled={disabled} onCommit={commit} />;
}
