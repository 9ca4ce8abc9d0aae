import { board, edit, fileName } from "./document.ts";
import { Check, Text } from "./fields.tsx";

/** What belongs to the whole board. */
export function BoardForm() {
  const { format, communicator, settings, rows } = board.value;
  const overriding = format === "cell board" ? Object.entries(settings) : [];
  return (
    <section aria-labelledby="board-title">
      <h2 id="board-title">The {format}</h2>
      <Text
        label="File name"
        hint="A model opens it by this name. Saving under another one makes a copy."
        value={fileName.value}
        set={(name) => fileName.value = name}
      />
      {rows === 0 && <p class="muted">The model decides its rows and columns, until you add or remove one here.</p>}
      {format === "keyboard" && (
        <Check
          label="Write into a message line, not into other programs"
          value={communicator}
          set={(communicator) => edit({ ...board.value, communicator })}
        />
      )}
      {overriding.length > 0 && (
        <details>
          <summary>Settings that override the model's</summary>
          {overriding.map(([name, value]) => (
            <Text
              key={name}
              label={name}
              value={value}
              set={(text) => edit({ ...board.value, settings: { ...settings, [name]: text } }, name)}
            />
          ))}
          <button type="button" onClick={() => edit({ ...board.value, settings: {} })}>Leave them to the model</button>
        </details>
      )}
    </section>
  );
}
