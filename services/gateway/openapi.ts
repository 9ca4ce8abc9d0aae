/** The OpenAPI document of `/api`, made from the schemas that check its requests. */
import { z } from "zod";
import { RELEASE } from "../../broker/release.ts";
import { failure, type Requests, type RequestSpec } from "../../broker/requests.ts";

const ERROR = { $ref: "#/components/responses/Error" };
const BYTES = { "application/octet-stream": {} };

export function openApiDocument(requests: Requests): object {
  const offered = Object.entries(requests).filter(([, { access }]) => access);
  return {
    openapi: "3.1.0",
    info: {
      title: "Ablemesh",
      version: RELEASE,
      description: "What Ablemesh adds to the AsTeRICS API. Credentials count only where a login is required.",
    },
    servers: [{ url: "/api" }],
    security: [{ token: [] }],
    paths: {
      ...Object.fromEntries(offered.map(([name, spec]) => [`/${name}`, pathOf(name, spec)])),
      "/file/{path}": {
        parameters: [{ name: "path", in: "path", required: true, schema: { type: "string" } }],
        get: operation("file/read", "A file of the data folder. Users get only pictures and sounds.", "user", BYTES),
        put: {
          ...operation("file/write", "Replaces a file of the data folder.", "operator", json(z.object({}), "output")),
          requestBody: { required: true, content: BYTES },
        },
      },
    },
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      responses: {
        Error: {
          description: "400: refused. 401: no login. 403: not allowed. 404: no such file. 409: changed by someone " +
            "else. 429: too many attempts. 500: failed. 503: the mesh cannot be reached.",
          content: json(z.object({ error: failure }), "output"),
        },
      },
    },
  };
}

function pathOf(name: string, { summary, access, reads, request, reply }: RequestSpec): object {
  const post = operation(name, summary, access, json(reply, "output"));
  const { properties = {}, required = [] } = schemaOf(request, "input");
  const parameters = Object.entries(properties)
    .map(([name, schema]) => ({ name, in: "query", required: required.includes(name), schema }));
  return {
    post: { ...post, requestBody: { required: required.length > 0, content: json(request, "input") } },
    ...reads && { get: { ...post, operationId: `${post.operationId}ByQuery`, parameters } },
  };
}

function operation(name: string, summary: string, access: RequestSpec["access"], content: object) {
  return {
    operationId: name.replace(/\/(.)/g, (_, letter) => letter.toUpperCase()),
    tags: [name.split("/")[0]],
    summary,
    ...access === "anyone" ? { security: [] } : { description: `For the role ${access}.` },
    responses: { 200: { description: "Done.", content }, default: ERROR },
  };
}

function json(schema: z.ZodType, io: "input" | "output"): object {
  return { "application/json": { schema: schemaOf(schema, io) } };
}

function schemaOf(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}
