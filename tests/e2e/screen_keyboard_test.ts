import assert from "node:assert/strict";
import { test } from "node:test";
import { emptyModel } from "../../models/model.ts";
import { startBrowser } from "../fixtures/browser.ts";
import { startDisplay } from "../fixtures/display.ts";
import { eventually } from "../fixtures/eventually.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { physicalInput } from "../fixtures/physical_input.ts";
import { Program, runProgram } from "../fixtures/program.ts";
import { until } from "../fixtures/until.ts";
import { startWitness } from "../fixtures/witness.ts";

const SPACE = 57;

test("The on-screen keyboard types into the program beside it", async (t) => {
  await using display = await startDisplay({ width: 1600, height: 800 });
  // Before the window manager, which can miss a window that opens while it is starting.
  await using witness = await startWitness(display);
  await using _manager = new Program("openbox", ["--sm-disable"], { env: display.env });
  await until(async () =>
    (await runProgram("xprop", ["-root", "_NET_CLIENT_LIST"], { env: display.env })).stdout.includes("0x")
  );
  await using mesh = await startMesh({ env: display.env });
  await using browser = await startBrowser({ display: display.name });
  using person = await physicalInput(display);
  const page = await browser.open(`${mesh.url}/are`, { viewport: null });

  const windowOf = (title) => until(() => display.xdotool("search", "--onlyvisible", "--name", title));
  const [program, desktop] = [await windowOf("Event Tester"), await windowOf("Ablemesh desktop")];
  await display.xdotool("windowsize", desktop, "1000", "760", "windowmove", desktop, "0", "0");
  await display.xdotool("windowsize", program, "400", "400", "windowmove", program, "1150", "0");
  await display.xdotool("windowactivate", "--sync", program);

  const key = (name) => page.getByRole("button", { name, exact: true });
  const pointAt = async (name) => {
    const at = await key(name).evaluate((key) => {
      const { x, y, width, height } = key.getBoundingClientRect();
      return [screenX + x + width / 2, screenY + outerHeight - innerHeight + y + height / 2];
    });
    await display.xdotool("mousemove", ...at.map((value) => String(Math.round(value))));
  };

  await t.test("with one switch: hello world, with predicted words", async () => {
    /** Waits, as a person does, for the frame to reach a key: first with its row, and then alone. */
    const choose = async (name) => {
      for (const alone of [false, true]) {
        await page.waitForFunction(
          ([name, alone]) => {
            const framed = [...document.querySelectorAll(".board [aria-current]")];
            return (framed.length === 1) === alone && framed.some((key) => key.textContent === name);
          },
          [name, alone],
          { timeout: 20_000 },
        );
        await person.chord(SPACE);
      }
    };
    const write = async (stepTime) => {
      await mesh.api("slots/activate", { file: "keyboard_one_switch.acs" });
      await mesh.api("properties/set", { component: "Keyboard", property: "stepTime", value: String(stepTime) });
      await key("e").waitFor();
      await witness.clear();
      let [text, predicted] = ["", 0];
      for (const word of ["hello", "world"]) {
        const whole = `${text}${word} `;
        while (text !== whole) {
          const offered = await key(word).count() > 0;
          const next = whole[text.length];
          await choose(offered ? word : next.replace(" ", "space"));
          [text, predicted] = offered ? [whole, predicted + 1] : [text + next, predicted];
          await until(() => witness.typed().length >= text.length, { timeoutMs: 10_000 });
          assert.equal(witness.typed(), text);
        }
      }
      return predicted;
    };
    // On a busy machine a press may come a step late. A person would then ask for a slower scan.
    const predicted = await write(200).catch(() => write(700)).catch(() => write(2000));
    assert.equal(witness.typed(), "hello world ");
    assert.ok(predicted > 0);
    assert.equal(await display.xdotool("getactivewindow"), program);
  });

  await t.test("by dwell, which leaves the focus where it is", async () => {
    await mesh.api("slots/activate", { file: "keyboard_dwell.acs" });
    await page.getByRole("heading", { name: "keyboard_dwell" }).waitFor();
    await witness.clear();
    await pointAt("o");
    await eventually(() => witness.typed(), "o");
    assert.equal(await display.xdotool("getactivewindow"), program);
  });

  await t.test("as OSKA, by a click, after which the focus is handed back", async () => {
    const gui = { x: 0, y: 0, width: 9000, height: 5000 };
    const oska = { id: "Oska", type: "OskaInternalScanning", ports: [], properties: [], gui };
    await mesh.deploy({ ...emptyModel("oska.acs"), components: [oska] });
    await page.getByRole("heading", { name: "oska" }).waitFor();
    await witness.clear();
    await pointAt("k");
    await person.click(1);
    await eventually(() => witness.typed(), "k");
    assert.equal(await display.xdotool("getactivewindow"), program);
  });

  await t.test("AREWindow moves a window of the page's own to the edges of the screen", async () => {
    await mesh.deploy(sketch({ name: "window.acs", components: { Window: { type: "AREWindow" } } }));
    const [own] = await Promise.all([
      page.waitForEvent("popup"),
      page.evaluate(() => void open("/are", "", "popup,left=300,top=100,width=600,height=400")),
    ]);
    await own.getByRole("heading", { name: "window" }).waitFor();
    const margins = () => own.evaluate(() => ({ left: screenX, right: screen.width - screenX - outerWidth }));
    for (const [listener, side] of [["moveToRight", "right"], ["moveToLeft", "left"]]) {
      await until(() => mesh.fire("Window", listener).then(margins).then((now) => Math.abs(now[side]) < 10));
    }
  });
  assert.deepEqual(browser.errors, []);
});
