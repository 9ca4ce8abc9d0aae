/** The gateway under 100 REST clients and 20 watching pages, and what pages that never read cost. */
import autocannon from "autocannon";
import { subjects } from "../../broker/subjects.ts";
import { restPath, stalledPage } from "../fixtures/gateway_clients.ts";
import { type Mesh, startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";
import { pssMb } from "./rig/memory.ts";
import { percentile, timed } from "./rig/statistics.ts";

const [CLIENTS, PAGES, STALLED] = [100, 20, 5];
const CAMERA = { type: "stream", component: "Camera", name: "preview", on: true };
/** At 30 a second, a camera's preview. */
const FRAME = new Uint8Array(100_000);

const model = sketch({
  components: {
    Wave: { type: "SignalGenerator" },
    Trace: { type: "Oscilloscope", gui: { x: 0, y: 0, width: 3000, height: 3000 } },
    Pressed: { type: "TextSender" },
    Probe: { type: "TextSender" },
  },
  channels: ["Wave.out > Trace.in"],
});

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  const seconds = quick ? 3 : 20;
  await using mesh = await startMesh();
  await mesh.deploy(model);
  using open = new DisposableStack();
  const pages = await Promise.all(Array.from({ length: PAGES }, async () => open.use(await watchingPage(mesh.url))));
  const views = () => pages.reduce((sum, page) => sum + page.views, 0);
  const memory = () => pssMb(mesh.parts.get("gateway")!.child.pid);

  const before = views();
  // What AsTeRICS Grid sends for each press of a cell.
  const load = await autocannon({
    url: mesh.url,
    connections: CLIENTS,
    duration: seconds,
    requests: [
      { method: "GET", path: restPath("/runtime/model/name") },
      { method: "PUT", path: restPath("/runtime/model/state/start") },
      { method: "PUT", path: restPath("/runtime/model/components/{Pressed}/ports/{setText}/data"), body: "on" },
    ],
  });
  const viewsPerSecond = (views() - before) / PAGES / load.duration;
  const loadedMb = memory();

  // The same frames flow in both rounds. In the second, more pages want them and do not read.
  pages[0]!.send(CAMERA);
  const calm = await roundTrips(mesh, seconds);
  const stalled = await Promise.all(Array.from({ length: STALLED }, async () => open.use(await stalledPage(mesh.url))));
  for (const page of stalled) await page.send(CAMERA);
  const calmMb = memory();
  const slowed = await roundTrips(mesh, seconds);

  return {
    gatewayRequestsPerSecond: load.requests.total / load.duration,
    gatewayP50Ms: load.latency.p50,
    gatewayP99Ms: load.latency.p99,
    gatewayErrorCount: load.errors + load.non2xx,
    gatewayLostPageCount: pages.filter(({ closed }) => closed).length,
    gatewayViewsPerPagePerSecond: viewsPerSecond,
    gatewayLoadedMb: loadedMb,
    modelRoundTripP50Ms: percentile(calm, 0.5),
    modelRoundTripP99Ms: percentile(calm, 0.99),
    stalledPagesModelRoundTripP50Ms: percentile(slowed, 0.5),
    stalledPagesModelRoundTripP99Ms: percentile(slowed, 0.99),
    stalledPagesOfferedMb: STALLED * slowed.length * FRAME.length / 1e6,
    stalledPagesGatewayGrowthMb: memory() - calmMb,
  };
}

/** The times that an input takes to be delivered and confirmed, one for each camera frame. */
async function roundTrips(mesh: Mesh, seconds: number): Promise<number[]> {
  const times = [];
  while (times.length < 30 * seconds) {
    mesh.nats.publish(subjects.stream("main", CAMERA.component, CAMERA.name), FRAME);
    times.push(await timed(() => mesh.feed("Probe", "setText", "x")));
    await new Promise((resolve) => setTimeout(resolve, 1000 / 30));
  }
  return times;
}

/** What a browser does on its socket, without drawing. */
async function watchingPage(url: string) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/api/live`);
  const send = (message: object) => socket.send(JSON.stringify(message));
  await until(() => socket.readyState === WebSocket.OPEN);
  const pulse = setInterval(() => send({ type: "ping", at: performance.now() }), 1000);
  const page = { views: 0, closed: false, send, [Symbol.dispose]: () => (clearInterval(pulse), socket.close()) };
  socket.onmessage = ({ data }) => typeof data === "string" && /^{"type":"(view|cue)"/.test(data) && page.views++;
  socket.onclose = () => page.closed = true;
  send({ type: "watch", views: true, samples: true });
  await until(() => page.views > 0);
  return page;
}
