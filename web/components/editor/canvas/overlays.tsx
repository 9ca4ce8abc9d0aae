/** The controls that float over the canvas. */
import { useComputed } from "@preact/signals";
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Ellipsis, Workflow } from "lucide-preact";
import { boundsOf, centreOf, holds, type Point } from "../../../editing/geometry.ts";
import { COMMANDS, contextMenu } from "../command_table.tsx";
import { CommandButton, isEnabled } from "../commands.tsx";
import { Button, IconButton } from "../controls/buttons.tsx";
import { useLoaded } from "../controls/use_loaded.ts";
import { openMenuAt } from "../menus.tsx";
import { diagram, selectedNodes, selectedWires } from "../state/document.ts";
import { otherDrafts } from "../state/drafts.ts";
import { options } from "../state/options.ts";
import { centreOn, pending, visibleArea, zoom, zoomBy } from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { nudge, panToward } from "./keys.ts";

const DIRECTIONS = [
  [ArrowLeft, { x: -1, y: 0 }, "left"],
  [ArrowUp, { x: 0, y: -1 }, "up"],
  [ArrowDown, { x: 0, y: 1 }, "down"],
  [ArrowRight, { x: 1, y: 0 }, "right"],
] as const;

const MINIMAP = { width: 168, height: 104 };

export function ArrowButtons({ action, onStep }: { action: string; onStep: (direction: Point) => void }) {
  return (
    <div class="arrows" data-repeats>
      {DIRECTIONS.map(([icon, direction, name]) => (
        <IconButton
          key={name}
          icon={icon}
          label={`${action}: ${t(name)}`}
          onClick={() => onStep(direction)}
        />
      ))}
    </div>
  );
}

export function CanvasControls() {
  return (
    <div class="floating canvas-controls" role="group" aria-label={t("Zoom and pan")} data-scan>
      <CommandButton command={COMMANDS.zoomOut} />
      <Button look="plain" title={t("Actual size")} onClick={() => zoomBy(1 / zoom.peek())}>
        {Math.round(zoom.value * 100)}%
      </Button>
      <CommandButton command={COMMANDS.zoomIn} />
      <CommandButton command={COMMANDS.zoomToFit} />
      <span class="divider" />
      <ArrowButtons action={t("Pan")} onStep={panToward} />
    </div>
  );
}

/** What can be done with the selection, or what the next click will do. */
export function SelectionBar() {
  const now = pending.value;
  if (now) {
    const hint = {
      move: t("Click the new place, or use the arrows."),
      area: t("Click the opposite corner."),
      wire: t("Click the port to connect to."),
    }[now.kind];
    return (
      <div class="floating selection-bar" data-scan>
        <p role="status">{hint}</p>
        {now.kind === "move" && <ArrowButtons action={t("Move")} onStep={nudge} />}
        <Button onClick={() => pending.value = undefined}>{now.kind === "move" ? t("Done") : t("Cancel")}</Button>
      </div>
    );
  }
  if (selectedNodes.value.length + selectedWires.value.length === 0) return null;
  const { move, newChannel, newEventChannel, group, ungroup, remove } = COMMANDS;
  return (
    <div class="floating selection-bar" role="group" aria-label={t("Selection")} data-scan>
      {[move, newChannel, newEventChannel, group, ungroup].filter(isEnabled).map((command) => (
        <CommandButton key={command.label} command={command} look="plain" named />
      ))}
      <CommandButton command={remove} />
      <IconButton
        icon={Ellipsis}
        label={t("Actions")}
        onClick={(event) => openMenuAt(event, t("Actions"), contextMenu())}
      />
    </div>
  );
}

export function EmptyCanvas() {
  if (diagram.value.nodes.length > 0) return null;
  return (
    <div class="empty-canvas" data-scan>
      <Workflow size={44} strokeWidth={1.4} />
      <h2>{t("An empty model")}</h2>
      <p>{t("Choose a sensor, a processor and an actuator from the palette, and connect them.")}</p>
      <div class="row wrap">
        <CommandButton command={COMMANDS.open} named />
        <CommandButton command={COMMANDS.loadStored} named />
        <Recovery />
      </div>
    </div>
  );
}

/** After a crash or a closed tab, the editor opens empty, and the work is in another tab's draft. */
function Recovery() {
  const { value: count = 0 } = useLoaded(async () => (await otherDrafts()).length);
  return count > 0 ? <CommandButton command={COMMANDS.drafts} named look="primary" /> : null;
}

/** The whole model in small, while some of it is out of sight. A click goes there. */
export function Minimap() {
  const bounds = useComputed(() => boundsOf(diagram.value.nodes)).value;
  if (!options.value.minimap || !bounds) return null;
  const area = visibleArea.value;
  const scale = Math.min(MINIMAP.width / bounds.width, MINIMAP.height / bounds.height) * 0.9;
  const centre = centreOf(bounds);
  const corner = { x: centre.x - MINIMAP.width / 2 / scale, y: centre.y - MINIMAP.height / 2 / scale };
  const go = ({ buttons, offsetX, offsetY }: PointerEvent): void => {
    if (buttons === 1) centreOn({ x: corner.x + offsetX / scale, y: corner.y + offsetY / scale });
  };
  const seen = {
    transform: `translate(${(area.x - corner.x) * scale}px, ${(area.y - corner.y) * scale}px)`,
    width: `${area.width * scale}px`,
    height: `${area.height * scale}px`,
  };
  return (
    <div class={`floating minimap ${holds(area, bounds) ? "needless" : ""}`} aria-hidden="true" onPointerDown={go}>
      <svg {...MINIMAP} viewBox={`${corner.x} ${corner.y} ${MINIMAP.width / scale} ${MINIMAP.height / scale}`}>
        <MinimapNodes />
      </svg>
      <div class="seen" style={seen} />
    </div>
  );
}

function MinimapNodes() {
  return [...Map.groupBy(diagram.value.nodes, ({ kind }) => kind)].map(([kind, nodes]) => (
    <path
      key={kind}
      class={kind}
      d={nodes.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`).join("")}
    />
  ));
}
