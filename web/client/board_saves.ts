import type { BoardGesture } from "../../plugins/drivers/boards/view.ts";
import { api } from "./api.ts";
import { Live } from "./live.ts";

const GIVE_UP_MS = 10_000;

/** Tells the boards of every running model that a board, picture or sound has been stored, so that they take it up. */
export async function announceSaved(file: string): Promise<void> {
  const { slots } = await api("slots/list", {});
  for (const { slot } of slots.filter(({ run }) => run)) {
    const live = new Live(slot, { views: false, samples: false });
    setTimeout(() => live.close(), GIVE_UP_MS);
    live.on("desktop", ({ desktop }) => {
      for (const { component, kind } of desktop.widgets) {
        if (kind === "board") live.gesture(component, { type: "saved", file } satisfies BoardGesture);
      }
      live.close();
    });
  }
}
