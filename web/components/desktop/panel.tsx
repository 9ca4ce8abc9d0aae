import type { ComponentChildren, CSSProperties } from "preact";
import { pixels } from "./pixels.ts";
import type { Size } from "./widget.ts";

/** The margin, border and padding of `.panel`, on both sides together. */
const FRAME = 18;

interface PanelProps {
  /** The widget's own props. */
  of: { component: string; size: Size };
  caption?: string;
  /** The model's size for the caption. It is a least size: a bigger box gets a bigger caption. */
  fontSize?: number;
  /** Shown at the far end of the caption's line. */
  aside?: string;
  class?: string;
  style?: CSSProperties;
  /** A function is told how many pixels there are below the caption. */
  children: ComponentChildren | ((room: Size) => ComponentChildren);
}

/** The frame and caption that most widgets have. */
export function Panel({ of: { component, size }, caption, fontSize = 14, aside, children, ...rest }: PanelProps) {
  const roomy = Math.min(24, size.height / 7, size.width / 14);
  const letters = Math.round(Math.max(10, Math.min(Math.max(fontSize, roomy), size.height / 4.5)));
  const line = caption?.trim() || aside ? Math.round(letters * 1.4) : 0;
  const room = { width: Math.max(0, size.width - FRAME), height: Math.max(0, size.height - FRAME - line) };
  return (
    <div
      class={`panel ${rest.class ?? ""}`}
      role="group"
      aria-label={caption?.trim() || component}
      style={{ ...pixels({ fontSize: letters }), ...rest.style }}
    >
      {line > 0 && (
        <div class="caption" style={pixels({ height: line })}>
          <span title={caption}>{caption}</span>
          {aside && <b>{aside}</b>}
        </div>
      )}
      <div class="content">{typeof children === "function" ? children(room) : children}</div>
    </div>
  );
}
