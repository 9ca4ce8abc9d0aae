import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { attempt } from "../state/notices.ts";

interface ButtonProps {
  onClick: (event: MouseEvent) => unknown;
  icon?: LucideIcon;
  look?: "primary" | "danger" | "plain";
  /** The name for screen readers, where the button's own text is not enough. */
  label?: string;
  title?: string;
  /** It stays focusable, so that the focus is not lost when a button disables itself. */
  disabled?: boolean;
  pressed?: boolean;
  /** It has the focus when its dialog opens. */
  first?: boolean;
  children?: ComponentChildren;
}

/** If its action fails, the reason is shown. */
export function Button({ onClick, icon: Icon, look, label, title, disabled, pressed, first, children }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${look ?? ""} ${children ? "" : "icon-only"}`}
      aria-label={label}
      title={title}
      aria-disabled={disabled || undefined}
      aria-pressed={pressed}
      data-first={first || undefined}
      onClick={(event) => disabled || attempt(() => onClick(event))}
    >
      {Icon && <Icon size={17} />}
      {children && <span>{children}</span>}
    </button>
  );
}

export function IconButton(props: Omit<ButtonProps, "children"> & { icon: LucideIcon; label: string }) {
  return <Button look="plain" title={props.label} {...props} />;
}

/** Lets the user choose files of this computer. */
export function pickFiles({ accept = "", multiple = false } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...input.files ?? []]);
    input.click();
  });
}

/** Hands a file to the browser to save. */
export function saveFile(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
