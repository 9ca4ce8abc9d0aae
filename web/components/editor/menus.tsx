/** One menu is open at a time: from the menu bar, a button, or the canvas. */
import { signal } from "@preact/signals";
import { Check } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { clamp, type Point } from "../../editing/geometry.ts";
import { type Command, isEnabled } from "./commands.tsx";
import { attempt } from "./state/notices.ts";
import { t, type Text } from "./texts/mod.ts";

/** Commands in sections. */
export type MenuItems = Command[][];

const open = signal<{ label: string; items: MenuItems; at: Point; opener: HTMLElement | null } | undefined>(undefined);

export function openMenu(label: string, items: MenuItems, at: Point, opener = document.activeElement): void {
  open.value = { label, items: items.filter((section) => section.length > 0), at, opener: opener as HTMLElement };
}

/** Opens a menu below the button that was used, or closes the one that it opened. */
export function openMenuAt({ currentTarget }: Event, label: string, items: MenuItems): void {
  const button = currentTarget as HTMLElement;
  const { left, bottom } = button.getBoundingClientRect();
  if (open.peek()?.opener === button) closeMenu();
  else openMenu(label, items, { x: left, y: bottom + 4 }, button);
}

export function closeMenu(): void {
  open.peek()?.opener?.focus();
  open.value = undefined;
}

export function MenuBar({ menus }: { menus: [Text, MenuItems][] }) {
  return (
    <nav class="menu-bar" aria-label={t("Menus")} data-scan>
      {menus.map(([name, items]) => (
        <button
          key={name}
          type="button"
          class="button plain"
          aria-haspopup="menu"
          aria-expanded={open.value?.label === t(name)}
          onClick={(event) => openMenuAt(event, t(name), items)}
          onKeyDown={(event) => event.key === "ArrowDown" && openMenuAt(event, t(name), items)}
        >
          {t(name)}
        </button>
      ))}
    </nav>
  );
}

export function OpenMenu() {
  const [menu, element] = [open.value, useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    if (!menu) return;
    const list = element.current!;
    list.style.left = `${clamp(menu.at.x, 4, innerWidth - list.offsetWidth - 4)}px`;
    list.style.top = `${clamp(menu.at.y, 4, innerHeight - list.offsetHeight - 4)}px`;
    list.querySelector("button")?.focus();
    const away = ({ target }: Event): void => {
      const toggles = menu.opener?.matches("button") && menu.opener.contains(target as Node);
      if (!list.contains(target as Node) && !toggles) open.value = undefined;
    };
    addEventListener("pointerdown", away, true);
    return () => removeEventListener("pointerdown", away, true);
  }, [menu]);
  if (!menu) return null;
  return (
    <div ref={element} class="menu" role="menu" aria-label={menu.label} onKeyDown={onKeyDown}>
      {menu.items.map((section, index) => (
        <div key={`${menu.label} ${index}`} role="group">
          {section.map((command) => <MenuItem key={command.label} command={command} />)}
        </div>
      ))}
    </div>
  );
}

function MenuItem({ command }: { command: Command }) {
  const [checked, enabled] = [command.checked?.(), isEnabled(command)];
  const Icon = checked === undefined ? command.icon : checked ? Check : undefined;
  return (
    <button
      type="button"
      role={checked === undefined ? "menuitem" : "menuitemcheckbox"}
      aria-checked={checked}
      aria-disabled={!enabled || undefined}
      aria-keyshortcuts={command.keys?.[0]?.replace("Ctrl", "Control").replace(/^\+$/, "Plus")}
      onClick={() => enabled && (closeMenu(), attempt(command.run))}
    >
      <span class="menu-icon">{Icon && <Icon size={16} />}</span>
      <span>{t(command.label)}</span>
      {command.keys && <kbd aria-hidden="true">{command.keys[0]}</kbd>}
    </button>
  );
}

function onKeyDown(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const at = items.indexOf(event.target as HTMLButtonElement);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  const opener = open.peek()?.opener;
  if (event.key === "Tab" || event.key === "Escape") closeMenu();
  else if (to !== undefined) items.at(to % items.length)!.focus();
  else if (/^Arrow/.test(event.key) && opener?.closest(".menu-bar")) {
    const beside = event.key === "ArrowLeft" ? opener.previousElementSibling : opener.nextElementSibling;
    (beside as HTMLElement | null)?.click();
  } else if (/^\p{L}$/u.test(event.key) && !event.ctrlKey && !event.metaKey) {
    [...items.slice(at + 1), ...items].find((item) =>
      item.innerText.trim()[0]?.toLowerCase() === event.key.toLowerCase()
    )
      ?.focus();
  } else return;
  if (event.key !== "Tab") event.preventDefault();
}
