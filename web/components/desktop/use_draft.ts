import { useState } from "preact/hooks";

interface Draft {
  text: string;
  edit(text: string): void;
  end(): void;
}

/**
 * The text of a field whose state is in its plugin. What this page is typing shows at once, ahead of the views that
 * echo it, until the field is left or the model changes the text.
 */
export function useDraft({ text, revision }: { text: string; revision: number }): Draft {
  const [draft, setDraft] = useState<{ text: string; revision: number }>();
  return {
    text: draft?.revision === revision ? draft.text : text,
    edit: (text: string) => setDraft({ text, revision }),
    end: () => setDraft(undefined),
  };
}
