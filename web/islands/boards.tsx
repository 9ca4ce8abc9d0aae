import { useEffect, useRef } from "preact/hooks";
import { BoardForm } from "../components/boards/board_form.tsx";
import { BoardList } from "../components/boards/board_list.tsx";
import { CellForm } from "../components/boards/cell_form.tsx";
import * as open from "../components/boards/document.ts";
import { listFiles } from "../components/boards/library.ts";
import { message, question, reporting } from "../components/boards/messages.ts";
import { Sheet } from "../components/boards/sheet.tsx";
import { saveFile } from "../components/editor/controls/buttons.tsx";

const SHORTCUTS: Record<string, () => unknown> = { s: open.saveBoard, z: open.undoEdit, y: open.redoEdit };

export function BoardEditor() {
  const path = open.path.value;
  const { past, future } = open.history.value;
  const title = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    const file = new URLSearchParams(location.search).get("file");
    reporting(() => file ? open.openBoard(file) : listFiles())();
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      const shortcut = (event.ctrlKey || event.metaKey) && SHORTCUTS[key === "z" && event.shiftKey ? "y" : key];
      if (!shortcut || !open.path.value) return;
      event.preventDefault();
      reporting(shortcut)();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  // The button that led here is gone, and would take the keyboard's focus with it.
  useEffect(() => title.current?.focus(), [path === undefined]);

  const name = path?.split("/").at(-1);
  const button = (label: string, work: () => unknown, possible = true) => (
    <button type="button" aria-disabled={!possible} onClick={possible ? reporting(work) : undefined}>{label}</button>
  );
  return (
    <>
      <header class="line">
        <h1 ref={title} tabIndex={-1}>{name ?? "Board editor"}</h1>
        {path && (
          <>
            <span class="muted">{open.unsaved.value ? "Not saved" : "Saved"}</span>
            {button("Undo", open.undoEdit, past.length > 0)}
            {button("Redo", open.redoEdit, future.length > 0)}
            <button type="button" class="primary" onClick={reporting(open.saveBoard)}>Save</button>
            {button("Discard changes", open.discardChanges, open.unsaved.value)}
            {button("Download", () => saveFile(name!, open.boardText(path)))}
            {button("All boards", open.closeBoard)}
          </>
        )}
        <a href="/are">Desktop</a>
        <a href="/acs">Model editor</a>
      </header>
      {path
        ? (
          <main class="editing" key={path}>
            <Sheet />
            <div class="forms">
              <CellForm />
              <BoardForm />
            </div>
          </main>
        )
        : <BoardList />}
      <Messages />
    </>
  );
}

function Messages() {
  const asked = question.value;
  const cancel = useRef<HTMLButtonElement>(null);
  useEffect(() => cancel.current?.focus(), [asked]);
  return (
    <footer>
      <p class={`prose ${message.value?.failed ? "failed" : ""}`} role="status">{message.value?.text}</p>
      {asked && (
        <div class="line question" role="alertdialog" aria-label={asked.text}>
          <b>{asked.text}</b>
          <button type="button" onClick={() => asked.answer(true)}>{asked.yes}</button>
          <button type="button" ref={cancel} onClick={() => asked.answer(false)}>Cancel</button>
        </div>
      )}
    </footer>
  );
}
