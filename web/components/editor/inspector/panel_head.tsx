import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  detail?: string;
  badge?: ComponentChildren;
  children?: ComponentChildren;
}

export function PanelHead({ title, detail, badge, children }: Props) {
  return (
    <div class="panel-head">
      {badge}
      <div class="name">
        <h2>{title}</h2>
        {detail && <p class="hint">{detail}</p>}
      </div>
      {children}
    </div>
  );
}
