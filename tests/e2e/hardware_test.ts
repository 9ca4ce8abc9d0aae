import assert from "node:assert/strict";
import { join } from "node:path";
import { cimModule, int16 } from "../fixtures/cim.ts";
import { startDisplay } from "../fixtures/display.ts";
import { edfFile, foreheadEeg } from "../fixtures/eeg.ts";
import { eventually } from "../fixtures/eventually.ts";
import { exampleModel } from "../fixtures/examples.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { testInNamespace } from "../fixtures/namespace.ts";
import { REFERENCE, referenceModel, withReference } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

const [LIP_MOUSE, DIGITAL_IN, DIGITAL_OUT] = [0xa401, 0x0701, 0x0801];
const [SIP, REST, PUFF] = [400, 512, 650];
const [INPUT_LEVELS, STICK, OUTPUT_LEVELS] = [1, 2, 0x10];

const curves = withReference.skip
  ? []
  : ["x", "y"].map((axis) => `data/processor.adjustmentcurve/mouthmouse_${axis}.ser`);

testInNamespace(import.meta, "Simulated devices work the real pointer and each other", async (t) => {
  await using display = await startDisplay();
  await using witness = await startWitness(display);
  await using lipMouse = await cimModule(LIP_MOUSE);
  await using switches = await cimModule(DIGITAL_IN);
  await using relays = await cimModule(DIGITAL_OUT);
  const modules = [lipMouse, switches, relays];
  await using mesh = await startMesh({
    gateway: false,
    files: {
      // A single blink, and later a double one.
      "data/edf/blinks.edf": edfFile([{ label: "Fp1", rate: 160, values: foreheadEeg(160, 4, [1.2, 2.6, 3]) }]),
      ...Object.fromEntries(curves.map((path) => [path, Deno.readFileSync(join(REFERENCE, "ARE", path))])),
    },
    env: {
      ...display.env,
      ABLEMESH_SERIAL_PORTS: modules.map(({ path }, n) => `COM${n + 1}=${path}`).join(),
      ABLEMESH_CIM_PORTS: modules.map(({ path }) => path).join(),
      ABLEMESH_ENOBIO: "data/edf/blinks.edf",
    },
  });
  const says = (component: string, text: RegExp) =>
    until(async () => text.test((await mesh.statusOf(component))?.message ?? ""), { what: `${component}: ${text}` });
  const clicked = () => witness.clicks().map(({ button }) => button);

  async function run(model: Parameters<typeof mesh.deploy>[0]) {
    await mesh.deploy(model, { start: false });
    await witness.clear();
    await mesh.command("start");
  }

  await t.test("The example for blinks clicks once at each, in a recording", async () => {
    await run(exampleModel("blink_click.acs"));
    await says("EEG", /The recording has ended/);
    await eventually(clicked, ["left", "left", "left"]);
  });

  await t.test("Tutorial A clicks at a blink, and double-clicks at a double one", withReference, async () => {
    await run(referenceModel("tutorial/A_Enobio_BlinkDetection.acs"));
    await says("Enobio.1", /The recording has ended/);
    // The first half of the double blink counts as a single one.
    await eventually(clicked, ["left", "left", "left", "left"]);
  });

  let reading = int16(100, -50, REST);
  const firmware = setInterval(() => lipMouse.running && lipMouse.event(STICK, reading), 50);
  using _firmware = { [Symbol.dispose]: () => clearInterval(firmware) };

  /** Each step waits until the model has had enough of its reports. */
  async function useLipMouse(component: string) {
    const [across, pressures] = [await mesh.watch(component, "X"), await mesh.watch(component, "pressure")];
    const hold = async (x: number, y: number, pressure: number, reports: number) => {
      for (let left = reports; left > 0; left--) {
        const count = pressures.length;
        lipMouse.event(STICK, reading = int16(100 + x, -50 + y, pressure));
        await until(() => pressures.length > count);
      }
    };
    await says(component, /^Connected/);
    await until(() => lipMouse.running);
    await until(async () => (await hold(0, 0, REST, 1), across.at(-1) === 0), { what: "the model to calibrate" });
    await hold(0, 0, REST, 8);
    await witness.clear();

    await display.xdotool("mousemove", "500", "500");
    await hold(100, -100, REST, 12);
    await hold(0, 0, REST, 8);
    await until(async () => {
      const { x, y } = await display.pointer();
      return x > 510 && y < 490;
    }, { what: "the pointer to move right and up" });
    for (const pressure of [SIP, REST, PUFF, REST]) await hold(0, 0, pressure, 1);
    await eventually(clicked, ["left", "right"]);
    return hold;
  }

  await t.test("The example lip mouse moves, and clicks by sip and puff", async () => {
    await run(exampleModel("lip_mouse.acs"));
    await useLipMouse("Mouthpiece");
  });

  await t.test("So does a reference model, and pulling the cable ends its drag", withReference, async () => {
    await run(referenceModel("useCaseDemos/LipMouse/mouthmouse1.acs"));
    const hold = await useLipMouse("Lipmouse.1");
    await hold(0, 0, SIP, 1);
    await eventually(witness.held, ["left"]);
    await lipMouse.unplug();
    await eventually(witness.held, []);
  });

  await t.test("A switch on DigitalIn works a DigitalOut, which lets go when the switch is unplugged", async () => {
    const lowOutputs = () => ~(relays.features.get(OUTPUT_LEVELS)?.[0] ?? 0) & 0xff;
    switches.features.set(INPUT_LEVELS, [0xff]);
    await run(exampleModel("switch_door_opener.acs"));
    await Promise.all([says("Switches", /^Connected/), says("Relays", /^Connected/)]);
    await until(() => switches.writes(4).length > 0);
    for (const [levels, low] of [[0b11111101, 0b10], [0xff, 0], [0b11111101, 0b10]] as const) {
      switches.event(INPUT_LEVELS, [levels]);
      await eventually(lowOutputs, low);
    }
    await switches.unplug();
    await eventually(lowOutputs, 0);
  });

  await t.test("A gaze that comes to rest clicks once, there", async () => {
    await run(exampleModel("gaze_click.acs"));
    // A tracker puts the pointer at the gaze again and again.
    let tremor = 0;
    await until(async () => {
      await display.xdotool("mousemove", `${300 + ++tremor % 2}`, "200");
      return clicked().length > 0;
    });
    await witness.settle();
    assert.deepEqual(witness.clicks().map(({ x, y }) => [x - x % 2, y]), [[300, 200]]);
  });
});
