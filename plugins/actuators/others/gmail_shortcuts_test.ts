import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { sharedDesktop } from "../../../tests/fixtures/desktop.ts";
import { eventually } from "../../../tests/fixtures/eventually.ts";
import GMailShortcuts from "./gmail_shortcuts.ts";

describe("GMailShortcuts", () => {
  const desktop = sharedDesktop();

  test("types characters and commands, and names what is neither", async () => {
    await using gmail = await desktop.bench(GMailShortcuts);
    gmail.feed("KeyCode", "A", "5", "@", "Shift", "B", "INBOX", "SHIFT", "{CTRL}w", "Ü", "NEW", "ENTER");
    await eventually(desktop.witness.typed, "a5@B\tgiü\tc\r");
    assert.match(gmail.logs.join(), /^"\{CTRL\}w" is neither/);
    await desktop.witness.clear();
    gmail.feed("KeyCode", "SENDEN");
    await eventually(desktop.witness.keys, ["+Control_L", "+Return", "-Return", "-Control_L"]);
  });
});
