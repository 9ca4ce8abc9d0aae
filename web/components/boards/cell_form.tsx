import { type Cell, MODIFIERS, newCell } from "../../../models/boards/board.ts";
import { HOMES, keyActions, linkOf, nameOf, otherActions, withCell } from "../../editing/boards.ts";
import { board, chosen, edit } from "./document.ts";
import { Check, Colour, MediaField, Text } from "./fields.tsx";
import { boardPaths } from "./library.ts";

/** What a keyboard does by itself, as the action that asks for it. */
const OWN_ACTIONS = {
  ...Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`Predict${number}`, `Predicted word ${number}`])),
  PredictMore: "More predicted words",
  "Repeat Key": "Repeat the last key",
  "Speak:Hello": "Speak a text",
  "Message Speak": "Speak the message",
  "SendTCPMessage:$$$": "Send the message to the model",
  "Message Backspace": "Erase the message's last letter",
  "Message Clear": "Clear the message",
  "@OSKA:event,1": "Raise event 1",
  "@ARE:startmodel menu.acs": "Start another model",
};

/** The fields of the chosen cell. */
export function CellForm() {
  const { cell, index, row, column } = chosen.value;
  const { format } = board.value;
  const change = (fields: Partial<Cell>) =>
    edit(withCell(board.value, index, fields), `${index} ${Object.keys(fields)}`);
  const field = <Name extends keyof Cell>(name: Name) => ({
    value: cell[name],
    set: (value: Cell[Name]) => change({ [name]: value }),
  });
  const link = {
    label: "Opens the board",
    hint: "“back” leads to the board before.",
    offers: [
      "back",
      ...boardPaths.value.filter((path) => path.startsWith(HOMES[format])).map((path) => nameOf(path, format)),
    ],
  };
  const setActions = (actions: string[], opens = linkOf(cell)) => change({ actions: keyActions(actions, opens) });

  return (
    <section aria-labelledby="cell-title">
      <h2 id="cell-title">Row {row + 1}, column {column + 1}</h2>
      <Text label="Text" {...field("text")} lines={cell.text.includes("\n") ? 2 : 1} />
      <MediaField label="Picture" medium="picture" {...field("picture")} />
      {format === "cell board"
        ? (
          <>
            <Text
              label="Action"
              hint="Sent to the model, such as @KNX:1/1/1,1.001,on"
              value={cell.actions[0] ?? ""}
              set={(action) => change({ actions: action ? [action] : [] })}
            />
            <Text {...link} {...field("opens")} />
          </>
        )
        : (
          <>
            <Text label="Types" hint="Text, or keys such as {ENTER}, {BACKSPACE} or {CTRL}c" {...field("types")} />
            <Text
              label="Actions"
              hint="One to a line, such as @KNX:1/1/1,1.001,on"
              lines={2}
              value={otherActions(cell).join("\n")}
              set={(text) => setActions(text ? text.split("\n") : [])}
            />
            <select
              aria-label="Add a keyboard function"
              value=""
              onChange={(event) => setActions([...otherActions(cell), event.currentTarget.value])}
            >
              <option value="">Add a keyboard function…</option>
              {Object.entries(OWN_ACTIONS).map(([action, label]) => <option key={action} value={action}>{label}
              </option>)}
            </select>
            <Text {...link} value={linkOf(cell)} set={(opens) => setActions(otherActions(cell), opens)} />
            <label class="field">
              Modifier key
              <select
                value={cell.modifier ?? ""}
                onChange={({ currentTarget }) => {
                  // A modifier does nothing else.
                  const modifier = MODIFIERS.find((name) => name === currentTarget.value);
                  change({ modifier, ...modifier && { types: "", actions: [] } });
                }}
              >
                <option value="">None</option>
                {MODIFIERS.map((name) => <option key={name} value={name}>{name.toUpperCase()}</option>)}
              </select>
            </label>
            <div class="line">
              <Check label="Double width" {...field("wide")} />
              <Check label="Double height" {...field("tall")} />
            </div>
            <Colour label="Text colour" usual="#000000" {...field("colour")} />
            <Colour label="Background" usual="#ffffff" {...field("background")} />
            <Text label="Spoken when reached" {...field("previewSpeech")} />
          </>
        )}
      <MediaField label="Sound when selected" medium="sound" {...field("sound")} />
      <MediaField label="Sound when reached" medium="sound" {...field("previewSound")} />
      <button
        type="button"
        onClick={() =>
          edit(
            withCell(board.value, index, newCell({ modifier: undefined, colour: undefined, background: undefined })),
          )}
      >
        Empty this cell
      </button>
    </section>
  );
}
