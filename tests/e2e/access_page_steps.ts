import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import type { Page } from "playwright-core";
import { boardFile } from "../fixtures/boards.ts";
import { accessibilityViolations, startBrowser } from "../fixtures/browser.ts";
import { eventually } from "../fixtures/eventually.ts";
import type { Mesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { ROOT } from "../fixtures/reference.ts";
import { until } from "../fixtures/until.ts";

const gui = { x: 0, y: 0, width: 3000, height: 3000 };
const controls = sketch({
  components: {
    Grid: { type: "ButtonGrid", properties: { buttonCaption1: "Lamp" }, gui },
    Keys: { type: "ablemesh.ScanningBoard", properties: { board: "keys.xml" }, gui },
  },
});

/** Signing in and pairing, in a browser. `url` is that of the TLS port. */
export async function accessPageSteps(t: TestContext, mesh: Mesh, url: string, password: string) {
  await using browser = await startBrowser();
  const keyboards = `${mesh.data}/data/oska/keyboards`;
  Deno.mkdirSync(keyboards, { recursive: true });
  Deno.writeTextFileSync(`${keyboards}/keys.xml`, boardFile("keyboard", [["a"]]));
  Deno.copyFileSync(`${ROOT}/models/examples/data/pictures/tooltips/1.png`, `${keyboards}/keys.0`);
  await mesh.deploy(controls);
  const open = (address: string) => browser.open(address, { ignoreHTTPSErrors: true });
  const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
  const page = await open(`${url}/access`);
  const signIn = async (password: string) => {
    await page.getByLabel("Name").fill("operator");
    await page.getByLabel("Password").fill(password);
    await page.keyboard.press("Enter");
  };

  await t.test("an operator signs in, and arrives where they wanted to go", async () => {
    await signIn("wrong");
    assert.equal(await page.getByRole("alert").textContent(), "The name or the password is wrong.");
    assert.deepEqual(await accessibilityViolations(page), []);
    await signIn(password);
    await page.waitForURL(`${url}/access`);
    const [{ name, secure, httpOnly }] = await page.context().cookies();
    assert.deepEqual([name, secure, httpOnly], ["__Host-ablemesh", true, true]);
  });

  await t.test("a tablet is paired with one press, gets only the desktop, and is shut out when revoked", async () => {
    await page.getByLabel("Name of the device").fill("<b>Kitchen</b>");
    await press(page, "Make a pairing code");
    const link = await page.getByText(`${url}/login#`).textContent();
    await page.getByLabel("What it is for").fill("Home automation");
    await page.getByLabel("Role").last().selectOption("user");
    await press(page, "Make a token");
    await page.getByText(/^am_\w{64}$/).waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);

    const tablet = await open(link!);
    const pressed = await mesh.watch("Grid", "button1");
    await press(tablet, "Pair this device");
    await press(tablet, "Lamp");
    await eventually(() => pressed, [true]);
    await until(() => tablet.locator(".board img").evaluate((image: HTMLImageElement) => image.naturalWidth));
    await tablet.goto(`${url}/`);
    await tablet.getByRole("button", { name: "Lamp" }).waitFor();

    await press(page, "Revoke <b>Kitchen</b>");
    await tablet.waitForURL(`${url}/login?next=%2Fare`);
    await tablet.getByLabel("Code").fill(link!.split("#")[1]);
    await press(tablet, "Pair this device");
    assert.equal(await tablet.getByRole("alert").textContent(), "This code is wrong, used or too old.");
  });

  await t.test("the pages keep to the content security policy, which stops a script that is put in", async () => {
    const violations: string[] = [];
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()));
    for (const path of ["/", "/acs", "/boards", "/are"]) {
      await page.goto(url + path);
      await page.getByRole("button").first().waitFor();
    }
    assert.deepEqual([...violations, ...browser.errors], []);
    await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement("script"), { text: "document.body.id = 'ran'" }));
    });
    await eventually(() => violations.length, 1);
    assert.equal(await page.evaluate(() => document.body.id), "");
  });

  await t.test("a new password signs the operator out, and signing in never leads to another site", async () => {
    await page.goto(`${url}/access`);
    await page.getByLabel("Name", { exact: true }).fill("operator");
    await page.getByLabel("Password").fill("a new password");
    await page.getByLabel("Role").first().selectOption("operator");
    await press(page, "Save the account");
    await page.waitForURL(/\/login/);
    await page.goto(`${url}/login?next=//other.test/`);
    await signIn("a new password");
    await page.waitForURL(`${url}/`);
  });
}
