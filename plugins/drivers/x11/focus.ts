/** Moving the focus between windows, by asking the window manager as the EWMH specification describes. */
import type { Buffer } from "node:buffer";
import { wait } from "../wait.ts";
import type { XConnection } from "./connection.ts";
import { numbersIn, PAGER, propertyOf } from "./hints.ts";

const SUBSTRUCTURE_NOTIFY_AND_REDIRECT = 0x180000;
const ALL_DESKTOPS = 0xffffffff;
const [LOOKS, LOOK_EVERY_MS] = [200, 5];

/** See `InputDriver.leaveWindow`. */
export async function leaveWindow(connection: XConnection, title: string): Promise<boolean> {
  const { client, root } = connection;
  /** Undefined also for a window that has just gone. */
  const property = (window: number, name: string): Promise<Buffer | undefined> =>
    propertyOf(connection, window, name).catch((error) => connection.isOpen ? undefined : Promise.reject(error));
  const numbers = async (window: number, name: string): Promise<number[]> => numbersIn(await property(window, name));
  const isTitled = async (window: number): Promise<boolean> =>
    String(await property(window, "_NET_WM_NAME") ?? "").includes(title);
  const active = async (): Promise<number | undefined> => (await numbers(root, "_NET_ACTIVE_WINDOW"))[0];

  const from = await active();
  if (!from || !await isTitled(from)) return true;

  const [[desktop], hidden, ...ordinary] = await Promise.all([
    numbers(root, "_NET_CURRENT_DESKTOP"),
    ...["STATE_HIDDEN", "WINDOW_TYPE_NORMAL", "WINDOW_TYPE_DIALOG"].map((name) => connection.atom(`_NET_WM_${name}`)),
  ]);
  for (const window of (await numbers(root, "_NET_CLIENT_LIST_STACKING")).reverse()) {
    const [states, [type], [place]] = await Promise.all([
      numbers(window, "_NET_WM_STATE"),
      numbers(window, "_NET_WM_WINDOW_TYPE"),
      numbers(window, "_NET_WM_DESKTOP"),
    ]);
    const inSight = !states.includes(hidden!) && [undefined, desktop, ALL_DESKTOPS].includes(place);
    if (!inSight || (type !== undefined && !ordinary.includes(type)) || await isTitled(window)) continue;
    const request = await connection.atom("_NET_ACTIVE_WINDOW");
    client.SendClientMessage(root, window, request, 32, [PAGER, 0, from, 0, 0], SUBSTRUCTURE_NOTIFY_AND_REDIRECT);
    for (let look = 0; look < LOOKS; look++) {
      if (await active() === window) return true;
      await wait(LOOK_EVERY_MS);
    }
    break;
  }
  return false;
}
