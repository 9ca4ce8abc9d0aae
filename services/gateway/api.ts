/** Our own routes, below `/api`: the requests to the orchestrator and about access, and the data folder's files. */
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { getMimeType } from "hono/utils/mime";
import { z } from "zod";
import { ACCESS_REQUESTS, type AccessRequests } from "../../broker/access_requests.ts";
import { ORCHESTRATOR_REQUESTS, type RequestName } from "../../broker/orchestrator_requests.ts";
import { checked, failureOf, type Requests } from "../../broker/requests.ts";
import { dataPathParts } from "../../models/data_path.ts";
import { LIMITS } from "../../models/limits.ts";
import { quoted } from "../../models/refusal.ts";
import { accessAnswers } from "./access/answers.ts";
import type { Door } from "./access/door.ts";
import type { MeshLink } from "./mesh_link.ts";
import { openApiDocument } from "./openapi.ts";
import { bodyOf, jsonOf } from "./request_body.ts";
import type { Log } from "./settings.ts";

const STATUS = { refused: 400, conflict: 409, unreachable: 503, failed: 500 } as const;
/** JSON escapes make a model's text longer than the model. */
const BODY_BYTES = { operator: 1.25 * LIMITS.modelBytes, user: 64 * 1024, anyone: 8 * 1024 };
/** What boards show and play. Other files, such as models, may hold passwords. */
const MEDIA = /\.(png|apng|jpe?g|gif|bmp|ico|svg|webp|avif|wav|mp3|ogg|oga|opus|flac|m4a|aac|midi?|mp4|webm)$/i;

export function apiRoutes(mesh: MeshLink, door: Door, log: Log): Hono {
  const app = new Hono();
  app.onError((error, context) => {
    if (error instanceof HTTPException) {
      return context.json({ error: { code: "refused", message: error.message, problems: [] } }, error.status);
    }
    const failure = failureOf(error);
    return context.json({ error: failure }, STATUS[failure.code]);
  });

  const offer = (requests: Requests, answer: (name: string, request: never, context: Context) => unknown): void => {
    for (const [name, { access, reads, request }] of Object.entries(requests)) {
      if (!access) continue;
      const respond = async (context: Context, data: unknown): Promise<Response> =>
        context.json(await answer(name, checked(request, data) as never, context), 200, {
          "cache-control": "no-store",
        });
      app.post(
        `/${name}`,
        door.require(access),
        async (context) => respond(context, jsonOf(await bodyOf(context.req.raw, BODY_BYTES[access]))),
      );
      if (reads) app.get(`/${name}`, door.require(access), (context) => respond(context, queryOf(request, context)));
    }
  };
  offer(ORCHESTRATOR_REQUESTS, (name, request) => mesh.ask(name as RequestName, request, { timeoutMs: 90_000 }));
  const answersFor = accessAnswers(door, log);
  offer(ACCESS_REQUESTS, (name, request, context) => answersFor(context)[name as keyof AccessRequests](request));

  app.get(
    "/openapi.json",
    door.require("operator"),
    (context) => context.json(openApiDocument({ ...ORCHESTRATOR_REQUESTS, ...ACCESS_REQUESTS })),
  );

  app.get("/file/:path{.+}", async (context) => {
    const path = context.req.param("path");
    const need = MEDIA.test(path) || isKeyPicture(path) ? "user" : "operator";
    if (!door.allows(context, need)) return door.refusal(context, need);
    if ((await mesh.files.stat(path))?.folder !== false) {
      throw new HTTPException(404, { message: `There is no file ${quoted(path)} in the data folder.` });
    }
    // An uploaded page or SVG must not run scripts with the gateway's rights.
    return context.body(await mesh.files.read(path) as Uint8Array<ArrayBuffer>, 200, {
      "content-type": getMimeType(path.toLowerCase()) ?? "application/octet-stream",
      "content-security-policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'",
      "cache-control": "private, no-cache",
    });
  });
  app.put("/file/:path{.+}", door.require("operator"), async (context) => {
    await mesh.files.write(context.req.param("path"), await bodyOf(context.req.raw, LIMITS.dataFileBytes));
    return context.json({});
  });
  app.all("*", door.require("user"), () => {
    throw new HTTPException(404, { message: "There is no such route. /api/openapi.json lists them." });
  });
  return app;
}

/** A keyboard's pictures are numbered files beside it, such as `home.21`. */
function isKeyPicture(path: string): boolean {
  return /\.\d{1,3}$/.test(path) && /^(data\/)?oska\/keyboards\//i.test(dataPathParts(path).join("/"));
}

/** A query holds only text, so each parameter is read as the kind of value that its field takes. */
function queryOf(schema: z.ZodType, context: Context): Record<string, unknown> {
  const fields: Record<string, z.ZodType> = schema instanceof z.ZodObject ? schema.shape : {};
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, field]) => {
      const texts = context.req.queries(name);
      if (!texts) return [];
      const readings = [texts[0], texts, texts[0] === "true" || (texts[0] === "false" ? false : texts[0])];
      return [[name, readings.find((reading) => field.safeParse(reading).success) ?? texts[0]]];
    }),
  );
}
