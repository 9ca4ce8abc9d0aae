import { useState } from "preact/hooks";
import { messageOf, Refusal } from "../../../models/refusal.ts";
import { HOMES } from "../../editing/boards.ts";
import { pickFiles } from "../editor/controls/buttons.tsx";
import { createBoard, drafts, openBoard } from "./document.ts";
import { boardPaths, upload } from "./library.ts";
import { message, reporting } from "./messages.ts";

/** The stored boards, and the ways to a new one. */
export function BoardList() {
  const [search, setSearch] = useState("");
  const found = (paths: string[]) => paths.filter((path) => path.toLowerCase().includes(search.trim().toLowerCase()));
  const below = (folder: string) => (path: string) => path.toLowerCase().startsWith(`${folder.toLowerCase()}/`);
  const stored = found(boardPaths.value);
  const groups: [title: string, folder: string, paths: string[]][] = [
    ["With unsaved changes", "", found(drafts.value)],
    ["Keyboards", `${HOMES.keyboard}/`, stored.filter(below(HOMES.keyboard))],
    ["Cell boards", `${HOMES["cell board"]}/`, stored.filter(below(HOMES["cell board"]))],
    ["Elsewhere", "", stored.filter((path) => !Object.values(HOMES).some((home) => below(home)(path)))],
  ];
  return (
    <main class="board-list">
      <div class="line">
        <button type="button" onClick={reporting(() => createBoard("keyboard"))}>New keyboard</button>
        <button type="button" onClick={reporting(() => createBoard("cell board"))}>New cell board</button>
        <button type="button" onClick={reporting(uploadFiles)}>Upload boards, pictures or sounds</button>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </div>
      <p class="muted">
        A keyboard types, predicts words and has a colour for each key. It is for ScanningBoard and OSKA. A cell board
        is for CellBoard.
      </p>
      {groups.filter(([, , paths]) => paths.length > 0).map(([title, folder, paths]) => (
        <section key={title} aria-label={title}>
          <h2>{title}</h2>
          <div class="files">
            {paths.map((path) => (
              <button
                type="button"
                key={path}
                onClick={reporting(() => openBoard(path))}
              >
                {path.slice(folder.length).replace(/\.xml$/i, "")}
              </button>
            ))}
          </div>
        </section>
      ))}
      {search.trim() && groups.every(([, , paths]) => paths.length === 0) && <p>No board has that name.</p>}
    </main>
  );
}

/** One file that is refused does not keep the others out. */
async function uploadFiles(): Promise<void> {
  const [stored, refusals]: [string[], string[]] = [[], []];
  for (const file of await pickFiles({ multiple: true })) {
    const path = await upload(file).catch((error) => void refusals.push(messageOf(error)));
    if (path) stored.push(path);
  }
  const done = stored.length > 0 ? [`Stored ${stored.join(", ")}.`] : [];
  if (refusals.length > 0) throw new Refusal([...refusals, ...done].join("\n"));
  if (done[0]) message.value = { text: done[0] };
}
