import { CimLink, ON_CIM } from "../../drivers/cim/link.ts";
import { Pacer } from "../../drivers/pacer.ts";
import { words } from "../../drivers/cim/packet.ts";
import { definePlugin, string } from "../../sdk/mod.ts";

const FEATURE = { clear: 0x70, textWindow: 0x72, font: 0x73, print: 0x74, brightness: 0x76 };
const FIRST_CORE = 0x0601;
const SMALL_FONT = { id: 0, width: 6, height: 8 };
const REDRAW_MS = 100;

export default definePlugin({
  id: "asterics.PlatformLCD",
  category: "Personal Platform",
  summary: "Shows a text on the display of the AsTeRICS Personal Platform.",
  details: "Text wraps after 19 characters, and what does not fit is cut off. The display has only ASCII letters.",
  ...ON_CIM,
  inputs: { input: string("The text to show", { required: true }) },
  create(context) {
    let shown: string | undefined;
    const pacer = new Pacer(context.clock, () => REDRAW_MS, draw);
    const link = new CimLink(context, {
      device: "Personal Platform core module",
      types: [0x0602, FIRST_CORE],
      reset(): void {
        pacer.cancel();
        draw();
      },
    });

    function draw(): void {
      if (shown === undefined) return;
      const [width, height] = [114, link.type === FIRST_CORE ? 32 : 64];
      const lines = wrap(shown, width / SMALL_FONT.width, height / SMALL_FONT.height);
      link.write(FEATURE.brightness, [100]);
      link.write(FEATURE.font, [SMALL_FONT.id]);
      link.write(FEATURE.textWindow, words(0, 0, width, height));
      // A form feed clears the window. A line feed keeps the column, so a carriage return follows it.
      link.write(FEATURE.print, new TextEncoder().encode(`\f${lines.join("\n\r")}\0`));
    }

    return {
      ...link.handlers,
      stop(): Promise<void> {
        if (shown !== undefined) link.write(FEATURE.clear, []);
        shown = undefined;
        return link.handlers.stop();
      },
      inputs: {
        input(text): void {
          shown = text;
          if (link.isUp) pacer.request();
        },
      },
    };
  },
});

/** Control characters would be commands to the display, so only printable ASCII is left. */
function wrap(text: string, columns: number, rows: number): string[] {
  const plain = text.slice(0, 1000).normalize("NFD").replace(/[\p{M}\r]/gu, "").replace(/[^ -~\n]/gu, "?");
  return plain.split("\n").flatMap((line) => line.match(new RegExp(`.{1,${columns}}`, "g")) ?? [""]).slice(0, rows);
}
