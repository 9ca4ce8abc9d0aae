/** The gateway's `/api`, typed by the orchestrator's own schemas. */
import type { ReplyOf, RequestName, RequestOf } from "../../broker/orchestrator_requests.ts";
import type { Failure } from "../../broker/requests.ts";
import { dataPathParts } from "../../models/data_path.ts";
import type { Problem } from "../../models/validation.ts";

/** A request that was refused or reached nobody. Its message is meant for the user. */
export class ApiError extends Error {
  constructor(readonly code: Failure["code"], message: string, readonly problems: Problem[] = []) {
    super(message);
  }
}

/** Sends one request, and throws an `ApiError` unless it succeeds. */
export async function api<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>> {
  const headers = { "content-type": "application/json" };
  return await (await send(`/api/${name}`, { method: "POST", headers, body: JSON.stringify(request) })).json();
}

/** Where a browser gets a file of the data folder, such as `data/pictures/lamp.png`. Refuses a path outside it. */
export function fileUrl(path: string): string {
  return `/api/file/${dataPathParts(path).map((part) => encodeURIComponent(part.toWellFormed())).join("/")}`;
}

/** Stores a file in the data folder. */
export async function uploadFile(path: string, content: Blob | string): Promise<void> {
  await send(fileUrl(path), { method: "PUT", body: content });
}

/** Like `fetch`, but anything other than success is an `ApiError`. */
export async function send(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new ApiError("unreachable", "Ablemesh cannot be reached.");
  });
  if (response.ok) return response;
  // The gateway answers the reload with its sign-in page, which leads back here.
  if (response.status === 401) location.reload();
  const failure: Failure | undefined = (await response.json().catch(() => undefined))?.error;
  throw new ApiError(failure?.code ?? "failed", failure?.message ?? `Error ${response.status}.`, failure?.problems);
}
