import type { DiagramNode } from "../../editing/diagram.ts";
import { iconOf } from "./kinds.ts";

/** A component's picture on the colour of its kind. */
export function KindBadge({ kind, category }: { kind: DiagramNode["kind"]; category?: string }) {
  const Icon = iconOf({ kind, category });
  return (
    <span class={`badge ${kind}`}>
      <Icon size={16} />
    </span>
  );
}
