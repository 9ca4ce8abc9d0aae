import { Hono } from "hono";
import { MAIN_SLOT, slotName } from "../../../broker/schemas.ts";
import type { MeshLink } from "../mesh_link.ts";
import { Audience } from "./audience.ts";

/** The WebSocket over which a page follows a slot. */
export function liveRoute(mesh: MeshLink, closing: AbortSignal): Hono {
  const audiences = new Map<string, Audience>();
  closing.addEventListener("abort", () => audiences.forEach((audience) => audience.close()));
  return new Hono().get("/", (context) => {
    const slot = slotName.safeParse(context.req.query("slot") ?? MAIN_SLOT).data;
    if (slot === undefined) return context.text("A slot's name has up to 40 letters, digits, - and _.", 400);
    if (context.req.header("upgrade")?.toLowerCase() !== "websocket") return context.text("This is a WebSocket.", 426);
    const { socket, response } = Deno.upgradeWebSocket(context.req.raw);
    socket.onopen = () =>
      audiences.getOrInsertComputed(slot, () => new Audience(slot, mesh, () => audiences.delete(slot))).admit(socket);
    return response;
  });
}
