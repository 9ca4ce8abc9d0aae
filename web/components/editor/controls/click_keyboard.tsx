import { useSignal } from "@preact/signals";
import { ArrowBigUp, Check, Delete } from "lucide-preact";
import { t } from "../texts/mod.ts";
import { Button } from "./buttons.tsx";

const DIGITS = "1234567890.-";
const LETTERS = "1234567890abcdefghijklmnopqrstuvwxyz.,-_";
const MARKS = "@:;/\\{}()[]<>+*=!?#%&$|^~'\"äöüßñáéíóúąćęłńśźż";

interface Props {
  numeric?: boolean;
  onEdit: (change: (text: string) => string) => void;
  onDone: () => void;
}

/** Keys for someone who can click but not type. */
export function ClickKeyboard({ numeric, onEdit, onDone }: Props) {
  const [capitals, marks] = [useSignal(false), useSignal(false)];
  const keys = [...numeric ? DIGITS : marks.value ? MARKS : LETTERS]
    .map((key) => capitals.value && key !== "ß" ? key.toUpperCase() : key);
  return (
    <div class={`click-keyboard ${numeric ? "numeric" : ""}`} role="group" aria-label={t("Click keyboard")}>
      <div class="keys">
        {keys.map((key, index) => <Button key={index} onClick={() => onEdit((text) => text + key)}>{key}</Button>)}
      </div>
      <div class="row wrap">
        {!numeric && (
          <>
            <Button
              icon={ArrowBigUp}
              label={t("Capitals")}
              pressed={capitals.value}
              onClick={() => capitals.value = !capitals.value}
            />
            <Button pressed={marks.value} onClick={() => marks.value = !marks.value}>@ä</Button>
            <Button onClick={() => onEdit((text) => `${text} `)}>{t("Space")}</Button>
          </>
        )}
        <Button
          icon={Delete}
          label={t("Backspace")}
          onClick={() => onEdit((text) => [...text].slice(0, -1).join(""))}
        />
        <Button onClick={() => onEdit(() => "")}>{t("Clear")}</Button>
        <Button icon={Check} look="primary" onClick={onDone}>{t("Done")}</Button>
      </div>
    </div>
  );
}
