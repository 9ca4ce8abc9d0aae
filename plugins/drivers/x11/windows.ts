/** Other programs' windows on X11, through the window manager, as the Extended Window Manager Hints lay down. */
import { Refusal } from "../../../models/refusal.ts";
import type { ProgramWindow } from "../desktop/driver.ts";
import type { Rect } from "../desktop/geometry.ts";
import type { XConnection } from "./connection.ts";
import { numbersIn, PAGER, propertyOf } from "./hints.ts";

const [ICONIC, NORTH_WEST] = [3, 1];

/** The topmost comes first. */
export async function programWindows(connection: XConnection): Promise<ProgramWindow[]> {
  const { client, root } = connection;

  async function describe(window: number): Promise<ProgramWindow> {
    const tell = async (message: string, ...data: number[]): Promise<void> =>
      client.SendClientMessage(root, window, await connection.atom(message), 32, data.map((word) => word >>> 0));
    return {
      title: (await propertyOf(connection, window, "_NET_WM_NAME"))?.toString() ??
        (await propertyOf(connection, window, "WM_NAME"))?.toString("latin1") ?? "",
      async bounds(): Promise<Rect> {
        const [{ width, height }, { destX, destY }, frame] = await Promise.all([
          connection.ask<{ width: number; height: number }>((reply) => client.GetGeometry(window, reply)),
          connection.ask<{ destX: number; destY: number }>((reply) =>
            client.TranslateCoordinates(window, root, 0, 0, reply)
          ),
          propertyOf(connection, window, "_NET_FRAME_EXTENTS"),
        ]);
        const [left = 0, right = 0, top = 0, bottom = 0] = numbersIn(frame);
        return { x: destX - left, y: destY - top, width: width + left + right, height: height + top + bottom };
      },
      // Bits 8 and 9 say that x and y are given.
      moveTo: ({ x, y }) => tell("_NET_MOVERESIZE_WINDOW", NORTH_WEST | 0b11 << 8 | PAGER << 12, x, y),
      minimize: () => tell("WM_CHANGE_STATE", ICONIC),
      raise: () => tell("_NET_ACTIVE_WINDOW", PAGER),
    };
  }

  const list = await propertyOf(connection, root, "_NET_CLIENT_LIST_STACKING");
  if (!list) throw new Refusal(`The X display "${connection.name}" has no window manager. Start one.`);
  // A window may close while it is asked about.
  const windows = await Promise.allSettled(numbersIn(list).reverse().map(describe));
  return windows.flatMap((result) => result.status === "fulfilled" ? [result.value] : []);
}
