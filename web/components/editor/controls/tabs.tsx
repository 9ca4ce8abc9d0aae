import type { LucideIcon } from "lucide-preact";

interface Props<T extends string> {
  label: string;
  /** The id of the element that shows the chosen tab. */
  panel: string;
  tabs: readonly (readonly [id: T, label: string, icon?: LucideIcon])[];
  value: T;
  onChange: (id: T) => void;
}

export function Tabs<T extends string>({ label, panel, tabs, value, onChange }: Props<T>) {
  const step = (event: KeyboardEvent): void => {
    const at = tabs.findIndex(([id]) => id === value);
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const [id] = tabs.at(to % tabs.length)!;
    onChange(id);
    document.getElementById(`${panel}-${id}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={step}>
      {tabs.map(([id, label, Icon]) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`${panel}-${id}`}
          aria-controls={panel}
          aria-selected={id === value}
          tabIndex={id === value ? 0 : -1}
          onClick={() => onChange(id)}
        >
          {Icon && <Icon size={16} />}
          {label}
        </button>
      ))}
    </div>
  );
}

/** The attributes of the element that shows the chosen tab. */
export function tabPanel(panel: string, value: string) {
  return { id: panel, role: "tabpanel" as const, "aria-labelledby": `${panel}-${value}` };
}
