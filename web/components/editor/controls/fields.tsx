import { useSignal } from "@preact/signals";
import { Keyboard } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { messageOf } from "../../../../models/refusal.ts";
import { fitsXml } from "../../../../models/xml.ts";
import { attempt } from "../state/notices.ts";
import { options } from "../state/options.ts";
import { t } from "../texts/mod.ts";
import { IconButton } from "./buttons.tsx";
import { ClickKeyboard } from "./click_keyboard.tsx";

interface Labelled {
  label: string;
  /** The label is only for screen readers. */
  bare?: boolean;
  hint?: string;
  problem?: string;
  disabled?: boolean;
}

function Remarks({ id, hint, problem }: { id: string; hint?: string; problem?: string }) {
  if (!hint && !problem) return null;
  return (
    <div id={`${id}-remarks`}>
      {problem && <p class="field-problem" role="alert">{problem}</p>}
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
}

function described(id: string, hint?: string, problem?: string) {
  return {
    id,
    "aria-describedby": hint || problem ? `${id}-remarks` : undefined,
    "aria-invalid": !!problem || undefined,
  };
}

interface TextProps extends Labelled {
  value: string;
  kind?: "number" | "secret" | "multiline" | "search";
  id?: string;
  placeholder?: string;
  /** Called at every change. */
  onInput?: (text: string) => void;
  /** Called on Enter and on leaving. If it throws, the text stays in the field with the reason. */
  onCommit?: (text: string) => void;
  onEnter?: () => void;
  /** Buttons beside the field. */
  children?: ComponentChildren;
}

export function TextField(props: TextProps) {
  const { label, bare, hint, disabled, value, kind, placeholder, onInput, onCommit, onEnter, children } = props;
  const [ownId, typed, refusal] = [useId(), useSignal<string | undefined>(), useSignal<string | undefined>()];
  const keyboard = useSignal(false);
  const [id, problem] = [props.id ?? ownId, refusal.value ?? props.problem];
  const edit = (text: string): void => onInput ? onInput(text) : void (typed.value = text);
  const reset = (): void => typed.value = refusal.value = undefined;
  const commit = (): void => {
    const text = typed.peek();
    try {
      if (text !== undefined && !fitsXml(text)) throw new Error(t("A model cannot hold control characters."));
      if (text !== undefined && text !== value) onCommit?.(text);
      reset();
    } catch (error) {
      refusal.value = messageOf(error);
    }
  };
  useLayoutEffect(() => void (refusal.peek() && reset()), [value]);
  // A field that is taken away while it has the focus gets no blur event.
  const latest = useRef(commit);
  latest.current = commit;
  useLayoutEffect(() => () => void queueMicrotask(latest.current), []);

  const shared = {
    ...described(id, hint, problem),
    disabled,
    placeholder,
    value: typed.value ?? value,
    spellcheck: false,
    onInput: (event: Event) => edit((event.target as HTMLInputElement).value),
    onBlur: () => keyboard.peek() || commit(),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key === "Escape" && typed.peek() !== undefined) event.preventDefault(), reset();
      if (event.key !== "Enter" || kind === "multiline" || event.isComposing) return;
      event.preventDefault();
      commit();
      onEnter?.();
    },
  };
  const toggleKeyboard = (): void => {
    if (keyboard.value) commit(), document.getElementById(id)?.focus();
    keyboard.value = !keyboard.value;
  };
  // A one-line field would drop the line breaks of a text that has them.
  const lines = kind === "multiline" || /[\r\n]/.test(value);
  return (
    <div class={`field ${kind ?? ""}`}>
      <label for={id} class={bare ? "visually-hidden" : ""}>{label}</label>
      <div class="row">
        {lines
          ? <textarea rows={3} {...shared} />
          : kind === "secret"
          ? <input type="password" autocomplete="new-password" {...shared} />
          : <input type="text" inputMode={kind === "number" ? "decimal" : undefined} autocomplete="off" {...shared} />}
        {children}
        {(options.value.clickKeyboard || options.value.scanning) && !disabled && (
          <IconButton
            icon={Keyboard}
            label={t("Click keyboard for {name}", { name: label })}
            pressed={keyboard.value}
            onClick={toggleKeyboard}
          />
        )}
      </div>
      {keyboard.value && (
        <ClickKeyboard
          numeric={kind === "number"}
          onEdit={(change) => edit(change(typed.peek() ?? value))}
          onDone={toggleKeyboard}
        />
      )}
      <Remarks {...{ id, hint, problem }} />
    </div>
  );
}

interface SelectProps<T extends string> extends Labelled {
  value: T;
  choices: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => unknown;
  onFocus?: () => void;
}

export function Select<T extends string>(props: SelectProps<T>) {
  const { label, bare, hint, problem, disabled, value, choices, onChange, onFocus } = props;
  const [id, changes] = [useId(), useSignal(0)];
  // Drawing again after each change puts back a choice that was not accepted.
  const choose = (chosen: T) => attempt(() => onChange(chosen)).then(() => changes.value++);
  return (
    <div class="field" data-changes={changes.value}>
      <label for={id} class={bare ? "visually-hidden" : ""}>{label}</label>
      <select
        {...described(id, hint, problem)}
        {...{ value, disabled, onFocus }}
        onChange={(event) => choose(event.currentTarget.value as T)}
      >
        {choices.map(([value, label]) => <option key={value} value={value}>{label}</option>)}
      </select>
      <Remarks {...{ id, hint, problem }} />
    </div>
  );
}

export function Checkbox(props: Labelled & { checked: boolean; onChange: (checked: boolean) => unknown }) {
  const { label, hint, problem, disabled, checked, onChange } = props;
  const id = useId();
  return (
    <div class="field">
      <label class="checkbox">
        <input
          type="checkbox"
          {...described(id, hint, problem)}
          {...{ checked, disabled }}
          onChange={({ currentTarget }) => attempt(() => onChange(currentTarget.checked))}
        />
        {label}
      </label>
      <Remarks {...{ id, hint, problem }} />
    </div>
  );
}
