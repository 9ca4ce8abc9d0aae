/** The editor with 500 components, in Chromium without a GPU: opening, dragging and panning. */
import type { Page } from "playwright-core";
import { writeModel } from "../../models/acs_writer.ts";
import { startBrowser } from "../fixtures/browser.ts";
import { openEditor } from "../fixtures/editor.ts";
import { startMesh } from "../fixtures/mesh.ts";
import { sketch } from "../fixtures/model.ts";
import { median } from "./rig/statistics.ts";

const [SIZE, PER_ROW] = [500, 22];

/** Each component has a channel to the next, and an event channel to the one below it. */
function largeModel(): string {
  const ids = Array.from({ length: SIZE }, (_, at) => `Component.${at}`);
  const model = sketch({
    components: Object.fromEntries(ids.map((id, at) => [id, { type: at % 2 ? "Integrate" : "Threshold" }])),
    channels: ids.slice(1).map((id, at) => `${ids[at]}.out > ${id}.in`),
    events: ids.flatMap((id, at) => {
      const below = ids[at + PER_ROW + 1];
      return at % 2 === 0 && below ? `${id}.eventPosEdge > ${below}.reset` : [];
    }),
  });
  const layout = (at: number) => ({ x: at % PER_ROW * 140, y: Math.floor(at / PER_ROW) * 110 });
  return writeModel({ ...model, components: model.components.map((one, at) => ({ ...one, layout: layout(at) })) });
}

/** From the drop of the file until the frame that shows it has been drawn. */
function openMs(page: Page, name: string, xml: string): Promise<number> {
  return page.evaluate(async ([name, xml]) => {
    const frame = () => new Promise(requestAnimationFrame);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([xml!], `${name}.acs`));
    const start = performance.now();
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
    while (document.querySelector("h1 span")!.textContent !== name) await frame();
    await frame().then(frame);
    return performance.now() - start;
  }, [name, xml]);
}

/** Presses on the component in the middle, and moves the pointer in a circle, once in each frame. */
async function framesPerSecond(page: Page, frames: number, button: "left" | "middle"): Promise<number> {
  const { x, y } = await page.evaluate(() => {
    const canvas = document.getElementById("canvas")!.getBoundingClientRect();
    const off = ({ x, y }: DOMRect) => Math.hypot(x - canvas.x - canvas.width / 2, y - canvas.y - canvas.height / 2);
    const [box] = [...document.querySelectorAll(".node")].map((node) => node.getBoundingClientRect())
      .sort((a, b) => off(a) - off(b));
    return { x: box!.x + box!.width / 2, y: box!.y + box!.height / 5 };
  });
  await page.mouse.move(x, y);
  await page.mouse.down({ button });
  await page.mouse.move(x + 20, y);
  const ms = await page.evaluate(async ([x, y, frames]) => {
    const start = await new Promise(requestAnimationFrame);
    const first = document.querySelector(".node.moving, .area") ?? document.querySelector(".node")!;
    const places = new Set<number>();
    let now = start;
    for (let frame = 0; frame < frames!; frame++) {
      const [clientX, clientY] = [x! + 100 * Math.sin(frame / 6), y! + 100 * Math.cos(frame / 6)];
      dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
      now = await new Promise(requestAnimationFrame);
      if (frame < 3) places.add(first.getBoundingClientRect().x);
    }
    if (places.size < 3) throw new Error("Nothing followed the pointer.");
    return now - start;
  }, [x, y, frames]);
  await page.mouse.move(x, y);
  await page.mouse.up({ button });
  return frames / ms * 1000;
}

export default async function ({ quick }: { quick: boolean }): Promise<Record<string, number>> {
  await using mesh = await startMesh();
  await using browser = await startBrowser();
  const [xml, frames, opened] = [largeModel(), quick ? 60 : 240, [] as number[]];
  for (let round = 0; round < (quick ? 1 : 5); round++) {
    await using fresh = await openEditor(browser, mesh.url);
    opened.push(await openMs(fresh.page, "large", xml));
  }
  await using editor = await openEditor(browser, mesh.url);
  const { page } = editor;
  await openMs(page, "large", xml);
  const figures: Record<string, number> = { editorOpen500Ms: median(opened) };
  for (const view of ["Overview", "Close"]) {
    if (view === "Close") await page.getByTitle("Actual size").click();
    figures[`editorDrag500${view}Fps`] = await framesPerSecond(page, frames, "left");
    figures[`editorPan500${view}Fps`] = await framesPerSecond(page, frames, "middle");
  }
  await page.locator("#canvas").press("Control+a");
  figures.editorDragAll500Fps = await framesPerSecond(page, frames, "left");
  return figures;
}
