import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { messageOf } from "../../../models/refusal.ts";

interface FormProps {
  /** The text of its button. */
  action: string;
  /** The button's name for screen readers, where several have the same text. */
  label?: string;
  submit: (field: (name: string) => string) => Promise<unknown>;
  children?: ComponentChildren;
}

/** It is emptied when it succeeds, and shows the reason when it fails. */
export function Form({ action, label, submit, children }: FormProps) {
  const [problem, busy] = [useSignal(""), useSignal(false)];
  const onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (busy.value) return;
    const form = event.currentTarget as HTMLFormElement;
    const data = new FormData(form);
    [problem.value, busy.value] = ["", true];
    await submit((name) => String(data.get(name))).then(
      () => form.reset(),
      (error) => problem.value = messageOf(error),
    );
    busy.value = false;
  };
  return (
    <form method="post" class={children ? "filled" : ""} onSubmit={onSubmit}>
      {children}
      <button type="submit" aria-label={label} aria-busy={busy.value}>{action}</button>
      {problem.value && <p class="problem" role="alert">{problem.value}</p>}
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  autocomplete?: "username" | "current-password" | "new-password" | "one-time-code";
  initial?: string;
}

export function Field({ label, name, autocomplete, initial }: FieldProps) {
  const shared = { name, required: true, autocomplete: autocomplete ?? "off", defaultValue: initial };
  return (
    <label>
      {label}
      {autocomplete?.endsWith("password")
        ? <input type="password" minLength={autocomplete === "new-password" ? 8 : 1} {...shared} />
        : <input type="text" maxLength={60} spellcheck={false} {...shared} />}
    </label>
  );
}

export function RoleChoice({ roles }: { roles: string[] }) {
  return (
    <label>
      Role
      <select name="role" required>
        <option value="">Choose</option>
        {roles.map((role) => <option key={role}>{role}</option>)}
      </select>
    </label>
  );
}
