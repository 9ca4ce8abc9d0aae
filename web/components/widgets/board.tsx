import type { CSSProperties } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../../../models/numbers.ts";
import type { BoardCue, BoardGesture, BoardView, CellView } from "../../../plugins/drivers/boards/view.ts";
import { audioContext, playFile, speak } from "../../client/audio.ts";
import { BoardGrid } from "../desktop/board_grid.tsx";
import { painted } from "../desktop/contrast.ts";
import { TEXT_FIELD } from "../desktop/controls.ts";
import { Panel } from "../desktop/panel.tsx";
import { pixels } from "../desktop/pixels.ts";
import { preferences } from "../desktop/preferences.ts";
import { useBoardPointer } from "../desktop/use_board_pointer.ts";
import { type Size, useCue, type WidgetProps } from "../desktop/widget.ts";
import "./board.css";

type Props = WidgetProps<BoardView, BoardGesture, BoardCue>;

export default function Board(props: Props) {
  const { view, gesture } = props;
  const [offersEditor, setOffersEditor] = useState(false);
  const pointer = useBoardPointer(props);
  const problem = useSounds(props);
  useSpaceAsSwitch(props);

  const button = (cell: CellView) => {
    const marked = isFramed(cell, view) || cell.index === view.selected;
    const dwelling = cell.index === pointer.dwelling && view.dwellMs > 0;
    return {
      class: [
        marked && `framed ${view.frameStyle}`,
        cell.index === view.pointed && "pointed",
        dwelling && `dwelling ${view.dwellStyle}`,
      ]
        .filter(Boolean).join(" "),
      style: coloursOf(cell, view, marked),
      disabled: cell.idle && !marked,
      "aria-pressed": cell.on,
      "aria-current": isFramed(cell, view) || undefined,
      onClick: () => gesture({ type: "click", page: view.page, cell: cell.index }),
      // A cell that kept the focus would also take the space bar, which may be someone's switch.
      onMouseDown: (event: Event) => event.preventDefault(),
      onPointerMove: (event: PointerEvent) => pointer.move(event, cell.index),
      onPointerDown: pointer.cancel,
      onPointerLeave: pointer.leave,
    };
  };
  const draw = (room: Size) => {
    const line = view.message === undefined ? 0 : clamp(room.height / (view.rows + 1), 36, 96);
    return (
      <div
        class="board"
        data-file={view.file}
        data-own-dwell={view.dwellMs > 0 || !view.clickable || undefined}
        style={{
          "--frame": view.frameColour,
          "--frame-width": `${Math.max(2, view.frameWidth)}px`,
          "--dwell": `${view.dwellMs}ms`,
        }}
        onContextMenu={(event) => {
          event.preventDefault();
          setOffersEditor(view.editable && !offersEditor && event.button === 2);
        }}
      >
        {line > 0 && (
          <output class="message" aria-label="Message" style={pixels({ height: line - 6, fontSize: line * 0.45 })}>
            <span>{view.message}</span>
          </output>
        )}
        <BoardGrid {...view} room={{ ...room, height: room.height - line }} button={button} />
        {view.crosshair && <Crosshair />}
        {problem && <p class="board-note" role="status">{problem}</p>}
        {offersEditor && (
          <p class="board-note">
            {view.file
              ? <a href={`/boards?file=${encodeURIComponent(view.file)}`} target="_blank">Edit this board</a>
              : "These cells are properties of the component. Change them in the model editor."}{" "}
            <button type="button" onClick={() => setOffersEditor(false)}>Close</button>
          </p>
        )}
      </div>
    );
  };
  return <Panel of={props} caption={view.caption}>{draw}</Panel>;
}

/** Two lines that meet at the pointer, while it is over the board. */
function Crosshair() {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const lines = element.current!;
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const { x, y } = lines.getBoundingClientRect();
      lines.style.setProperty("--x", `${clientX - x}px`);
      lines.style.setProperty("--y", `${clientY - y}px`);
    };
    const listening = new AbortController();
    lines.parentElement!.addEventListener("pointermove", follow, listening);
    return () => listening.abort();
  }, []);
  return <div class="crosshair" ref={element} />;
}

function isFramed({ row, column, width, height }: CellView, { frame }: BoardView): boolean {
  const covers = (at: number | undefined, from: number, length: number) =>
    at === undefined || (at >= from && at < from + length);
  return frame !== undefined && covers(frame.row, row, height) && covers(frame.column, column, width);
}

function coloursOf(cell: CellView, view: BoardView, marked: boolean): CSSProperties {
  const [colour, background] = [cell.colour ?? view.colour, cell.background ?? view.background];
  if (marked && view.frameStyle === "fill") return painted(colour, view.frameColour);
  if (marked && view.frameStyle === "invert") return painted(background ?? "#ffffff", colour ?? "#000000");
  return painted(colour, background);
}

/** Returns what kept the last cue from being heard. */
function useSounds(props: Props): string | undefined {
  const [problem, setProblem] = useState<string>();
  const playing = useRef<AbortController>(undefined);
  useEffect(() => void (props.view.audible && audioContext()), [props.view.audible]);
  useEffect(() => () => playing.current?.abort(), [props.state]);
  useEffect(() => {
    const timer = setTimeout(() => setProblem(undefined), 5000);
    return () => clearTimeout(timer);
  }, [problem]);
  useCue(props, (cue) => {
    if ("say" in cue) {
      if (speak(cue.say)) return;
      if (props.view.hasOtherVoice) return props.gesture({ type: "voiceless", saying: cue.saying });
      return setProblem("This browser has no voice of its own to speak with.");
    }
    playing.current?.abort();
    playing.current = new AbortController();
    playFile(cue.play, playing.current).catch(() => setProblem(`The sound “${cue.play}” cannot be played.`));
  });
  return problem;
}

function useSpaceAsSwitch({ view, state, gesture }: Props): void {
  const wanted = view.takesSwitch && state === "started" && !preferences.value.scan;
  useEffect(() => {
    if (!wanted) return;
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== " " || (event.target as Element).matches(TEXT_FIELD)) return;
      event.preventDefault();
      if (event.type === "keydown" && !event.repeat) gesture({ type: "switch" });
    };
    const listening = new AbortController();
    for (const type of ["keydown", "keyup"] as const) addEventListener(type, onKey, listening);
    return () => listening.abort();
  }, [wanted]);
}
