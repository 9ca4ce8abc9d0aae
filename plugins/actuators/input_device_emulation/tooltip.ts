import { monitorAt, type Point } from "../../drivers/desktop/geometry.ts";
import { DesktopLink } from "../../drivers/desktop/link.ts";
import { type Icon, readIcon } from "../../drivers/desktop/picture_files.ts";
import { ON_DESKTOP } from "../../drivers/desktop/placement.ts";
import { Sign } from "../../drivers/desktop/sign.ts";
import { definePlugin, double, messageOf, quoted, string, text, type Timer, whole } from "../../sdk/mod.ts";

/** One press often both opens the choice and asks for the next picture. */
const DEBOUNCE_MS = 100;
const MARGIN = 10;

export default definePlugin({
  id: "asterics.Tooltip",
  category: "Input Device Emulation",
  summary: "Offers actions as pictures beside the pointer, one after another, and sends the number of the chosen one.",
  details: `The folder holds \`1.png\`, \`2.png\` and so on. Stepping past the first or last closes the choice without
choosing. The pictures that come with Ablemesh are 1 drag, 2 double click, 3 right click, 4 copy, 5 paste, 6 cut and
7 select all.

After a pause or a lost sensor, nothing is chosen until the person steps or selects again. A Mac shows no pictures.`,
  ...ON_DESKTOP,
  acts: true,
  inputs: { x: double("The horizontal position to show it beside"), y: double("The vertical position") },
  outputs: { tooltip: string("The number of the chosen picture") },
  listeners: {
    activateTooltips: "Shows the first picture",
    deactivateTooltips: "Closes the choice without choosing",
    nextTooltip: "Shows the next picture",
    previousTooltip: "Shows the previous picture",
    selectTooltip: "Chooses the picture that is shown",
  },
  triggers: { tooltipActivated: "The choice has opened", tooltipDeactivated: "The choice has closed" },
  properties: {
    initialX: whole(-1, "The horizontal position until x gets one. Below 0, it is the pointer's"),
    initialY: whole(-1, "The vertical position until y gets one. Below 0, it is the pointer's"),
    selectTime: whole(1000, "After how many milliseconds the picture that is shown is chosen. 0 means never"),
    tooltipFolder: text("pictures/tooltips", "The folder of the pictures, below data"),
    tooltipStartIndex: whole(3, "The number of the picture that is shown first"),
  },
  create(context) {
    const { properties, send, raise, clock, files, status } = context;
    const sign = new Sign(context, "The picture");
    const link = new DesktopLink(context, async (desktop) => {
      selection?.cancel();
      await sign.attach(desktop);
      draw();
    }, { onlyShows: true });
    /** By number. Undefined for one that cannot be shown. */
    let icons = new Map<number, Promise<Icon | undefined>>();
    let given: Partial<Point> = {};
    let shown: number | undefined;
    let steppedAt = 0;
    let selection: Timer | undefined;

    async function readFolder(): Promise<void> {
      const folder = `data/${properties.tooltipFolder}`;
      const warn = (error: unknown): undefined => void status.warning(messageOf(error));
      const names = (await files.list(folder).catch(warn) ?? []).map(({ name }) => name);
      icons = new Map(
        names.filter((name) => /^\d{1,2}\.png$/i.test(name))
          .map((name) => [parseInt(name), readIcon(files, `${folder}/${name}`).catch(warn)]),
      );
    }

    function draw(): void {
      if (shown === undefined) return sign.hide();
      link.act(async (desktop, cancelled) => {
        const number = shown;
        const [icon, pointer] = await Promise.all([icons.get(number ?? -1), desktop.pointer()]);
        if (cancelled.aborted || number !== shown) return;
        if (!icon) return close();
        const { x = properties.initialX, y = properties.initialY } = given;
        const at = desktop.visible((x < 0 || y < 0) && !(given.x && given.y) ? pointer : { x, y });
        const monitor = monitorAt(desktop.monitors, at);
        const beside = (at: number, start: number, size: number): number =>
          at - size - MARGIN < start ? at + MARGIN : at - size - MARGIN;
        sign.show(icon.drawing, { x: beside(at.x, monitor.x, icon.width), y: beside(at.y, monitor.y, icon.height) });
      });
    }

    function show(number: number): void {
      if (!icons.has(number)) return close();
      [shown, steppedAt] = [number, clock.now()];
      selection?.cancel();
      if (properties.selectTime > 0) selection = clock.after(properties.selectTime, select);
      draw();
    }

    function close(): void {
      if (shown === undefined) return;
      shown = undefined;
      selection?.cancel();
      sign.hide();
      raise.tooltipDeactivated();
    }

    function select(): void {
      const chosen = shown;
      close();
      if (chosen !== undefined) send.tooltip(String(chosen));
    }

    const step = (by: number) => (): unknown =>
      shown !== undefined && clock.now() - steppedAt > DEBOUNCE_MS && show(shown + by);
    const take = (axis: "x" | "y") => (value: number): void => {
      if (Number.isFinite(value)) given[axis] = value;
      draw();
    };

    return {
      async start(): Promise<void> {
        [given, shown] = [{}, undefined];
        await link.open();
        await readFolder();
      },
      stop: () => sign.attach(),
      // It stays open, because models switch their cursor off until they hear that it has closed.
      release: () => selection?.cancel(),
      changed(property): unknown {
        if (property === "initialX" || property === "initialY") given = {};
        return property === "tooltipFolder" && readFolder();
      },
      inputs: { x: take("x"), y: take("y") },
      listeners: {
        activateTooltips(): void {
          const number = shown ?? properties.tooltipStartIndex;
          if (!link.desktop) return;
          if (!icons.has(number)) {
            const path = quoted(`data/${properties.tooltipFolder}/${number}.png`);
            return status.warning(`There is no picture ${path}. Upload it, or change tooltipStartIndex.`);
          }
          show(number);
          raise.tooltipActivated();
        },
        deactivateTooltips: close,
        nextTooltip: step(1),
        previousTooltip: step(-1),
        selectTooltip: select,
      },
    };
  },
});
