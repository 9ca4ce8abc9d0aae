import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Box } from "../../../../models/model.ts";
import { NODE } from "../../../editing/diagram.ts";
import { boundsOf, boxBetween, overlaps } from "../../../editing/geometry.ts";
import { addPlugin } from "../actions/editing.ts";
import { OPPOSITE } from "../actions/wiring.tsx";
import { contextMenu } from "../command_table.tsx";
import { openMenu } from "../menus.tsx";
import { plugins } from "../state/catalogue.ts";
import { diagram, selectedNodes, selection } from "../state/document.ts";
import { marks } from "../state/findings.ts";
import { attempt } from "../state/notices.ts";
import { locked } from "../state/runtime.ts";
import {
  canvasSize,
  detailed,
  dragged,
  nearbyArea,
  nodesFollow,
  pending,
  pointer,
  reveal,
  soughtNode,
  viewport,
} from "../state/workspace.ts";
import { t } from "../texts/mod.ts";
import { onKeyDown, showProperties } from "./keys.ts";
import { Node } from "./node.tsx";
import { CanvasControls, EmptyCanvas, Minimap, SelectionBar } from "./overlays.tsx";
import { hitOf, isSelected, onCanvas, onPointerDown, onPointerMove, onWheel, select } from "./pointing.ts";
import { DraggedWires, LooseWire, Wire } from "./wire.tsx";

/** The type of what is dragged from the palette: a plugin's id. */
export const PLUGIN_DRAG = "application/x-ablemesh-plugin";

const ALWAYS_DRAWN = 150;

export function Canvas() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element.current!;
      if (width > 0) canvasSize.value = { width, height };
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element.current!);
    measure();
    return () => observer.disconnect();
  }, []);
  const now = pending.value;
  return (
    <div class="canvas-frame">
      <div
        ref={element}
        id="canvas"
        class={`canvas ${locked.value ? "locked" : ""} ${detailed.value ? "" : "far"}`}
        role="application"
        aria-label={t("Model canvas")}
        aria-describedby="canvas-keys"
        tabIndex={0}
        data-pending={now?.kind}
        data-seeks={now?.kind === "wire" ? OPPOSITE[now.from.side] : undefined}
        {...{ onPointerDown, onPointerMove, onWheel, onKeyDown, onContextMenu, onDrop, onFocusIn }}
        onDblClick={({ target }) => hitOf(target).node && !hitOf(target).end && showProperties()}
        onDragOver={(event) => event.preventDefault()}
      >
        <Plane>
          <Nodes />
          <Wires />
          <DraggedWires />
          <LooseWire />
          <Outline />
        </Plane>
      </div>
      <p id="canvas-keys" hidden>
        {t("Arrow keys go from component to component. Space selects, Enter shows properties, C connects, M moves.")}
      </p>
      <EmptyCanvas />
      <SelectionBar />
      <CanvasControls />
      <Minimap />
    </div>
  );
}

function Plane({ children }: { children: ComponentChildren }) {
  const { x, y, zoom } = viewport.value;
  const gap = Math.round(20 * zoom);
  const dots = detailed.value &&
    { transform: `translate(${x % gap}px, ${y % gap}px)`, backgroundSize: `${gap}px ${gap}px` };
  return (
    <>
      {dots && <div class="dots" style={dots} />}
      {/* Panning moves a finished picture, and only zooming draws it again. */}
      <div class="panned" style={{ transform: `translate(${x}px, ${y}px)` }}>
        <div class="plane" style={{ transform: `scale(${zoom})` }}>{children}</div>
      </div>
    </>
  );
}

/** Of a large model, only what is near the view is drawn, and what has the focus or is about to get it. */
function drawnTest(): (key: string, box: Box) => boolean {
  if (diagram.value.nodes.length <= ALWAYS_DRAWN) return () => true;
  const [area, { node, wire }, next] = [nearbyArea.value, hitOf(document.activeElement), soughtNode.value];
  return (key, box) => overlaps(box, area) || key === node || key === wire || key === next;
}

function Nodes() {
  const [selected, isDrawn] = [new Set(selection.value.nodes), drawnTest()];
  const { nodes, byKey } = diagram.value;
  return nodes.filter((node) => isDrawn(node.key, node)).map((node, index) => {
    const mark = marks.value.get(node.key);
    // A faulty model can use an id twice.
    const key = byKey.get(node.key) === node ? node.key : index;
    return <Node key={key} node={node} selected={selected.has(node.key)} level={mark?.level} message={mark?.message} />;
  });
}

function Wires() {
  const [nodes, wires, isDrawn] = [new Set(selection.value.nodes), new Set(selection.value.wires), drawnTest()];
  // In a tangle, the other wires fade so that those of the selection can be followed.
  const crowded = nodes.size + wires.size > 0 && diagram.value.wires.length > 20;
  return (
    <svg class={`wires ${crowded ? "crowded" : ""}`} role="none">
      {diagram.value.wires.filter(({ key, start, end }) => isDrawn(key, boxBetween(start, end))).map((wire) => (
        <Wire
          key={wire.key}
          wire={wire}
          selected={wires.has(wire.key)}
          near={nodes.has(wire.from) || nodes.has(wire.to)}
        />
      ))}
    </svg>
  );
}

/** The area being selected, or where a click or a drop would put the selection. */
function outlined(): Box | undefined {
  const [now, by, bounds] = [pending.value, dragged.value, boundsOf(selectedNodes.value)];
  if (by && bounds && !nodesFollow.value) return { ...bounds, x: bounds.x + by.x, y: bounds.y + by.y };
  const at = now && pointer.value;
  if (!at || now.kind === "wire") return undefined;
  if (now.kind === "area") return boxBetween(now.corner, at);
  return bounds && { ...bounds, x: at.x - bounds.width / 2, y: at.y - bounds.height / 2 };
}

function Outline() {
  const box = outlined();
  if (!box) return null;
  const style = { transform: `translate(${box.x}px, ${box.y}px)`, width: `${box.width}px`, height: `${box.height}px` };
  return <div class="area" style={style} />;
}

function onContextMenu(event: MouseEvent): void {
  event.preventDefault();
  const hit = hitOf(event.target);
  if (!isSelected(hit)) select(hit, false);
  pending.value = undefined;
  openMenu(t("Actions"), contextMenu(), { x: event.clientX, y: event.clientY });
}

function onDrop(event: DragEvent): void {
  const plugin = plugins.peek().get(event.dataTransfer?.getData(PLUGIN_DRAG) ?? "");
  if (!plugin) return;
  event.preventDefault();
  const { x, y } = onCanvas(event);
  attempt(() => addPlugin(plugin, { x: x - NODE.width / 2, y: y - NODE.header / 2 }));
}

/** What the keyboard reaches is brought into view. What is clicked is there already, and must hold still. */
function onFocusIn({ target }: FocusEvent): void {
  if (!(target as Element).matches(":focus-visible")) return;
  const { node, wire } = hitOf(target);
  const drawn = diagram.peek().wires.find(({ key }) => key === wire);
  const box = drawn ? boxBetween(drawn.start, drawn.end) : diagram.peek().byKey.get(node ?? "");
  if (box) reveal(box);
}
