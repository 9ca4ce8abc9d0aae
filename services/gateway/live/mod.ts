import { Hono } from "hono";
import { MAIN_SLOT, slotName } from "../../../broker/schemas.ts";
import type { Door } from "../access/door.ts";
import type { MeshLink } from "../mesh_link.ts";
import { Audience } from "./audience.ts";

/** The WebSocket over which a page follows a slot. */
export function liveRoute(mesh: MeshLink, door: Door, closing: AbortSignal): Hono {
  const audiences = new Map<string, Audience>();
  closing.addEventListener("abort", () => audiences.forEach((audience) => audience.close()));
  return new Hono().get("/", door.require("user"), (context) => {
    const slot = slotName.safeParse(context.req.query("slot") ?? MAIN_SLOT).data;
    if (slot === undefined) return context.text("A slot's name has up to 40 letters, digits, - and _.", 400);
    if (context.req.header("upgrade")?.toLowerCase() !== "websocket") return context.text("This is a WebSocket.", 426);
    const [pass, isOperator] = [door.passOf(context), door.allows(context, "operator")];
    const { socket, response } = Deno.upgradeWebSocket(context.req.raw);
    socket.onopen = () => {
      const audience = audiences.getOrInsertComputed(
        slot,
        () => new Audience(slot, mesh, () => audiences.delete(slot)),
      );
      const page = audience.admit(socket, isOperator);
      socket.addEventListener("close", door.hold(pass, () => page.close(4401, "This sign-in has ended.")));
    };
    return response;
  });
}
