/** A model over three hosts that clicks and holds a key, and a witness of what reaches the desktop. */
import assert from "node:assert/strict";
import { subjects } from "../../broker/subjects.ts";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { encoded } from "../fixtures/gateway_clients.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

/** Each click is known by where it falls. */
const WIDTH = 4000;
const CLICK_EVERY_MS = 100;

const pass = { type: "Amplifier", properties: { factor: 1 } };
const positive = { type: "Comparator", properties: { condition: "a greater threshold", eventMode: 1, threshold: 0 } };
const MODEL = sketch({
  components: {
    Clicks: pass,
    Holds: pass,
    Place: pass,
    Click: positive,
    Hold: positive,
    Mouse: { type: "Mouse", properties: { enableMouse: true, absolutePosition: true, xMax: 0, yMax: 0 } },
    Keyboard: { type: "Keyboard", properties: { keyCodeString: "{SHIFT}" } },
  },
  channels: [
    "Clicks.sigOut > Place.sigIn",
    "Place.sigOut > Mouse.mouseX",
    "Place.sigOut > Click.inA",
    "Holds.sigOut > Hold.inA",
  ],
  events: [
    "Click.conditionTrue > Mouse.leftClick",
    "Hold.conditionTrue > Keyboard.holdKey",
    "Hold.conditionFalse > Keyboard.releaseKey",
  ],
});

/** Clicks go from the gateway through the hosts "home" and "box" to "pc", ten a second. End it with `await using`. */
export async function startFaultRig() {
  await using stack = new AsyncDisposableStack();
  const display = stack.use(await startDisplay({ width: WIDTH, height: 50 }));
  const witness = stack.use(await startWitness(display));
  const hosts = [{ name: "home", home: true, offers: [] }, { name: "box", offers: [] }, {
    name: "pc",
    env: display.env,
  }];
  const mesh = stack.use(await startMesh({ hosts }));
  for (const component of ["Place", "Click", "Hold"]) await mesh.api("hosts/pin", { component, host: "box" });
  await mesh.deploy(MODEL);

  const sentAt = new Map<number, number>();
  const port = `${mesh.url}/rest/runtime/model/components/${encoded("Clicks")}/ports/${encoded("sigIn")}/data`;
  let count = 0;
  const clicker = setInterval(() => {
    const x = 1 + count++ % (WIDTH - 2);
    sentAt.set(x, performance.now());
    fetch(port, { method: "PUT", body: String(x) }).then((response) => response.text()).catch(() => {});
  }, CLICK_EVERY_MS);
  stack.defer(() => clearInterval(clicker));

  const clicks = () => witness.events().filter(({ isKey, down }) => !isKey && down);
  const hold = (down: boolean) => mesh.nats.publish(subjects.input("main", "Holds", "sigIn"), down ? "1" : "0");
  /** The X server's clock less ours, by the quickest click. */
  let offset = Infinity;
  let taken = new Set<number>();
  /** Waits for a click that is sent from now on. */
  const clicked = (since = performance.now()) =>
    until(() => clicks().some(({ x }) => sentAt.get(x)! > since), { what: "a click", timeoutMs: 60_000 });
  const owned = stack.move();
  return {
    mesh,
    async holdKey() {
      await until(async () => (hold(true), (await witness.held()).some((name) => name.startsWith("key"))));
    },
    /** Asks once, whether or not that can arrive. */
    releaseKey: () => hold(false),
    nothingHeld: () => eventually(() => witness.held(), []),
    clicked,
    /** Waits for a click, and for an orchestrator that finds everything running. */
    async running() {
      await clicked();
      await eventually(async () => {
        const { state, components } = await mesh.api("slots/status", {}, { timeoutMs: 1000 });
        return [state, ...components.filter(({ level }) => level === "waiting" || level === "error")];
      }, ["started"]);
    },
    /** Fails if a click came twice. Returns how many milliseconds each click since the last call took. */
    async takeClicks() {
      const seen = clicks();
      await witness.clear();
      const places = seen.map(({ x }) => x);
      assert.deepEqual(places.filter((x, index) => taken.has(x) || places.indexOf(x) < index), [], "doubled clicks");
      taken = new Set(places);
      const delays = seen.map(({ x, time }) => time - sentAt.get(x)!);
      offset = Math.min(offset, ...delays);
      return delays.map((delay) => delay - offset);
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}

export type FaultRig = Awaited<ReturnType<typeof startFaultRig>>;
