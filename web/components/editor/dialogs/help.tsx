/** What F1 shows, and the other dialogs that only inform. */
import type { ComponentChildren } from "preact";
import {
  type PluginDescription,
  type PropertyDescription,
  shortTypeName,
} from "../../../../models/plugin_description.ts";
import { type DiagramNode, SIDES } from "../../../editing/diagram.ts";
import type { Command } from "../commands.tsx";
import { Markdown } from "../controls/markdown.tsx";
import { Lines, logLines, statusLines } from "../drawer.tsx";
import { SIDE_NAMES } from "../inspector/connection_lists.tsx";
import { kindName } from "../kinds.ts";
import { t } from "../texts/mod.ts";
import { Dialog, show } from "./dialog.tsx";

const SUPPORT = {
  tested: "tested",
  simulated: "tested against a simulator only",
  substitute: "substitute",
  unavailable: "cannot run",
} as const;

const CANVAS_KEYS = [
  ["F6", "Go to the next part of the editor"],
  ["Tab, ← ↑ ↓ →", "Go to another component"],
  ["Space, Ctrl+Space", "Select, or add to the selection"],
  ["Enter, Escape", "Go to the properties, and back"],
  ["Shift+← ↑ ↓ →", "Move"],
  ["Ctrl+← ↑ ↓ →", "Pan"],
  ["Shift+F10", "Actions"],
] as const;

function inform(title: string, content: () => ComponentChildren): Promise<void> {
  return show((close) => (
    <Dialog wide title={title} close={close}>
      <div class="reading-matter" tabIndex={0} role="group" aria-label={title} data-first>{content()}</div>
    </Dialog>
  ));
}

function Listing({ title, rows }: { title: string; rows: (readonly string[])[] }) {
  return rows.length === 0 ? null : (
    <table class="listing">
      <caption>{title}</caption>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => <td key={column}>{cell}</td>)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function defaultText({ choices, default: value }: PropertyDescription): string {
  return choices?.[value as number] ?? String(value);
}

export function showHelp(plugin: PluginDescription): Promise<void> {
  return inform(shortTypeName(plugin.id), () => (
    <>
      <p class="row wrap">
        {[kindName(plugin.kind), plugin.category, t(SUPPORT[plugin.support]), ...plugin.needs].map((tag) => (
          <span key={tag} class="tag">{tag}</span>
        ))}
      </p>
      <div lang="en">
        <Markdown text={[plugin.summary, plugin.note, plugin.details ?? ""].join("\n\n")} />
      </div>
      {SIDES.map((side) => (
        <Listing
          key={side}
          title={t(SIDE_NAMES[side])}
          rows={plugin[side].map((port) => [port.id, "type" in port ? String(port.type) : "", port.description])}
        />
      ))}
      <Listing
        title={t("Properties")}
        rows={plugin.properties.map((one) => [one.id, defaultText(one), one.description])}
      />
    </>
  ));
}

export function showKeys(commands: Command[]): Promise<void> {
  return inform(t("Keys and clicks"), () => (
    <>
      <p>
        {t(
          "Nothing needs dragging. To connect, click one port and then the other. To move a component, select it, click Move, and click its new place.",
        )}
      </p>
      <p>{t("F1 on a component or in the palette explains that plugin.")}</p>
      <Listing title={t("Model canvas")} rows={CANVAS_KEYS.map(([keys, action]) => [keys, t(action)])} />
      <Listing title={t("Actions")} rows={commands.flatMap(({ label, keys }) => keys ? [[keys[0]!, t(label)]] : [])} />
    </>
  ));
}

export function showComponentStatus({ id, members }: DiagramNode): Promise<void> {
  return inform(`${t("Component status")}: ${id}`, () => {
    const [now, before] = [statusLines(), logLines()]
      .map((lines) => lines.filter(({ slot, component }) => !slot && members.includes(component ?? "")));
    return (
      <>
        {now!.length > 0 ? <Lines lines={now!} /> : <p>{t("No component has anything to report.")}</p>}
        <h3>{t("Log")}</h3>
        {before!.length > 0 ? <Lines lines={before!} /> : <p>{t("None")}</p>}
      </>
    );
  });
}

export function showAbout(): Promise<void> {
  return inform(t("About Ablemesh"), () => (
    <>
      <p>
        {t(
          "Ablemesh connects sensors to actuators, so that people with motor disabilities can use a computer and a home.",
        )}
      </p>
      <p>{t("It is a new implementation of the AsTeRICS Consortium's AsTeRICS, and reads and writes its models.")}</p>
    </>
  ));
}
