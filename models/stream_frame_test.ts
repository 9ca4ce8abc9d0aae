import assert from "node:assert/strict";
import { test } from "node:test";
import { readStreamFrame, writeStreamFrame } from "./stream_frame.ts";

test("A stream's frame reads back as it was written, and one that is cut short is refused", () => {
  const bytes = Uint8Array.of(0, 255, 7);
  const { buffer } = writeStreamFrame("Kamera für Zoë", "preview", bytes);
  assert.deepEqual(readStreamFrame(buffer), { component: "Kamera für Zoë", name: "preview", bytes });
  assert.throws(() => readStreamFrame(buffer.slice(0, 10)));
});
