/**
 * The gateway under 100 clients and 20 watching pages, for k6 1.0 or later. It only reads, so it changes no model.
 *
 *     k6 run --no-usage-report -e GATEWAY=http://127.0.0.1:8081 -e TOKEN=am_... tests/load/gateway.k6.ts
 */
// @ts-types="@types/k6"
import { check } from "k6";
// @ts-types="@types/k6/http"
import http from "k6/http";
// @ts-types="@types/k6/options"
import type { Options } from "k6/options";
// @ts-types="@types/k6/ws"
import ws from "k6/ws";

const GATEWAY = __ENV.GATEWAY ?? "http://127.0.0.1:8081";
const SECONDS = Number(__ENV.SECONDS ?? 30);
const headers: Record<string, string> = __ENV.TOKEN ? { Authorization: `Bearer ${__ENV.TOKEN}` } : {};

export const options: Options = {
  scenarios: {
    clients: { executor: "constant-vus", exec: "client", vus: 100, duration: `${SECONDS}s` },
    pages: { executor: "per-vu-iterations", exec: "page", vus: 20, iterations: 1, maxDuration: `${SECONDS + 30}s` },
  },
  thresholds: { http_req_failed: ["rate==0"], checks: ["rate==1"] },
};

export function client(): void {
  http.get(`${GATEWAY}/rest/runtime/model/name`, { headers });
  const { body } = http.get(`${GATEWAY}/rest/runtime/model/state`, { headers });
  check(body, { "the state is told": (text) => /^(started|paused|stopped)$/.test(String(text)) });
}

export function page(): void {
  let [told, stayed] = [false, false];
  const began = Date.now();
  ws.connect(`${GATEWAY.replace(/^http/, "ws")}/api/live`, { headers }, (socket) => {
    socket.on("open", () => {
      socket.send(JSON.stringify({ type: "watch", views: true, samples: true }));
      socket.setInterval(() => socket.send(JSON.stringify({ type: "ping", at: Date.now() - began })), 1000);
      socket.setTimeout(() => {
        stayed = true;
        socket.close();
      }, 1000 * SECONDS);
    });
    socket.on("message", (text) => told ||= JSON.parse(text).type === "status");
  });
  check(null, { "the page is told the status": () => told, "the page stays connected": () => stayed });
}
