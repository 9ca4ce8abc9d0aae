/** Our own routes, below `/api`: the orchestrator's requests, and the files of the data folder. */
import { type Context, Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { ORCHESTRATOR_REQUESTS, type RequestName } from "../../broker/orchestrator_requests.ts";
import { checked, type Failure, failureOf, type RequestSpec } from "../../broker/requests.ts";
import { LIMITS } from "../../models/limits.ts";
import { quoted } from "../../models/refusal.ts";
import type { MeshLink } from "./mesh_link.ts";
import { bodyOf, jsonOf } from "./request_body.ts";

const STATUS = { refused: 400, conflict: 409, unreachable: 503, failed: 500 } as const;

export function apiRoutes(mesh: MeshLink): Hono {
  const app = new Hono();
  app.onError((error, context) => failed(context, failureOf(error)));

  for (const [name, spec] of Object.entries<RequestSpec>(ORCHESTRATOR_REQUESTS)) {
    if (!spec.access) continue;
    const forward = async (context: Context, request: unknown): Promise<Response> =>
      context.json(await mesh.ask(name as RequestName, checked(spec.request, request) as never, { timeoutMs: 90_000 }));
    // JSON escapes make a model's text longer than the model.
    app.post(
      `/${name}`,
      async (context) => forward(context, jsonOf(await bodyOf(context.req.raw, 1.25 * LIMITS.modelBytes))),
    );
    if (spec.reads) app.get(`/${name}`, (context) => forward(context, context.req.query()));
  }

  app.get("/file/:path{.+}", async (context) => {
    const path = context.req.param("path");
    if ((await mesh.files.stat(path))?.folder !== false) {
      const message = `There is no file ${quoted(path)} in the data folder.`;
      return context.json({ error: { code: "refused", message, problems: [] } }, 404);
    }
    // An uploaded page or SVG must not run scripts with the gateway's rights.
    return context.body(await mesh.files.read(path) as Uint8Array<ArrayBuffer>, 200, {
      "content-type": getMimeType(path.toLowerCase()) ?? "application/octet-stream",
      "content-security-policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'",
      "cross-origin-resource-policy": "same-origin",
      "cache-control": "no-cache",
    });
  });
  app.put("/file/:path{.+}", async (context) => {
    await mesh.files.write(context.req.param("path"), await bodyOf(context.req.raw, LIMITS.dataFileBytes));
    return context.json({});
  });
  return app;
}

function failed(context: Context, error: Failure): Response {
  return context.json({ error }, STATUS[error.code]);
}
