/** Moving the focus between windows, by asking the window manager as the EWMH specification describes. */
import type { Buffer } from "node:buffer";
import { wait } from "../wait.ts";
import type { XConnection } from "./connection.ts";

const SUBSTRUCTURE_NOTIFY_AND_REDIRECT = 0x180000;
/** A request that says it comes from a pager is taken as the person's own wish. */
const FROM_PAGER = 2;
const ALL_DESKTOPS = 0xffffffff;
const [LOOKS, LOOK_EVERY_MS] = [200, 5];

/** See `InputDriver.leaveWindow`. */
export async function leaveWindow(connection: XConnection, title: string): Promise<boolean> {
  const { client, root } = connection;
  /** Empty for a window that has just gone. */
  const property = async (window: number, name: string): Promise<Uint8Array> => {
    const atom = await connection.atom(name);
    return await connection.ask<{ data: Buffer }>((reply) => client.GetProperty(0, window, atom, 0, 0, 1024, reply))
      .then(({ data }) => Uint8Array.from(data), () => new Uint8Array());
  };
  const numbers = async (window: number, name: string) => [...new Uint32Array((await property(window, name)).buffer)];
  const isTitled = async (window: number) =>
    new TextDecoder().decode(await property(window, "_NET_WM_NAME")).includes(title);
  const active = async () => (await numbers(root, "_NET_ACTIVE_WINDOW"))[0];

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
    client.SendClientMessage(root, window, request, 32, [FROM_PAGER, 0, from, 0, 0], SUBSTRUCTURE_NOTIFY_AND_REDIRECT);
    for (let look = 0; look < LOOKS; look++) {
      if (await active() === window) return true;
      await wait(LOOK_EVERY_MS);
    }
    break;
  }
  return false;
}
