import { z } from "zod";
import { clamp } from "../../../models/numbers.ts";
import type { Rect } from "../../drivers/desktop/geometry.ts";
import { DesktopLink } from "../../drivers/desktop/link.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { Sign } from "../../drivers/desktop/sign.ts";
import { choice, colour, definePlugin, flag, hex, integer, text, type Timer, whole } from "../../sdk/mod.ts";

const gestures = z.enum(["enter", "exit", "dwell", "click"]);
export type HoverPanelGesture = z.infer<typeof gestures>;

export interface HoverPanelView {
  caption: string;
  fontSize: number;
  colour: string;
  background: string;
  activeColour: string;
  /** In percent. */
  opacity: number;
  phase: "off" | "idle" | "dwelling" | "selected";
  dwellMs: number;
}

/** A panel and its outline tell each other of the screen, and of what to draw on it. */
const screenMessage = z.object({ width: z.number(), height: z.number() });
const outlineMessage = screenMessage.extend({
  x: z.number(),
  y: z.number(),
  colour: z.number(),
  thickness: z.number(),
});
const encode = (message: unknown) => new TextEncoder().encode(JSON.stringify(message));
const decode = (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(bytes));
const THICKNESS = { off: 0, idle: 3, dwelling: 8, selected: 16 };

const panel = definePlugin({
  id: "asterics.HoverPanel",
  category: "Graphical User Interface",
  summary: "An area that is selected by resting on it, with the pointer or with coordinates such as a gaze.",
  details:
    "The pointer works it on the desktop page. Coordinates are pixels of the real screen, on which its GUI box " +
    "is outlined while `x` is connected. With no desktop, the screen is taken to be 1920 by 1080.",
  companions: ["ablemesh.HoverPanelOutline"],
  inputs: { x: integer("Pixels from the left of the screen"), y: integer("Pixels from the top of the screen") },
  listeners: { activate: "Makes it react again", deactivate: "Makes it ignore the pointer and the coordinates" },
  triggers: { selected: "It was rested on for dwellTime, or clicked", enter: "It was entered", exit: "It was left" },
  properties: {
    dataSource: choice(
      ["mouseCursor", "coordinateInputs"],
      "mouseCursor",
      "Has no effect: as in the original, both work",
    ),
    caption: text("hover", "The text on it"),
    fontSize: whole(14, "The size of that text"),
    textColor: colour("lightgray", "The colour of that text"),
    backgroundColor: colour("black", "Its colour at rest"),
    activationColor: colour("cyan", "The colour that it turns while it is rested on"),
    dwellTime: whole(200, "Milliseconds of resting that select it"),
    idleTime: whole(50, "Milliseconds after leaving it selected before it reacts again"),
    opacity: whole(50, "How opaque it is on the page, in percent"),
    stayActive: flag(false, "Has no effect, as in the original"),
  },
  widget: { kind: "hover-panel", size: { width: 800, height: 1000 }, external: true, gestures },
  create(context) {
    const { properties, raise, clock, box } = context;
    let phase: HoverPanelView["phase"] = "idle";
    let screen = { width: 1920, height: 1080 };
    /** What is on the panel now. */
    const present = new Set<"pointer" | "coordinates">();
    const point = { x: -1, y: -1 };
    let timer: Timer | undefined;
    let resting = false;

    const area = (): Rect | undefined =>
      box && {
        x: Math.round(box.x * screen.width / 10_000),
        y: Math.round(box.y * screen.height / 10_000),
        width: Math.round(box.width * screen.width / 10_000),
        height: Math.round(box.height * screen.height / 10_000),
      };
    function outline(): void {
      if (!box || !context.isConnected("x")) return;
      const colour = parseInt(hex(properties.activationColor).slice(1), 16);
      context.stream("outline").send(encode({ ...area(), colour, thickness: THICKNESS[phase] }));
    }
    function become(next: typeof phase): void {
      phase = next;
      timer?.cancel();
      resting = false;
      context.redraw();
      outline();
    }
    function select(): void {
      become("selected");
      raise.selected();
    }
    function dwelt(): void {
      if (!context.lostWithin(properties.dwellTime)) select();
    }
    function update(): void {
      if (phase === "off" || resting || (present.size > 0) === (phase !== "idle")) return;
      if (present.size > 0) {
        become("dwelling");
        if (present.has("coordinates")) timer = clock.after(properties.dwellTime, dwelt);
        return raise.enter();
      }
      const wasSelected = phase === "selected";
      become("idle");
      resting = wasSelected;
      if (wasSelected) {
        timer = clock.after(properties.idleTime, () => {
          resting = false;
          update();
        });
      }
      raise.exit();
    }
    function see(what: "pointer" | "coordinates", inside: boolean): void {
      if (inside) present.add(what);
      else present.delete(what);
      update();
    }
    function move(to: Partial<typeof point>): void {
      const { x, y } = Object.assign(point, to);
      const at = area();
      see("coordinates", !!at && x > at.x && x < at.x + at.width && y > at.y && y < at.y + at.height);
    }

    return {
      inputs: { x: (x) => move({ x }), y: (y) => move({ y }) },
      row: move,
      listeners: {
        activate() {
          // Whatever is on it already must move before it counts.
          if (phase !== "off") return;
          present.clear();
          become("idle");
        },
        deactivate: () => become("off"),
      },
      start() {
        present.clear();
        become("idle");
        context.stream("screen").onMessage((bytes) => {
          screen = screenMessage.parse(decode(bytes));
          outline();
        });
      },
      gesture(gesture) {
        if (gesture === "enter" || gesture === "exit") return see("pointer", gesture === "enter");
        if (gesture === "dwell" && phase === "dwelling") dwelt();
        if (gesture === "click" && phase !== "off") return present.size > 0 ? select() : raise.selected();
      },
      view: (): HoverPanelView => ({
        caption: properties.caption,
        fontSize: properties.fontSize,
        colour: hex(properties.textColor),
        background: hex(properties.backgroundColor),
        activeColour: hex(properties.activationColor),
        opacity: clamp(properties.opacity, 0, 100),
        phase,
        dwellMs: properties.dwellTime,
      }),
    };
  },
});

const outline = definePlugin({
  id: "ablemesh.HoverPanelOutline",
  category: "Graphical User Interface",
  summary: "Tells a HoverPanel the size of the screen, and outlines it there.",
  ...ON_DESKTOP,
  internal: true,
  create(context) {
    const sign = new Sign(context, "The outline");
    let drawn = "";
    const announce = (): void => {
      const monitor = link.desktop?.monitors[0];
      if (monitor) context.stream("screen").send(encode({ width: monitor.width, height: monitor.height }));
    };
    const link: DesktopLink = new DesktopLink(context, (desktop) => {
      drawn = "";
      announce();
      return sign.attach(desktop);
    });
    return {
      start() {
        // The panel may start later, or start again, on another host.
        context.clock.every(500, announce);
        context.stream("outline").onMessage((bytes) => {
          if (drawn === (drawn = bytes.join())) return;
          const { x, y, width, height, colour, thickness } = outlineMessage.parse(decode(bytes));
          const rects = [
            ...[0, height - thickness].map((y) => ({ x: 0, y, width, height: thickness })),
            ...[0, width - thickness].map((x) => ({ x, y: 0, width: thickness, height })),
          ];
          const corner = link.desktop?.monitors[0] ?? { x: 0, y: 0 };
          if (thickness === 0 || width <= 0 || height <= 0) sign.hide();
          else sign.show([{ colour, rects }], { x: corner.x + x, y: corner.y + y });
        });
        return link.open();
      },
      stop: () => sign.attach(),
    };
  },
});

export default [panel, outline];
