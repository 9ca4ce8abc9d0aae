/** How far each step of a scan is from its period, where the person sees it: in the desktop page in Chromium. */
import { startBrowser } from "../fixtures/browser.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { median, percentile } from "./rig/statistics.ts";

const PERIOD_MS = 300;
const gui = { x: 0, y: 0, width: 9000, height: 6000 };

/** A keyboard that scans by itself, and a CellBoard moved by a Timer, as in the original's models. */
const MODELS = {
  keyboard: sketch({
    name: "keyboard.acs",
    components: {
      Board: { type: "ablemesh.ScanningBoard", properties: { stepTime: PERIOD_MS, restAfter: 0 }, gui },
    },
  }),
  cellBoard: sketch({
    name: "cellBoard.acs",
    components: {
      Timer: { type: "Timer", properties: { timePeriod: PERIOD_MS, mode: 2, autostart: true } },
      Board: { type: "CellBoard", properties: { rows: 5, columns: 5, scanMode: 1 }, gui },
    },
    events: ["Timer.periodFinished > Board.scanMove"],
  }),
};

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  await using mesh = await startMesh();
  await using browser = await startBrowser();
  const page = await browser.open(`${mesh.url}/are`);
  const figures: Record<string, number> = {};
  for (const [name, model] of Object.entries(MODELS)) {
    await mesh.deploy(model);
    await page.getByRole("heading", { name, exact: true }).waitFor();
    await page.locator(".row:nth-child(3) [aria-current]").first().waitFor();
    const times = await page.evaluate(stepTimes, quick ? 15 : 100);
    const errors = times.slice(1).map((time, step) => Math.abs(time - times[step]! - PERIOD_MS));
    figures[`${name}ScanErrorP50Ms`] = median(errors);
    figures[`${name}ScanErrorP95Ms`] = percentile(errors, 0.95);
    figures[`${name}ScanErrorMaxMs`] = Math.max(...errors);
  }
  return figures;
}

/** Runs in the page. When the frame was moved, each time. The screen shows it at its next refresh. */
function stepTimes(steps: number): Promise<number[]> {
  return new Promise((resolve) => {
    const times: number[] = [];
    const observer = new MutationObserver(() => {
      if (times.push(performance.now()) <= steps) return;
      observer.disconnect();
      resolve(times);
    });
    observer.observe(document.querySelector(".board")!, { subtree: true, attributeFilter: ["aria-current"] });
  });
}
