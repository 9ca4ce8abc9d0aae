/** Modal dialogs. They stack, and each gives the focus back to where it came from. */
import { signal, useSignal } from "@preact/signals";
import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button, IconButton } from "../controls/buttons.tsx";
import { Checkbox, TextField } from "../controls/fields.tsx";
import { Notices } from "../notices.tsx";
import { options, type Question, setAsked } from "../state/options.ts";
import { t } from "../texts/mod.ts";

export type Close<T = void> = (result?: T) => void;

export const openDialogs = signal<{ key: number; draw: () => ComponentChildren }[]>([]);
let opened = 0;

/** Shows a dialog, and gives what it was closed with. */
export function show<T = void>(draw: (close: Close<T>) => ComponentChildren): Promise<T | undefined> {
  const [key, opener] = [opened++, document.activeElement as HTMLElement | null];
  return new Promise((resolve) => {
    const close: Close<T> = (result) => {
      openDialogs.value = openDialogs.peek().filter((dialog) => dialog.key !== key);
      queueMicrotask(() => {
        (opener?.isConnected ? opener : document.querySelector<HTMLElement>("#view"))?.focus();
        resolve(result);
      });
    };
    openDialogs.value = [...openDialogs.peek(), { key, draw: () => draw(close) }];
  });
}

export function Dialogs() {
  const all = openDialogs.value;
  return all.map(({ key, draw }) => <Drawn key={key} draw={draw} />);
}

function Drawn({ draw }: { draw: () => ComponentChildren }) {
  return draw();
}

interface DialogProps {
  title: string;
  close: () => void;
  wide?: boolean;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, close, wide, actions, children }: DialogProps) {
  const [element, heading] = [useRef<HTMLDialogElement>(null), useId()];
  const depth = useRef(openDialogs.peek().length).current;
  useLayoutEffect(() => {
    element.current!.showModal();
    const find = (selector: string) => element.current!.querySelector<HTMLElement>(selector);
    (find("[data-first]") ?? find(".dialog-body :is(input, select, button, textarea):enabled"))?.focus();
  }, []);
  return (
    <dialog ref={element} class={wide ? "wide" : ""} aria-labelledby={heading} onClose={() => close()}>
      <div class="dialog-head">
        <h2 id={heading}>{title}</h2>
        <IconButton icon={X} label={t("Close")} onClick={() => close()} />
      </div>
      <div class="dialog-body">{children}</div>
      {/* Outside the topmost dialog, notices could be neither heard nor dismissed. */}
      {openDialogs.value.length === depth && <Notices />}
      {actions && <div class="dialog-actions">{actions}</div>}
    </dialog>
  );
}

interface Asking {
  title: string;
  message: string;
  /** The answers other than Cancel. The last is the main one. */
  answers: string[];
  danger?: boolean;
  /** The question can be switched off, and then has its main answer. */
  question?: Question;
}

/** The chosen answer, or undefined for Cancel. */
export async function ask(asking: Asking): Promise<string | undefined> {
  const { title, message, answers, danger, question } = asking;
  if (question && options.peek().silenced.includes(question)) return answers.at(-1);
  return await show<string>((close) => (
    <Dialog
      title={title}
      close={close}
      actions={
        <>
          <Button first={danger} onClick={() => close()}>{t("Cancel")}</Button>
          {answers.map((answer, index) => {
            const main = index === answers.length - 1;
            const look = main ? danger ? "danger" : "primary" : undefined;
            return <Button key={answer} look={look} first={main} onClick={() => close(answer)}>{answer}</Button>;
          })}
        </>
      }
    >
      <p>{message}</p>
      {question && (
        <Checkbox
          label={t("Show this dialog every time")}
          checked={!options.value.silenced.includes(question)}
          onChange={(asked) => setAsked(question, asked)}
        />
      )}
    </Dialog>
  ));
}

interface Naming {
  title: string;
  label: string;
  action: string;
  initial?: string;
  hint?: string;
  /** What is wrong with a name, if anything. */
  check?: (name: string) => string | undefined;
}

export function askName(naming: Naming): Promise<string | undefined> {
  return show<string>((close) => <NameDialog {...naming} close={close} />);
}

function NameDialog({ title, label, action, initial = "", hint, check, close }: Naming & { close: Close<string> }) {
  const [name, problem] = [useSignal(initial), useSignal<string | undefined>(undefined)];
  const accept = (): void => {
    problem.value = name.value.trim() === "" ? t("Enter a name.") : check?.(name.value.trim());
    if (!problem.value) close(name.value.trim());
  };
  const actions = (
    <>
      <Button onClick={() => close()}>{t("Cancel")}</Button>
      <Button look="primary" onClick={accept}>{action}</Button>
    </>
  );
  return (
    <Dialog title={title} close={close} actions={actions}>
      <TextField
        {...{ label, hint }}
        value={name.value}
        problem={problem.value}
        onInput={(text) => name.value = text}
        onEnter={accept}
      />
    </Dialog>
  );
}
