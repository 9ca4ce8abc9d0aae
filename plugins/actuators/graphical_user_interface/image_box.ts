import { z } from "zod";
import { colour, definePlugin, displayGUI, hex, messageOf, quoted, string, text } from "../../sdk/mod.ts";

export interface ImageBoxView {
  hidden: boolean;
  caption: string;
  /** A path in the data folder, or empty. */
  picture: string;
  missing: boolean;
  background: string;
}

export default definePlugin({
  id: "asterics.ImageBox",
  category: "Graphical User Interface",
  summary: "Shows a picture from the data folder, and reports a click on it.",
  inputs: { input: string("The picture's path, such as data/pictures/lamp.png") },
  listeners: { clear: "Takes the picture away" },
  triggers: { clicked: "Someone selected the box" },
  properties: {
    caption: text("Image Box", "The title"),
    default: text("", "The picture at the start", { format: "file" }),
    backgroundColor: colour("white", "The colour behind the picture"),
    displayGUI,
  },
  widget: { kind: "image-box", size: { width: 3000, height: 3000 }, gestures: z.literal("click") },
  create({ properties, files, status, raise, redraw }) {
    let picture = "";
    let missing = false;
    const problemWith = (path: string): Promise<string | undefined> =>
      files.stat(path).then(
        (entry) =>
          entry?.folder === false ? undefined : `The picture ${quoted(path)} is missing. Upload it in the editor.`,
        messageOf,
      );
    async function show(path: string): Promise<void> {
      [picture, missing] = [path, false];
      redraw();
      const problem = path === "" ? undefined : await problemWith(path);
      if (path !== picture) return;
      missing = problem !== undefined;
      redraw();
      if (problem) status.warning(problem);
      else status.ok();
    }
    return {
      inputs: { input: (path) => path.trim() === picture ? undefined : show(path.trim()) },
      listeners: { clear: () => show("") },
      start: () => show(properties.default.trim()),
      changed: (property) => property === "default" ? show(properties.default.trim()) : undefined,
      gesture: () => raise.clicked(),
      view: (): ImageBoxView => ({
        hidden: !properties.displayGUI,
        caption: properties.caption,
        picture,
        missing,
        background: hex(properties.backgroundColor),
      }),
    };
  },
});
