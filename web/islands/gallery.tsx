/** The start page: the way to each of the other pages, what is running, and the examples. */
import { KeyRound, LayoutGrid, Monitor, Pencil, Play, Square, Workflow } from "lucide-preact";
import type { ReplyOf } from "../../broker/orchestrator_requests.ts";
import type { SlotStatus } from "../../broker/schemas.ts";
import { readModel } from "../../models/acs_reader.ts";
import { api } from "../client/api.ts";
import { Button } from "../components/editor/controls/buttons.tsx";
import { LanguageSelect } from "../components/editor/controls/language_select.tsx";
import { ThemeSelect } from "../components/editor/controls/theme_select.tsx";
import { useLoaded } from "../components/editor/controls/use_loaded.ts";
import { ask, Dialogs } from "../components/editor/dialogs/dialog.tsx";
import { iconOf, runStateName } from "../components/editor/kinds.ts";
import { Notices } from "../components/editor/notices.tsx";
import { t } from "../components/editor/texts/mod.ts";
import { withPositions } from "../editing/auto_layout.ts";
import { type Diagram, diagramOf } from "../editing/diagram.ts";
import { boundsOf, centreOf } from "../editing/geometry.ts";
import { fileTitle, readableTitle } from "../editing/names.ts";
import { wirePath } from "../editing/wire_shape.ts";

type Example = ReplyOf<"models/examples">["examples"][number];

const POLL_MS = 3000;
/** These go before the other examples, the last of them first. */
const FEATURED = ["home_knx.acs", "talker.acs", "keyboard_one_switch.acs", "head_mouse.acs", "welcome.acs"];
const DOORS = [
  ["/are", Monitor, "sensor", "Desktop", "Use the model that is running."],
  ["/acs", Workflow, "processor", "Editor", "Build a model, or tune one to its user."],
  ["/boards", LayoutGrid, "actuator", "Board editor", "Make keyboards and boards to scan."],
  ["/access", KeyRound, "group", "Access", "Pair a tablet, and say who may sign in."],
] as const;

export function Gallery() {
  const slots = useLoaded(() => api("slots/list", {}), [], POLL_MS);
  const { value, error } = useLoaded(() => api("models/examples", {}), [slots.error]);
  const filled = slots.value?.slots.filter(({ state }) => state !== "empty") ?? [];
  return (
    <div class="start">
      <header class="start-head" data-scan>
        <img src="/icon.svg" alt="" width={52} height={52} />
        <div class="name">
          <h1>Ablemesh</h1>
          <p>{t("Use a computer and a home with the movements that you have.")}</p>
        </div>
        <LanguageSelect bare />
        <ThemeSelect bare />
      </header>
      <main>
        <nav class="cards" aria-label={t("Pages")} data-scan>
          {DOORS.map(([href, Icon, colour, name, purpose]) => (
            <a key={href} class="card door" href={href}>
              <span class={`badge ${colour}`}>
                <Icon size={26} />
              </span>
              <span>
                <b>{t(name)}</b> <small>{t(purpose)}</small>
              </span>
            </a>
          ))}
        </nav>
        {filled.length > 0 && (
          <section aria-labelledby="deployed" data-scan>
            <h2 id="deployed">{t("On the runtime")}</h2>
            <ul>{filled.map((status) => <SlotRow key={status.slot} status={status} onChange={slots.reload} />)}</ul>
          </section>
        )}
        {error && <p class="field-problem" role="alert">{error}</p>}
        <Shelf title={t("Examples")} examples={value?.examples.filter((example) => !isLesson(example))} />
        <Shelf title={t("Learn to build models")} examples={value?.examples.filter(isLesson)} />
        <Notices />
      </main>
      <Dialogs />
    </div>
  );
}

const isLesson = ({ file }: Example): boolean => file.startsWith("tutorial/") || file === "welcome.acs";

function Shelf({ title, examples = [] }: { title: string; examples?: Example[] }) {
  const ordered = examples.toSorted((a, b) => FEATURED.indexOf(b.file) - FEATURED.indexOf(a.file));
  return examples.length === 0 ? null : (
    <section aria-label={title} data-scan>
      <h2>{title}</h2>
      <ul class="cards">{ordered.map((example) => <ExampleCard key={example.file} example={example} />)}</ul>
    </section>
  );
}

function SlotRow({ status: { slot, state, file, name }, onChange }: { status: SlotStatus; onChange: () => void }) {
  const command = (command: "start" | "stop") => api("slots/command", { slot, command }).then(onChange);
  return (
    <li class="card slot-row">
      <span class="name">
        <b>{file ? readableTitle(file) : fileTitle(name)}</b> <span class="hint">{t("Slot")} {slot}</span>
      </span>
      <span class={`tag ${state === "started" ? "ok" : ""}`}>{runStateName(state)}</span>
      {state === "started"
        ? <Button icon={Square} onClick={() => command("stop")}>{t("Stop")}</Button>
        : <Button icon={Play} onClick={() => command("start")}>{t("Start")}</Button>}
      <a class="button" href={`/are?slot=${slot}`}>
        <Monitor size={17} /> {t("Desktop")}
      </a>
      <a class="button" href={`/acs?slot=${slot}&download`}>
        <Pencil size={16} /> {t("Edit")}
      </a>
    </li>
  );
}

async function run(file: string): Promise<void> {
  const now = await api("slots/status", {});
  const replaces = now.state === "empty" || await ask({
    title: t("Replace the deployed model?"),
    message: t("Slot {slot} holds {name}.", { slot: now.slot, name: fileTitle(now.file ?? now.name) }),
    answers: [t("Replace")],
    danger: true,
  });
  if (!replaces) return;
  await api("slots/activate", { file });
  location.assign("/are");
}

function ExampleCard({ example: { file, short, requirements } }: { example: Example }) {
  const name = readableTitle(file);
  // Someone who may only use models cannot read them, and gets the card without its picture.
  const { value: diagram } = useLoaded(async () => {
    const model = readModel((await api("models/read", { file })).xml);
    const { plugins } = await api("plugins/list", { types: model.components.map(({ type }) => type) });
    const known = new Map(plugins.map((plugin) => [plugin.id, plugin]));
    return diagramOf(withPositions(model, known), known);
  });
  return (
    <li class="card example" data-scan>
      <Sketch diagram={diagram} />
      <h3>{name}</h3>
      <p lang="en">{short}</p>
      {!/^(none|nothing)?\.?$/i.test(requirements) && (
        <p class="hint">
          {t("Needs")}: <span lang="en">{requirements}</span>
        </p>
      )}
      <div class="row wrap">
        <Button icon={Play} look="primary" label={`${t("Start")}: ${name}`} onClick={() => run(file)}>
          {t("Start")}
        </Button>
        <a class="button" href={`/acs?open=${encodeURIComponent(file)}`} aria-label={`${t("Edit")}: ${name}`}>
          <Pencil size={16} /> {t("Edit")}
        </a>
      </div>
    </li>
  );
}

function Sketch({ diagram }: { diagram?: Diagram }) {
  const { x, y, width, height } = boundsOf(diagram?.nodes ?? []) ?? { x: 0, y: 0, width: 1, height: 1 };
  const [spareX, spareY] = [Math.max(20, (900 - width) / 2), 10];
  return (
    <svg
      class="sketch"
      aria-hidden="true"
      viewBox={`${x - spareX} ${y - spareY} ${width + 2 * spareX} ${height + 2 * spareY}`}
    >
      {diagram?.wires.map((wire) => <path key={wire.key} class={wire.kind} d={wirePath(wire)} />)}
      {diagram?.nodes.map((node) => {
        const [Icon, centre] = [iconOf(node), centreOf(node)];
        return (
          <g key={node.key} class={node.kind}>
            <rect x={node.x} y={node.y} width={node.width} height={node.height} rx={16} />
            <Icon x={centre.x - 28} y={centre.y - 28} size={56} />
          </g>
        );
      })}
    </svg>
  );
}
