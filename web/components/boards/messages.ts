/** What the board editor says and asks. Neither blocks the page. */
import { signal } from "@preact/signals";
import { messageOf } from "../../../models/refusal.ts";

export const message = signal<{ text: string; failed?: boolean }>();
export const question = signal<{ text: string; yes: string; answer(yes: boolean): void }>();

export function ask(text: string, yes: string): Promise<boolean> {
  question.value?.answer(false);
  const opener = document.activeElement as HTMLElement | null;
  return new Promise((resolve) => {
    const answer = (agreed: boolean): void => {
      question.value = undefined;
      opener?.focus();
      resolve(agreed);
    };
    question.value = { text, yes, answer };
  });
}

/** A handler that shows why its work failed. It withdraws an open question, which was about the state before. */
export function reporting(work: () => unknown): () => Promise<void> {
  return async () => {
    question.value?.answer(false);
    message.value = undefined;
    try {
      await work();
    } catch (error) {
      message.value = { text: messageOf(error), failed: true };
    }
  };
}
