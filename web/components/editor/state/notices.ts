/** What the editor tells its user, on the screen and through a screen reader. */
import { signal } from "@preact/signals";
import { messageOf } from "../../../../models/refusal.ts";

export interface Notice {
  level: "done" | "warning" | "error";
  message: string;
}

const DONE_SHOWN_MS = 6000;

export const notices = signal<Notice[]>([]);
/** The count makes a repeated sentence be read again. */
export const announcement = signal({ message: "", count: 0 });

/** For what a sighted user sees happen. */
export function announce(message: string): void {
  announcement.value = { message, count: announcement.peek().count + 1 };
}

/** Warnings and errors stay until they are dismissed or something else succeeds. */
export function notify(level: Notice["level"], message: string): void {
  const notice = { level, message };
  const kept = level === "done" ? [] : notices.peek().filter((other) => other.message !== message).slice(-2);
  notices.value = [...kept, notice];
  if (level === "done") setTimeout(() => dismiss(notice), DONE_SHOWN_MS);
}

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

/** Runs an action, and shows why if it fails. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    notify("error", messageOf(error));
    return undefined;
  }
}
