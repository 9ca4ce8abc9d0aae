import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { posix, win32 } from "node:path";
import { dataPathParts } from "./data_path.ts";
import { Refusal } from "./refusal.ts";

test("A path is read whatever its slashes, also from where the original was installed", () => {
  for (const path of ["data/a.wav", " .\\\\data\\a.wav ", "models/../data/./a.wav", "C:\\AsTeRICS\\are\\data\\a.wav"]) {
    assert.deepEqual(dataPathParts(path), ["data", "a.wav"]);
  }
});

test("A path that leads out is refused", () => {
  for (
    const path of ["../a", "data/../../a", "/a", "C:a", "\\\\server\\a", "C:\\ARE\\..\\a", "a/.. /b", "a:stream", "a\0"]
  ) {
    assert.throws(() => dataPathParts(path), /outside the data folder/, path);
  }
});

test("Whatever is accepted lies inside the folder, on either kind of system", async () => {
  const paths = fc.string({ unit: fc.constantFrom("..", ".", "/", "\\", "a", " ", "C:", "ARE") });
  await fc.assert(
    fc.property(paths, (path) => {
      try {
        const parts = dataPathParts(path);
        return `${posix.resolve("/root", ...parts)}/`.startsWith("/root/") &&
          `${win32.resolve("D:\\root", ...parts)}\\`.startsWith("D:\\root\\");
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
